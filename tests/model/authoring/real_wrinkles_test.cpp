#include "model/authoring/generate/auto_wrinkle.h"
#include "model/authoring/paint/skin_canvas.h"
#include "model/base/core/names.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/deform.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QProcess>

namespace furrow::test {

class RealWrinklesTest : public QObject {
    Q_OBJECT

    Character m_faceKit;
    Character m_rocketbox;

    static Character wrinkled(const QString& path) {
        Character character = importCharacter(importRequestFor(path), noProgress()).character;
        applyWrinkles(character, generateWrinkles(character, noProgress()));
        return character;
    }

    static const WrinkleZone& zoneOf(const Character& character, const QString& name) {
        return character.zones.at(indexOfName(character.zones, name).value());
    }

    /// Of the creases under a zone's mask, counted by depth: their length, how much of it is
    /// upright as seen from the front, and their mean X.
    static QVector3D creasesUnder(const Character& character, const WrinkleZone& zone) {
        SkinCanvas canvas;
        canvas.setCharacter(character);
        QVector3D sums;
        for (const Crease& crease : *character.layers[zone.layer].creases) {
            for (std::size_t index = 1; index < crease.points.size(); ++index) {
                const QVector3D step =
                    crease.points[index].position - crease.points[index - 1].position;
                const SurfacePoint place =
                    canvas.nearestAtRest(crease.points[index].position - step / 2).value();
                const QVector2D st = valueAt(*character.surface, place, &SurfaceVertex::st);
                if (const Shared<Mask> mask =
                        pictureOn(zone.masks,
                                  character.tileOf(patchOf(*character.surface, place.triangle)))) {
                    sums +=
                        QVector3D(1, square(unit(step).y()), crease.points[index].position.x()) *
                        length(step) * crease.depth * mask->sample(st.x(), st.y());
                }
            }
        }
        return {sums.x(), sums.y() / sums.x(), sums.z() / sums.x()};
    }

private Q_SLOTS:
    void initTestCase() {
        const Scratch scratch;
        QCOMPARE(QProcess::execute(
                     "tar", {"-xf", realData("facekit/FaceXModel.tar.xz"), "-C", scratch.path()}),
                 0);
        m_faceKit = wrinkled(scratch.filePath("FaceXModel"));
        m_rocketbox = wrinkled(realData("rocketbox/Male_Adult_08_facial.fbx"));
    }

    void faceKitHasEachKindOfLineInItsOwnExpressionAndOnItsOwnSide() {
        const std::vector<std::pair<QString, QString>> kinds{{"Inner forehead", "browInnerUp"},
                                                             {"Frown", "browDown"},
                                                             {"Crow's feet", "cheekSquint"},
                                                             {"Nose", "noseSneer"},
                                                             {"Smile fold", "mouthSmile"}};
        for (const auto& [region, shape] : kinds) {
            for (const bool isLeft : {true, false}) {
                const WrinkleZone& zone = zoneOf(m_faceKit, region + (isLeft ? " left" : " right"));
                const auto weightWith = [&](const QString& name) {
                    return weightIn(m_faceKit, zone, {{{m_faceKit.controlNamed(name), 1.0F}}});
                };
                QVERIFY2(weightWith(shape + (isLeft ? "_L" : "_R")) >= 0.75F,
                         qPrintable(zone.name));
                QCOMPARE(weightWith(shape + (isLeft ? "_R" : "_L")), 0.0F);
                QCOMPARE(weightWith(region == "Inner forehead" ? "browDown_L" : "browInnerUp_L") +
                             weightWith("eyeBlink_L") + weightWith("mouthPucker"),
                         0.0F);
                const QVector3D creases = creasesUnder(m_faceKit, zone);
                QVERIFY2(creases.x() > 10 && (creases.z() > 0) == isLeft, qPrintable(zone.name));
            }
        }
        QVERIFY(findProblems(m_faceKit).empty());
        for (const WrinkleZone& zone : m_faceKit.zones) {
            QCOMPARE(weightIn(m_faceKit, zone, {}), 0.0F);
        }
    }

    void foreheadLinesAreLevelAndFrownLinesUpright() {
        for (const Character& character : {m_faceKit, m_rocketbox}) {
            CHECK_BELOW(creasesUnder(character, zoneOf(character, "Inner forehead left")).y(),
                        0.15);
            CHECK_BELOW(0.6, creasesUnder(character, zoneOf(character, "Frown left")).y());
        }
    }

    void theLiveLinkTakeLastsAsLongAsItsTimecodeSays() {
        const BoundTake take = loadTakes(realData("livelink/alex_rom_3.csv"), m_faceKit).at(0);
        // From 13:13:04:31.652 to 13:15:18:54.561.
        CHECK_NEAR(take.clip.seconds, 134 + (54.561 - 31.652) / 60, 1e-3);
        QCOMPARE(take.clip.framesPerSecond, 30.0F);
        QCOMPARE(take.unmatched.size(), 10); // the tongue, the head and the eyes' angles
        CHECK_NEAR(poseAt(take.clip, 0).weights.at("browInnerUp_R"_id), 0.139005, 1e-6);
    }

    void rocketboxFoldsAtElbowsAndKneesInItsClipAndWhenPosed() {
        const Clip clip =
            loadTakes(realData("rocketbox/f_idle_neutral_01.max.fbx"), m_rocketbox).at(0).clip;
        for (const QString bone :
             {"Bip01 L Forearm", "Bip01 R Forearm", "Bip01 L Calf", "Bip01 R Calf"}) {
            const WrinkleZone& zone = zoneOf(m_rocketbox, bone + " fold");
            QVERIFY(creasesUnder(m_rocketbox, zone).x() > 100);
            QVERIFY(weightIn(m_rocketbox, zone,
                             {{},
                              {{idOfName(m_rocketbox.bones, bone),
                                {bone.endsWith("Calf") ? 100.0F : -100.0F, 0, 0}}}}) > 0.5F);
            std::vector<float> weights(30);
            for (std::size_t step = 0; step < weights.size(); ++step) {
                weights[step] =
                    weightIn(m_rocketbox, zone, poseAt(clip, clip.seconds * float(step) / 30));
            }
            const auto [least, most] = std::ranges::minmax(weights);
            qInfo("%s: from %.2f to %.2f in the idle clip", qPrintable(bone), least, most);
            QVERIFY(most > least);
        }
        // The clip was made for a woman of another height, and he keeps his own.
        CHECK_NEAR(boundsOf(posedPositions(m_rocketbox, poseAt(clip, 3))).size().y(), 1826, 25);
    }
};

const bool realWrinklesSuite = addSuite<RealWrinklesTest>(Data::Real);

} // namespace furrow::test

#include "real_wrinkles_test.moc"
