#include "model/authoring/look/presets.h"
#include "model/authoring/relief/coverage.h"
#include "model/authoring/sample/sample_character.h"
#include "model/character/rig/zone_drive.h"
#include "model/export/content/pattern_fit.h"
#include "model/export/plan/export_plan.h"
#include "model/export/plan/export_preview.h"
#include "model/export/textures/texture_file.h"
#include "tests/support/exported.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ExportTexturesTest : public QObject {
    Q_OBJECT

    static ExportPlan planOf(const Character& character, const QString& settings = {}) {
        return planExport(withExportSettings(character, settings), "out", noProgress());
    }

    static Character previewOf(const Character& character, const QString& settings) {
        return asExported(character, planOf(character, settings).content, noProgress());
    }

    static Texels written(const ExportPlan& plan, TextureKind kind) {
        const auto texture = std::ranges::find(plan.content.textures, kind, &ExportTexture::kind);
        return decodeTexture(encodeTextures(plan.content, noProgress())
                                 .at(texture - plan.content.textures.begin())
                                 .file,
                             texture->layout, plan.content.options.fileFormat);
    }

    /// Each layer has one slope everywhere, and each zone a stripe and a shape of its own.
    static Character striped(int layers, int zones) {
        Character plane = planeCharacter();
        for (int layer = 0; layer < layers; ++layer) {
            plane.layers.push_back(
                {phrase("Layer %1", layer),
                 {{Tile(), Shared(SlopeMap({64, 64}, {0.1F * float(layer + 1), 0.2F}))}}});
        }
        for (int zone = 0; zone < zones; ++zone) {
            Raster<float> stripe({zones, 1});
            stripe.at(zone, 0) = 1;
            const QString name = QString::number(zone);
            plane.shapes.push_back({name, Shared(ShapeOffsets())});
            plane.zones.push_back({name,
                                   std::size_t(zone % layers),
                                   {},
                                   {{Tile(), Shared(Mask(stripe))}},
                                   {{plane.shapes.back().id, 1.0F}}});
        }
        return plane;
    }

    static Raster<float> coverageIn(Character character, const Pose& pose) {
        character.pose = pose;
        const PosedRig posed(character);
        ZoneCompositor compositor({});
        compositor.update(character, posed);
        return compositor.pictures().at(0).map([](std::array<std::uint8_t, 4> texel) {
            return float(texel[firstLayerChannel]) / 255;
        });
    }

    /// The bake's error, over how much of the skin the zone covers.
    static float errorOfBake(const Character& character, const Pose& pose) {
        const Raster<float> live = coverageIn(character, pose);
        const Raster<float> baked = coverageIn(previewOf(character, "target=godot"), pose);
        return std::transform_reduce(live.texels().begin(), live.texels().end(),
                                     baked.texels().begin(), 0.0F, std::plus(),
                                     [](float a, float b) { return std::abs(a - b); }) /
               std::reduce(live.texels().begin(), live.texels().end());
    }

