#include "model/capture/graph/graph_walk.h"
#include "tests/readers/readers.h"
#include "tests/support/exported.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ThreeGraphTest : public QObject {
    Q_OBJECT

    Scratch m_frames;

private Q_SLOTS:
    void keysPlayTheGraphAsTheWindowDoes() {
        const Character toy = withPlayedGraph(toyCharacter(), m_frames);
        const Scratch scratch;
        exportModel(toy, scratch.path(), "target=gltf");
        runScript("check_description.py", {scratch.filePath("out.furrow.json")});
        exportModel(toy, scratch.path(), "target=three");
        Random random(5);
        GraphWalk walk(toy.graph);
        std::vector<Pose> poses;
        std::set<std::size_t> visited;
        QJsonArray steps;
        while (steps.size() < 120) {
            const QString key = QString::number(int(random.next() * 10));
            const double seconds = 0.2 * random.next();
            steps.append(QJsonObject{{"key", key}, {"seconds", seconds}});
            walk.trigger(key);
            walk.advance(seconds);
            poses.push_back(walk.pose(toy.clips));
            visited.insert(walk.place().node);
        }
        QCOMPARE(visited.size(), 3U);
        const std::vector<JsonValue> found = visitPage(scratch.path(), steps)["poses"].items();
        for (std::size_t step = 0; step < poses.size(); ++step) {
            const Pose& ours = poses[step];
            CHECK_NEAR(found.at(step)["weights"]["raise"].number(), ours.weights.at("raise"_id),
                       0.003);
            CHECK_BELOW(
                length(found[step]["turns"]["Head"].vector() - ours.rotations.at("Head"_id)), 0.06);
            CHECK_BELOW(
                length(found[step]["moves"]["Head"].vector() - ours.translations.at("Head"_id)),
                0.04);
            const std::vector<float> colour = found[step]["colour"].numbers(3 * ours.colour.size());
            for (std::size_t at = 0; at < colour.size(); ++at) {
                CHECK_NEAR(colour[at], ours.colour[at / 3][int(at % 3)], 1e-4);
            }
        }
    }

    void thePageDrawsTheDecodedFrame() {
        Character plane = planeCharacter();
        plane.shapes = {{"nothing", Shared(ShapeOffsets())}};
        const Character played = withPlayedGraph(plane, m_frames);
        plane.parts[0].textures[std::size_t(MapKind::Albedo)] =
            textureOf(decodeFrame(*played.colour.basis, poseAt(played.clips[0], 0.25F).colour));
        const auto pictureOf = [](const Character& character, double seconds) {
            const Scratch scratch;
            exportModel(character, scratch.path(), "target=three");
            visitPage(scratch.path(), {QJsonObject{{"seconds", seconds},
                                                   {"picture", scratch.filePath("drawn.png")}}});
            return QImage(scratch.filePath("drawn.png"));
        };
        const QImage mapped = pictureOf(plane, 0);
        CHECK_BELOW(meanDifference(pictureOf(played, 0.25), mapped), 0.001);
        QVERIFY(meanDifference(pictureOf(played, 0), mapped) > 0.003);
    }
};

const bool threeGraphSuite = addSuite<ThreeGraphTest>();

} // namespace furrow::test

#include "three_graph_test.moc"
