#include "model/authoring/look/presets.h"
#include "model/authoring/look/scattering_profile.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/zone_drive.h"
#include "model/character/stored/catalogue.h"
#include "model/character/surface/material.h"
#include "model/export/content/sampled_clips.h"
#include "model/export/fbx/fbx_parts.h"
#include "model/export/plan/export_plan.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "tests/support/exported.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QtEndian>
#include <tiny_gltf.h>

namespace furrow::test {

class ExportModelTest : public QObject {
    Q_OBJECT

    /// Through Assimp, which shares no code with the writer.
    static Character roundTrip(const Character& character, const QString& target = "gltf") {
        const Scratch scratch;
        return importCharacter({exportModel(character, scratch.path(), "target=" + target)},
                               noProgress())
            .character;
    }

    /// Empty if it cannot be read.
    static tinygltf::Model gltfOf(const Character& character) {
        const Scratch scratch;
        tinygltf::Model model;
        std::string remarks;
        tinygltf::TinyGLTF().LoadBinaryFromFile(
            &model, &remarks, &remarks, exportModel(character, scratch.path()).toStdString());
        return model;
    }

private Q_SLOTS:
    void anotherReaderPosesItAsWeDo() {
        const Character toy = toyCharacter();
        const Character read = roundTrip(toy);
        QCOMPARE(namesOf(read.bones), namesOf(toy.bones));
        QCOMPARE(read.mesh().positions.size(), toy.mesh().positions.size());
        const Pose pose{{{"raise"_id, 0.6F}, {"widen"_id, 1}},
                        {{"Neck"_id, {0, 30, 0}}, {"Head"_id, {20, 0, 10}}}};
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
        QCOMPARE(namesOf(roundTrip(plane, "fbx").shapes), namesOf(plane.shapes));
    }

    void anotherReaderPlaysTheClipsAsWeDo() {
        const Character toy = withTrialClip(toyCharacter());
        for (const char* target : {"target=gltf", "target=fbx"}) {
            const Scratch scratch;
            checkReadBack(toy, exportModel(toy, scratch.path(), target));
        }
    }

    void teethDarkenWithDepthInTheMouthAndSkinDoesNot() {
        Mesh mesh = planeCharacter().mesh();
        addPlane(mesh, {0, 0, -10}, {20, 0, 0}, {0, 0, -34}, {0, 0, 1, 1}, 2, 1);
        const tinygltf::Model model =
            gltfOf(characterOf(mesh, {{"Skin"}, {"Teeth", PartRole::Teeth, 1}}));
        QVERIFY(!model.meshes.at(0).primitives.at(0).attributes.contains("COLOR_0"));
        const auto valuesOf = [&](const char* attribute) {
            const tinygltf::Accessor& accessor =
                model.accessors[model.meshes[0].primitives.at(1).attributes.at(attribute)];
            return std::span(reinterpret_cast<const QVector3D*>(
                                 model.buffers[0].data.data() +
                                 model.bufferViews[accessor.bufferView].byteOffset),
                             accessor.count);
        };
        QCOMPARE(valuesOf("COLOR_0").size(), 9U);
        for (std::size_t vertex = 0; vertex < 9; ++vertex) {
            const float depth = -10 - 1000 * valuesOf("POSITION")[vertex].z();
            CHECK_NEAR(valuesOf("COLOR_0")[vertex].y(), std::exp(-depth / 34), 1e-4);
        }
    }

    void aShapeCarriesItsNormalsAndTearsNoSeam() {
        const Character toy = toyCharacter();
        const tinygltf::Model model = gltfOf(toy);
        const auto bytesOf = [&](int view) {
            return model.buffers[0].data.data() + model.bufferViews[view].byteOffset;
        };
        const auto offsetsOf = [&](const char* attribute) {
            const tinygltf::Accessor& accessor =
                model.accessors[model.meshes.at(0).primitives[0].targets[0].at(attribute)];
            std::vector<QVector3D> offsets(accessor.count);
            for (int entry = 0; entry < accessor.sparse.count; ++entry) {
                offsets[reinterpret_cast<const Index*>(
                    bytesOf(accessor.sparse.indices.bufferView))[entry]] =
                    reinterpret_cast<const QVector3D*>(
                        bytesOf(accessor.sparse.values.bufferView))[entry];
            }
            return offsets;
        };
        const std::vector<QVector3D> moved = offsetsOf("POSITION");
        const std::vector<QVector3D> turned = offsetsOf("NORMAL");
        const std::vector<PosedVertex> rest = posedVertices(toy, {});
        const std::vector<PosedVertex> posed = posedVertices(toy, {{{toy.shapes[0].id, 1.0F}}});
        QVERIFY(std::ranges::any_of(turned, [](QVector3D turn) { return length(turn) > 0.01F; }));
        for (std::size_t vertex = 0; vertex < moved.size(); ++vertex) {
            CHECK_BELOW(
                length(rest[vertex].position + moved[vertex] * 1000 - posed[vertex].position),
                1e-3);
            CHECK_BELOW(length(rest[vertex].normal + turned[vertex] - posed[vertex].normal), 1e-3);
        }
    }