private Q_SLOTS:
    void slopesCarryTheirScaleInEveryFormat() {
        Character plane = striped(1, 1);
        plane.layers[0].slopes[{}] = Shared(SlopeMap({64, 64}, {3, -1}));
        plane.layers[0].strengths.slopes = 2;
        for (const QString& format : QStringList{"png", "png16", "tga", "exr", "dds"}) {
            for (const float sign : {1.0F, -1.0F}) {
                const ExportPlan plan =
                    planOf(plane, "format=" + format + (sign > 0 ? "" : " normals=green_down"));
                const float scale = encodeTextures(plan.content, noProgress())
                                        .at(plan.content.slopes.at(0).texture)
                                        .scale;
                const QVector2D slope =
                    (written(plan, TextureKind::Slopes).at(9, 9).toVector2D() * 255 -
                     QVector2D(128, 128)) /
                    127 * scale;
                CHECK_BELOW((slope - QVector2D(6, -2 * sign)).length(),
                            format == "png16" ? 0.001 : 0.03);
            }
        }
    }

    void normalsHaveTheTargetsConventionWhateverTheSource() {
        Character plane = planeCharacter();
        plane.parts[0].texture(MapKind::Normal) =
            textureOf(imageOf({8, 8}, [](int, int) { return QColor(128, 178, 245); }));
        const auto green = [&](const char* settings) {
            return written(planOf(plane, settings), TextureKind::Normal).at(4, 4).y() * 255;
        };
        CHECK_NEAR(green("target=unity normals=green_down"), 178, 1);
        CHECK_NEAR(green("target=unreal"), 78, 1);
        CHECK_NEAR(green("target=fbx normals=green_down"), 78, 1);
        plane.parts[0].greenAxis = GreenAxis::Down;
        CHECK_NEAR(green("target=unity"), 78, 1);
        CHECK_NEAR(green("target=unreal"), 178, 1);
    }

    void noMipLevelMixesInWhatLiesOutsideTheSkin() {
        Mesh mesh;
        addPlane(mesh, {}, {100, 0, 0}, {0, 100, 0}, {0.25, 0.25, 0.25, 0.25});
        Character island = characterOf(mesh);
        Raster<float> inside({256, 256});
        inside.paste(Raster<float>({64, 64}, 1), {64, 128});
        island.parts[0].texture(MapKind::Albedo) = textureOf(imageOf(
            {256, 256}, [&](int x, int y) { return inside.at(x, y) > 0 ? Qt::white : Qt::black; }));
        island.layers = {
            {"Layer",
             {{Tile(), Shared(inside.map([](float value) { return QVector2D(value, 0); }))}}}};
        island.zones = {{.masks = {{Tile(), Shared(Mask(inside))}}}};
        for (const TextureKind kind :
             {TextureKind::Albedo, TextureKind::Slopes, TextureKind::Masks}) {
            CHECK_NEAR(written(planOf(island, "target=fbx"), kind).resized({1, 1}).at(0, 0).x(), 1,
                       0.005);
        }
    }

    void masksArePackedAndSamplersStayWithinSixteen() {
        const Character crowded = striped(8, 64);
        QCOMPARE(std::ranges::count(planOf(crowded).content.textures, TextureKind::Masks,
                                    &ExportTexture::kind),
                 16);
        CHECK_SAYS(planOf(crowded).content.warnings.join(' '), "samples 24 textures");
        for (const char* target :
             {"target=three", "target=godot", "target=unity", "target=unreal"}) {
            CHECK_BELOW(planOf(crowded, target).samplers, 8);
        }
    }

    void zonesThatMoveAlikeShareAMaskFirst() {
        Character plane = striped(1, 4);
        plane.zones[3].weights = plane.zones[1].weights;
        CHECK_SAYS(planOf(plane, "most_masks=3").content.warnings.join(' '),
                   "4 zones share 3 masks");
        for (const Shape& shape : plane.shapes) {
            const Pose pose{{{shape.id, 0.7F}}};
            for (const float s : {0.125F, 0.375F, 0.625F, 0.875F}) {
                CHECK_NEAR(coverageIn(previewOf(plane, "most_masks=3"), pose).sample(s, 0.5F),
                           coverageIn(plane, pose).sample(s, 0.5F), 0.01);
            }
        }
    }

    void mergedLayersEachKeepToTheirOwnZones() {
        const Character merged = previewOf(striped(4, 4), "one_layer=true");
        QCOMPARE(merged.layers.size(), 1U);
        for (int zone = 0; zone < 4; ++zone) {
            CHECK_NEAR(merged.layers[0].slopes.at({})->sample(texelCentre(zone, 4), 0.5F).x(),
                       0.1 * (zone + 1), 0.03);
        }
    }

    void tintsAndClipsCanBeLeftOut() {
        const ExportContent whole = planOf(wrinkledToy()).content;
        const ExportContent bare =
            planOf(wrinkledToy(), "tints=off clips=off map_size=64 wrinkle_size=128").content;
        QVERIFY(!whole.tints.empty() && !whole.character.clips.empty() && bare.tints.empty() &&
                bare.character.clips.empty());
        for (const ExportTexture& texture : bare.textures) {
            QVERIFY(texture.layout.size.width() <= (texture.isOfWrinkles() ? 128 : 64));
        }
    }

    void theSampleFitsJimenezsBudget() {
        Character sample = sampleCharacter();
        applyPreset(sample, findPreset("96 KB"));
        const ExportPlan plan = planOf(sample);
        const Scratch scratch;
        writeExport(plan, scratch.path(), noProgress());
        qint64 onDisk = 0;
        QList<int> sides;
        for (const ExportTexture& texture : plan.content.textures) {
            if (texture.isOfWrinkles()) {
                onDisk += QFileInfo(scratch.filePath(texture.fileName)).size();
                sides.append(texture.layout.size.width());
            }
        }
        QCOMPARE(sides, (QList{256, 64, 64}));
        QCOMPARE(plan.content.masks.size(), 8U);
        QCOMPARE(onDisk, plan.wrinkleBytes + qint64(3) * 128);
        CHECK_BELOW(onDisk, 96000);
    }

    void sumsOfFewPatternsAreFoundAgain() {
        const std::vector<Pattern> patterns{
            {1, 1, 0, 0}, {0, 0, 0.5F, 0.25F}, {0.5F, 0.5F, 1, 0.5F}, {0, 0, 0, 0}};
        CHECK_NEAR(fitPatterns(patterns, 2, noProgress()).shareKept, 1, 0.002);
        CHECK_BELOW(fitPatterns(patterns, 1, noProgress()).shareKept, 0.9);
        QVERIFY(fitPatterns({}, 2, noProgress()).parts.empty());
    }

    void strainIsBakedAndTheReportSaysSo() {
        Character plane = planeCharacter(40);
        plane.shapes = {squeezeShape(plane, "a", {-25, 0, 0}, 10, {1, 0, 0}, 0.15F),
                        squeezeShape(plane, "b", {20, 20, 0}, 10, {0, 1, 0}, 0.1F)};
        plane.layers = striped(1, 1).layers;
        plane.zones = {{.name = "Squeeze", .driver = StrainDriver()}};
        CHECK_SAYS(planOf(plane, "target=unity").content.warnings.join(' '),
                   "\"Squeeze\" follows skin strain, which is baked");
        QVERIFY(planOf(plane, "target=three").content.warnings.isEmpty());
        CHECK_BELOW(errorOfBake(plane, {{{"a"_id, 0.5F}, {"b"_id, 1.0F}}}), 0.03);
    }

    void skinWeightsAndBendsAreBakedIntoMasks() {
        Character limb = limbCharacter();
        const Pose bent{{}, {{"Lower"_id, {-80, 0, 0}}}};
        limb.layers = striped(1, 1).layers;
        limb.zones = {
            {.name = "Fold", .driver = BonePoseDriver{bent}, .curve = {CurveKind::Cosine}}};
        CHECK_BELOW(errorOfBake(limb, {{}, {{"Lower"_id, {-50, 0, 0}}}}), 0.01);
        limb.zones[0].driver = StrainDriver();
        CHECK_BELOW(errorOfBake(limb, {{}, {{"Lower"_id, Joints(limb).hingeRotation(1, 50)}}}),
                    0.02);
    }
};

const bool exportTexturesSuite = addSuite<ExportTexturesTest>();

} // namespace furrow::test

#include "export_textures_test.moc"
