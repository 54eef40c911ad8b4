#include "model/authoring/relief/coverage.h"
#include "model/authoring/sample/sample_character.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/names.h"
#include "model/base/core/random.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class WrinklesTest : public QObject {
    Q_OBJECT

    static Texture evenSlope(QVector2D slope) {
        const QVector3D coded = (unit({slope, 1}) + QVector3D(1, 1, 1)) / 2;
        return textureOf(imageOf(
            {4, 4}, [&](int, int) { return QColor::fromRgbF(coded.x(), coded.y(), coded.z()); },
            QImage::Format_RGBA64));
    }

    static QVector2D loadedSlope(const Texture& texture, const Character& character,
                                 const WrinkleMapOptions& options) {
        return wrinkleMapFrom(texture, character, options).at(Tile())->at(1, 1);
    }

private Q_SLOTS:
    void theSampleHasJimenezsTable() {
        const Character sample = sampleCharacter();
        QCOMPARE(namesOf(sample.expressions),
                 QStringList({"Joy", "Surprise", "Fear", "Anger", "Disgust", "Sad"}));
        QVERIFY(findProblems(sample).empty());
        const std::map<Weights, std::array<float, 8>> expected{
            {{{"Surprise"_id, 1}, {"Anger"_id, 1}}, {0.2F, 0.2F, 0, 0, 0.8F, 0.8F, 1, 0}},
            {{{"Anger"_id, 1}}, {0, 0, 0, 0, 0.8F, 0.8F, 1, 0}},
            {{{"Joy"_id, 1}, {"Sad"_id, 1}}, {1, 1, 0.95F, 0.95F, 0, 0, 0.1F, 1}},
            {{{"Fear"_id, 0.5F}, {"Disgust"_id, 0.5F}},
             {0.1F, 0.1F, 0.325F, 0.325F, 0.65F, 0.65F, 0.5F, 0.55F}}};
        for (const auto& [weights, zones] : expected) {
            for (std::size_t zone = 0; zone < zones.size(); ++zone) {
                CHECK_NEAR(weightIn(sample, sample.zones.at(zone), {weights}), zones[zone], 1e-6);
            }
        }
    }

    void shapesDriveZonesThroughExpressionsToo() {
        Character toy = toyCharacter();
        toy.zones[0].weights = {{"raise"_id, 0.5F}};
        QCOMPARE(weightIn(toy, toy.zones[0], {{{"Wonder"_id, 0.5F}}}), 0.25F);
    }

    void normalMapsBecomeSlopes() {
        const Character plane = planeCharacter();
        CHECK_NEAR(
            (loadedSlope(evenSlope({0.3F, -0.4F}), plane, {}) - QVector2D(0.3F, -0.4F)).length(), 0,
            1e-3);
        CHECK_NEAR(loadedSlope(evenSlope({0.3F, -0.4F}), plane, {.greenAxis = GreenAxis::Down}).y(),
                   0.4, 1e-3);
        CHECK_NEAR(
            slopesFromNormalMap(*evenSlope({3, 0}).imageFor(1001), GreenAxis::Up).at(0, 0).x(), 3,
            0.01); // past 45 degrees
        QCOMPARE(
            loadedSlope(textureOf(imageOf({4, 4}, [](int, int) { return QColor(128, 128, 255); })),
                        plane, {}),
            QVector2D());
        const Texture photo =
            textureOf(imageOf({4, 4}, [](int, int) { return QColor(200, 140, 120); }));
        CHECK_SAYS(failureOf([&] { loadedSlope(photo, plane, {}); }),
                   "made.png: It is not a tangent-space normal map");
    }

    void theBaseIsTakenFromAnExpressionMap() {
        Character plane = planeCharacter();
        const WrinkleMapOptions full{WrinkleMapKind::FullExpression};
        CHECK_SAYS(failureOf([&] { loadedSlope(evenSlope({}), plane, full); }),
                   "no normal map to take away");
        plane.parts[0].texture(MapKind::Normal) = evenSlope({0.1F, 0.2F});
        CHECK_NEAR(
            (loadedSlope(evenSlope({0.4F, 0.1F}), plane, full) - QVector2D(0.3F, -0.1F)).length(),
            0, 1e-3);
    }

    void masksComeFromChannels() {
        const Texture packed = textureOf(imageOf({2, 1}, [](int x, int) {
            return x == 0 ? QColor(255, 0, 51, 0) : QColor(0, 0, 0, 255);
        }));
        QVERIFY(maskChannelsOf(packed) ==
                std::vector({MaskChannel::Red, MaskChannel::Blue, MaskChannel::Alpha}));
        QCOMPARE(
            maskFrom(packed, planeCharacter(), MaskChannel::Blue, 0).at(Tile())->values().at(0, 0),
            0.2F);
        CHECK_SAYS(failureOf([&] { maskFrom(packed, planeCharacter(), MaskChannel::Green, 0); }),
                   "black all over");
    }

    void maskCopiesShareUntouchedBlocks() {
        const Mask before({200, 130}, 0.5F);
        Mask after = before;
        after.set(199, 129, 7);
        QVERIFY(after != before);
        QCOMPARE(before.at(199, 129), before.at(0, 0));
        QCOMPARE(after.blockAt(0, 0), before.blockAt(0, 0));
        QVERIFY(Mask(before.dense()) == before);
    }

    void coverageIsTheSumOfMasksTimesWeights() {
        Random random(3);
        Character character = toyCharacter();
        character.layers.resize(mostLayers);
        character.zones.clear();
        for (std::size_t zone = 0; zone < 20; ++zone) {
            const QSize size = zone % 2 == 0 ? QSize(1024, 1024) : QSize(50, 70);
            character.zones.push_back({"",
                                       zone % mostLayers,
                                       {},
                                       {{Tile(), Shared(Mask(size, random.next()))}},
                                       {{"raise"_id, 2 * random.next() - 0.5F}}});
        }
        ZoneCompositor compositor({});
        for (const float amount : {1.0F, 0.3F, 0.0F}) {
            character.pose.weights["raise"_id] = amount;
            const PosedRig posed(character);
            compositor.update(character, posed);
            const std::vector<Coverage>& coverage = compositor.pictures();
            std::array<float, mostLayers> sums{};
            for (std::size_t index = 0; index < character.zones.size(); ++index) {
                const WrinkleZone& zone = character.zones[index];
                sums[zone.layer] +=
                    posed.zoneWeight(index) * float(zone.masks.at({})->at(0, 0)) / Mask::full;
            }
            for (std::size_t layer = 0; layer < mostLayers; ++layer) {
                const std::size_t channel = firstLayerChannel + layer;
                CHECK_NEAR(coverage.at(channel / 4).at(300, 200)[channel % 4],
                           255 * saturate(sums[layer]), 0.6);
            }
            QVERIFY(compositor.update(character, posed).empty());
        }
    }

    void aLayerNeverShowsOutsideItsFootprint() {
        Random random(5);
        Character character = toyCharacter();
        character.pose.weights["raise"_id] = 1;
        for (const int side : {37, 512, 1024}) {
            const QVector2D spot(random.next(), random.next());
            Mask mask({side, side});
            mask.set(int(spot.x() * float(side)), int(spot.y() * float(side)), 65535);
            character.zones = {{"", 0, {}, {{Tile(), Shared(mask)}}, {{"raise"_id, 1.0F}}}};
            ZoneCompositor compositor({});
            const PosedRig posed(character);
            compositor.update(character, posed);
            int shown = 0;
            for (int i = 0; i < 20000; ++i) {
                const QVector2D away(random.next() - 0.5F, random.next() - 0.5F);
                const QVector2D st = spot + away * 8 / float(side);
                if (compositor.sample(0, st) > 0) {
                    QVERIFY(compositor.footprints().at(0).touches(st, st));
                    ++shown;
                }
            }
            QVERIFY(shown > 0);
            const QVector2D far(std::fmod(spot.x() + 0.5F, 1.0F), spot.y());
            QVERIFY(!compositor.footprints().at(0).touches(far, far));
        }
    }

    void aZoneThatCanDoNothingSaysWhy() {
        Character toy = toyCharacter();
        QCOMPARE(zoneProblem(toy, toy.zones[0]), "");
        toy.zones[0].weights.erase("Wonder"_id);
        CHECK_SAYS(zoneProblem(toy, toy.zones[0]), "nothing to drive it");
        toy.layers[0].slopes.clear();
        toy.zones[0].flush = 0;
        CHECK_SAYS(zoneProblem(toy, toy.zones[0]), "no wrinkle map");
        toy.zones[0].masks.clear();
        CHECK_SAYS(findProblems(toy).at(0).text, "no mask");
    }

    void editsKeepReferencesWhole() {
        Character toy = toyCharacter();
        renameExpression(toy, 0, "Awe");
        QCOMPARE(toy.zones[0].weights.at(toy.controlNamed("Awe")), 0.75F);
        CHECK_SAYS(failureOf([&] { renameExpression(toy, 0, "raise"); }), "is taken");
        addZone(toy, addLayer(toy, "Lines"), "Brow");
        removeLayer(toy, 0);
        QCOMPARE(namesOf(toy.zones), QStringList{"Brow 2"});
        QCOMPARE(toy.zones[0].layer, 0U);
    }
};

const bool wrinklesSuite = addSuite<WrinklesTest>();

} // namespace furrow::test

#include "wrinkles_test.moc"
