#include "model/base/core/names.h"
#include "model/import/characters/import.h"
#include "tests/readers/readers.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class RandomScenesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void posedVerticesAreThoseOfThreeJs() {
        const Scratch scratch;
        std::set<QString> compressions;
        float worst = 0;
        for (const JsonValue& scene :
             runScript("random_gltf.cjs", {scratch.path(), "1", "120"})["scenes"].items()) {
            const QString file = scene["file"].text();
            QCOMPARE(scene["errors"].texts(), QStringList());
            compressions.insert(scene["compression"].text());
            const Character read = importCharacter({file}, noProgress()).character;
            for (const JsonValue& moment : scene["moments"].items()) {
                std::vector<QVector3D> theirs;
                std::ranges::transform(moment["vertices"].items(), std::back_inserter(theirs),
                                       &JsonValue::vector);
                // An animation that moves no mesh makes no clip.
                const std::optional<std::size_t> clip =
                    moment.has("clip") ? indexOfName(read.clips, moment["clip"].text())
                                       : std::nullopt;
                const std::vector<QVector3D> ours =
                    posedPositions(read, clip ? poseAt(read.clips[*clip], moment["time"].number())
                                              : read.defaultPose);
                QCOMPARE(ours.size(), theirs.size());
                for (std::size_t vertex = 0; vertex < ours.size(); ++vertex) {
                    worst = std::max(worst, length(ours[vertex] - theirs[vertex]) /
                                                length(boundsOf(theirs).size()));
                }
                QVERIFY2(worst < 1e-3F,
                         qPrintable(phrase("%1 is off by %2 of its size", file, worst)));
            }
        }
        QCOMPARE(compressions.size(), 3U);
        qInfo("The worst vertex is off by %.6f of its scene's size.", worst);
    }
};

const bool randomScenesSuite = addSuite<RandomScenesTest>();

} // namespace furrow::test

#include "random_scenes_test.moc"