    void eulerAnglesGiveTheRotationBackAndNeverJump() {
        FbxVector before{};
        for (int degrees = 0; degrees <= 720; degrees += 5) {
            // Through the right angle about Y at which X and Z become one axis.
            const QQuaternion rotation = quaternionOf({0, 0, 30}) *
                                         quaternionOf({0, float(degrees), 0}) *
                                         quaternionOf({20, 0, 0});
            const FbxVector angles = eulerAngles(rotation, before);
            const QQuaternion again = quaternionOf({0, 0, float(angles[2])}) *
                                      quaternionOf({0, float(angles[1]), 0}) *
                                      quaternionOf({float(angles[0]), 0, 0});
            CHECK_BELOW(length(rotationVectorOf(again * rotation.conjugated())), 0.001);
            CHECK_NEAR(angles[1], degrees, 0.01);
            before = angles;
        }
    }

    void burleysProfileFitsItselfAndScales() {
        // An exponential is a mixture of Gaussians, whose deviations are themselves Gaussian.
        ScatteringProfile burley;
        const Colour d(2, 0.7F, 0.2F);
        for (const auto& [share, reach] : {std::pair(0.25F, 1.0F), {0.75F, 3.0F}}) {
            for (int step = 0; step < 100; ++step) {
                const float deviation = (float(step) + 0.5F) / 20;
                burley.push_back({Colour(1, 1, 1) * share * std::sqrt(2 / pi) *
                                      std::exp(-square(deviation) / 2) / 20,
                                  d * reach * deviation});
            }
        }
        CHECK_BELOW(length(burleyDistance(burley) / d - Colour(1, 1, 1)), 0.02);
    }

    void unrealGetsEveryZonesWeightAsACurve() {
        Character toy = withExportSettings(withTrialClip(wrinkledToy()), "target=unreal");
        const ExportContent content = exportContent(toy, "out", noProgress());
        QCOMPARE(std::ranges::count(content.character.bones, Bone::noParent, &Bone::parent), 1);
        const std::vector<SampledClip> clips = sampleClips(content, noProgress());
        QCOMPARE(clips.back().name, "Poses");
        const SampledClip& trial = clips[toy.clips.size() - 1];
        for (const auto& [zone, weights] : trial.zones) {
            if (const auto own = indexOfName(toy.zones, content.character.zones[zone].name)) {
                for (std::size_t key = 0; key < weights.size(); ++key) {
                    CHECK_NEAR(
                        weights[key],
                        weightIn(toy, toy.zones[*own], poseAt(toy.clips.back(), trial.times[key])),
                        1e-5);
                }
            }
        }
        QCOMPARE(trial.zones.size(), content.character.zones.size());
        QCOMPARE(clips.back().zones.at(0).at(1 + toy.controlNames().indexOf("raise")),
                 weightIn(toy, toy.zones[0], {{{"raise"_id, 1.0F}}}));
    }

    void unweightedVerticesStayPut() {
        Mesh mesh = planeCharacter().mesh();
        mesh.influences = {{0, 0, 1}};
        Character plane = characterOf(mesh);
        plane.bones = {{"Corner"}};
        const Pose pose{{}, {{"Corner"_id, {0, 45, 0}}}};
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
                                 {{Tile(), Shared(Mask({16, 16}, 0.2F * float(extra)))}}});
        }
        const Scratch scratch;
        exportCharacter(toy, scratch.path(), "../a:b", noProgress());
        QCOMPARE(scratch.files(),
                 QStringList({"_._a_b.furrow.json", "_._a_b.glb", "_._a_b_README.md",
                              "_._a_b_masks_0.png", "_._a_b_masks_1.png", "_._a_b_wrinkles_0.png",
                              "furrow-character.schema.json"}));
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
        const QByteArray glb = readFile(scratch.filePath(json["model"].text()));
        const QJsonDocument chunk =
            QJsonDocument::fromJson(glb.mid(20, qFromLittleEndian<quint32>(glb.constData() + 12)));
        QCOMPARE(chunk["extras"]["furrow"]["zones"].toArray(), json.object()["zones"].toArray());
        QCOMPARE(chunk["extras"]["furrow"]["expressions"].toArray(),
                 json.object()["expressions"].toArray());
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
};

const bool exportModelSuite = addSuite<ExportModelTest>();

} // namespace furrow::test

#include "export_model_test.moc"
