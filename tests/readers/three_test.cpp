#include "model/authoring/sample/sample_character.h"
#include "model/base/files/file_access.h"
#include "model/character/stored/catalogue.h"
#include "tests/readers/readers.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ThreeTest : public QObject {
    Q_OBJECT

    /// One for each setting of the page's sliders.
    static std::vector<QImage> picturesOf(const Character& character,
                                          const std::vector<QJsonObject>& sliders,
                                          const QString& name = "out") {
        const Scratch scratch;
        exportModel(character, scratch.path(), "target=three", name);
        QJsonArray steps;
        for (const QJsonObject& values : sliders) {
            steps.append(
                QJsonObject{{"sliders", values},
                            {"picture", scratch.filePath(phrase("%1.png", steps.size()))}});
        }
        if (visitPage(scratch.path(), steps)["title"].text() != safeFileName(name)) {
            throw Error("The page does not have the character's name.");
        }
        std::vector<QImage> pictures;
        for (const auto& step : steps) {
            pictures.emplace_back(step.toObject().value("picture").toString());
        }
        return pictures;
    }

    static double brightnessAt(const QImage& picture, QPointF share) {
        return picture
            .pixelColor(int(share.x() * picture.width()), int(share.y() * picture.height()))
            .valueF();
    }

private Q_SLOTS:
    void everyKindOfDriverGivesOurWeights() {
        Character toy = wrinkledToy();
        toy.zones.push_back({.name = "Area",
                             .driver = StrainDriver{StrainSign::Compress, StrainMeasure::Area, 1},
                             .curve = {CurveKind::Cubic}});
        toy.zones.push_back(
            {.name = "Length",
             .driver = StrainDriver{StrainSign::Stretch, StrainMeasure::EdgeLength, 2}});
        toy.zones.push_back(
            {.name = "Travel",
             .driver = StrainDriver{StrainSign::Compress, StrainMeasure::Displacement, 1}});
        toy.zones.push_back(
            {.name = "Skin weights",
             .driver = BonePoseDriver{{{}, {{"Neck"_id, {30, 0, 9}}, {"Head"_id, {0, 9, 30}}}}},
             .curve = {CurveKind::Cosine}});
        for (WrinkleZone& zone : toy.zones) {
            zone.isMuted = false;
        }
        checkWeightsInThree(withTrialClip(toy));
        checkWeightsInThree(withTrialClip(sampleCharacter()));
    }

    void wrinklesAppearAndCancel() {
        const std::vector<QImage> pictures =
            picturesOf(sampleCharacter(),
                       {{{"Surprise", 1}}, {{"Wrinkles", 0}}, {{"Anger", 1}}, {{"Wrinkles", 1}}});
        const QRect forehead(135, 86, 50, 16);
        const double shown = meanDifference(pictures[0], pictures[1], forehead);
        QVERIFY(shown > 0.005);
        CHECK_BELOW(meanDifference(pictures[2], pictures[3], forehead), shown / 4);
    }

    void fourLayersAllShowAndMirroredUvsLightAlike() {
        Mesh mesh;
        addPlane(mesh, {-100, -100, 0}, {100, 0, 0}, {0, 200, 0});
        addPlane(mesh, {0, -100, 0}, {100, 0, 0}, {0, 200, 0}, {1, 0, -1, 1});
        Character plane = characterOf(mesh, {{.name = awkwardName, .colour = {0.3F, 0.3F, 0.3F}}});
        plane.settings.set(setting::microEnabled, false);
        plane.settings.set(setting::specularStrength, 0);
        plane.settings.set(setting::lights[0].azimuth, 0);
        plane.settings.set(setting::lights[0].elevation, 70);
        std::vector<QJsonObject> sliders{{}};
        for (std::size_t layer = 0; layer < 4; ++layer) {
            const QString name = awkwardName + QString::number(layer);
            plane.shapes.push_back({name, Shared(ShapeOffsets())});
            plane.layers.push_back({name, {{Tile(), Shared(SlopeMap({4, 4}, {0, 0.1F}))}}});
            plane.zones.push_back({name,
                                   layer,
                                   {},
                                   {{Tile(), Shared(Mask({4, 4}, 1))}},
                                   {{plane.shapes.back().id, 1.0F}}});
            sliders.push_back({{name, 1}});
        }
        const std::vector<QImage> pictures = picturesOf(plane, sliders, awkwardName);
        for (std::size_t step = 1; step < pictures.size(); ++step) {
            // Each tilts the skin further up, towards the light.
            CHECK_BELOW(brightnessAt(pictures[step - 1], {0.45, 0.5}) + 0.01,
                        brightnessAt(pictures[step], {0.45, 0.5}));
            CHECK_NEAR(brightnessAt(pictures[step], {0.55, 0.5}),
                       brightnessAt(pictures[step], {0.45, 0.5}), 0.01);
        }
    }

    void strainShowsOnlyWhereTheSkinIsSqueezed() {
        Character plane = planeCharacter(40);
        plane.shapes = {squeezeShape(plane, "squeeze", {}, 8, {1, 0, 0}, 0.3F)};
        plane.layers = {{"Dark", {}, {{Tile(), Shared(ColourMap({4, 4}, {-0.8F, -0.8F, -0.8F}))}}}};
        plane.zones = {{.name = "Strain", .driver = StrainDriver()}};
        const std::vector<QImage> pictures = picturesOf(plane, {{}, {{"squeeze", 1}}});
        const QRect centre(pictures[0].rect().center(), QSize(1, 1));
        QVERIFY(meanDifference(pictures[0], pictures[1], centre) > 0.1);
        CHECK_BELOW(meanDifference(pictures[0], pictures[1], centre.translated(0, 80)), 0.01);
    }
};

const bool threeSuite = addSuite<ThreeTest>();

} // namespace furrow::test

#include "three_test.moc"
