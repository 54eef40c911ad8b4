#include "model/character/deform.h"
#include "model/character/finish.h"
#include "model/core/names.h"
#include "model/export/gltf_export.h"
#include "model/files/file_access.h"
#include "model/files/json.h"
#include "model/import/import.h"
#include "model/look/presets.h"
#include "model/settings/catalogue.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <tiny_gltf.h>

namespace furrow::test {

class ExportTest : public QObject {
    Q_OBJECT

    /// Through Assimp, which shares no code with the writer.
    static Character roundTrip(const Character& character) {
        const Scratch scratch;
        exportGltf(character, scratch.path(), "out", noProgress());
        return importCharacter({scratch.filePath("out.glb")}, noProgress()).character;
    }

    static float farthestFromAny(const std::vector<QVector3D>& points,
                                 const std::vector<QVector3D>& others) {
        float farthest = 0;
        for (const QVector3D point : points) {
            const auto distance = [&](QVector3D other) { return length(other - point); };
            farthest = std::max(farthest, distance(std::ranges::min(others, {}, distance)));
        }
        return farthest;
    }

private Q_SLOTS:
    void anotherReaderPosesItAsWeDo() {
        const Character toy = toyCharacter();
        const Character read = roundTrip(toy);
        QCOMPARE(namesOf(read.bones), namesOf(toy.bones));
        QCOMPARE(read.mesh().positions.size(), toy.mesh().positions.size());
        const Pose pose{{{"raise", 0.6F}, {"widen", 1}},
                        {{"Neck", {0, 30, 0}}, {"Head", {20, 0, 10}}}};
        CHECK_BELOW(farthestFromAny(posedPositions(read, pose), posedPositions(toy, pose)), 0.001);
        QVERIFY(read.parts[0].texture(MapKind::Albedo).imageFor(1001) ==
                toy.parts[0].texture(MapKind::Albedo).imageFor(1001));
    }

    void seventyShapesKeepTheirNamesAndOrder() {
        Character plane = planeCharacter(9);
        for (Index shape = 0; shape < 70; ++shape) {
            plane.shapes.push_back(
                {phrase("%1 \"é\" </x>", 70 - shape),
                 Shared(shape == 3 ? ShapeOffsets() : ShapeOffsets{{shape, {0, 0, 1}}})});
        }
        QCOMPARE(namesOf(roundTrip(plane).shapes), namesOf(plane.shapes));
    }

    void unweightedVerticesStayPut() {
        Mesh mesh = planeCharacter().mesh();
        mesh.influences = {{0, 0, 1}};
        Character plane = characterOf(mesh);
        plane.bones = {{"Corner"}};
        const Pose pose{{}, {{"Corner", {0, 45, 0}}}};
        CHECK_BELOW(
            farthestFromAny(posedPositions(roundTrip(plane), pose), posedPositions(plane, pose)),
            0.001);
    }

    void aToneThatLightensArrives() {
        Character toy = toyCharacter();
        toy.settings.set(setting::skinTone, {0.7F, 0.5F, 0.1F});
        toy.settings.set(setting::skinToneAmount, 1);
        CHECK_NEAR(length(ownSkinColour(roundTrip(toy)) - Colour(0.7F, 0.5F, 0.1F)), 0, 0.01);
    }

    void theDescriptionRebuildsTheWrinkles() {
        Character toy = toyCharacter();
        for (int extra = 1; extra <= 4; ++extra) {
            toy.zones.push_back({phrase("Zone %1", extra),
                                 0,
                                 {},
                                 {{Sheet(), Shared(Mask({16, 16}, 0.2F * float(extra)))}}});
        }
        const Scratch scratch;
        exportGltf(toy, scratch.path(), "../a:b", noProgress());
        QCOMPARE(scratch.files(),
                 QStringList({"_._a_b.furrow.json", "_._a_b.glb", "_._a_b_masks_0.png",
                              "_._a_b_masks_1.png", "_._a_b_wrinkles_0.png"}));
        const JsonValue json = JsonValue::parse(readFile(scratch.filePath("_._a_b.furrow.json")));

        tinygltf::Model model;
        std::string remarks;
        QVERIFY(tinygltf::TinyGLTF().LoadBinaryFromFile(
            &model, &remarks, &remarks, scratch.filePath(json["model"].text()).toStdString()));
        QCOMPARE(model.extras.Get("furrow")
                     .Get("zones")
                     .Get(0)
                     .Get("weights")
                     .Get("widen")
                     .GetNumberAsDouble(),
                 -0.5);
        const auto texel = [&](const JsonValue& entry, int x, int y, int channel) {
            const tinygltf::Image& image =
                model.images.at(model.textures.at(entry["texture"].integer(0, 99)).source);
            const int inside = image.image.at(std::size_t(y * image.width + x) * 4 + channel);
            const float beside =
                imageValues(readImage(scratch.filePath(entry["file"].text())).pixels)
                    .at(x, y)[channel];
            return std::lround(beside * 255) == inside ? float(inside) : -1000;
        };
        const JsonValue slopes = json["layers"].items().at(0)["slopes"].items().at(0);
        for (int y = 0; y < 16; ++y) {
            CHECK_NEAR((texel(slopes, 5, y, 1) - 128) / 127 * slopes["scale"].number(),
                       toy.layers[0].slopes.at({})->at(5, y).y(), 0.003);
        }
        for (int zone = 1; zone <= 4; ++zone) {
            const JsonValue mask = json["zones"].items().at(zone)["masks"].items().at(0);
            CHECK_NEAR(texel(mask, 1, 1, mask["channel"].integer(0, 3)), 51 * zone, 0.01);
        }
    }

    void onlyOurOwnExportIsReplaced() {
        const Scratch scratch;
        const auto exportAs = [&](const char* name) {
            return failureOf(
                [&] { exportGltf(planeCharacter(), scratch.path(), name, noProgress()); });
        };
        const QString source = scratch.write("source.glb", QByteArray("the artist's"));
        CHECK_SAYS(exportAs("source"), "will not replace it");
        QCOMPARE(readFile(source), "the artist's");
        QCOMPARE(exportAs("out") + exportAs("out"), "");
    }

    void aCancelledExportLeavesThePreviousOne() {
        const Scratch scratch;
        const QString glb = scratch.write("out.glb", QByteArray("previous"));
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 exportGltf(toyCharacter(), scratch.path(), "out", progress));
        QCOMPARE(scratch.files(), QStringList{"out.glb"});
        QCOMPARE(readFile(glb), "previous");
    }
};

const bool exportSuite = addSuite<ExportTest>();

} // namespace furrow::test

#include "export_test.moc"
