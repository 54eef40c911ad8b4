#include "model/authoring/generate/driven_layers.h"

#include "model/authoring/generate/crease_growth.h"
#include "model/authoring/generate/found_zone.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/joints.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/surface/texel_map.h"

namespace furrow {
namespace {

GeneratedLayer layerForPose(const Character& character, const QString& name, const Pose& pose,
                            const Driver& driver, Progress& progress) {
    const SkinSurvey survey(character, progress);
    const Creases creases = growCreases(survey, survey.smoothed(survey.strainIn(pose)),
                                        GrowthOptions::of(character.settings), {}, progress);
    return {name, creases, {{.name = name, .driver = driver}}};
}

/// Each shape, and each hinge bent.
std::vector<Pose> extremePoses(const Character& character) {
    std::vector<Pose> poses;
    poses.reserve(character.shapes.size());
    for (const Shape& shape : character.shapes) {
        poses.push_back({{{shape.id, 1.0F}}});
    }
    const Joints joints(character);
    for (const std::size_t bone : joints.hinges()) {
        poses.push_back({{}, {{character.bones[bone].id, joints.hingeRotation(bone, 90)}}});
    }
    return poses;
}

} // namespace

std::vector<GeneratedLayer> shapeLayer(const Character& character, ControlId control,
                                       Progress& progress) {
    return {layerForPose(character, character.nameOf(control), {{{control, 1.0F}}},
                         ShapeDriver{control}, progress)};
}

std::vector<GeneratedLayer> referencePoseLayer(const Character& character, Progress& progress) {
    const Pose bones = PosedRig(character).bonesAlone();
    if (bones == Pose()) {
        throw Error("Pose some bones first: that pose becomes the reference.");
    }
    return {layerForPose(character, "Reference pose", bones, BonePoseDriver{bones}, progress)};
}

std::vector<GeneratedLayer> jointLayer(const Character& character, std::size_t bone,
                                       DriverKind kind, Progress& progress) {
    const BoneId id = character.bones[bone].id;
    std::vector<Driver> drivers{HingeDriver{id}};
    if (kind == DriverKind::Ball) {
        drivers.clear();
        for (const auto& quadrant : quadrants) {
            drivers.emplace_back(BallDriver{.bone = id, .quadrant = quadrant.value});
        }
    }
    const SkinSurvey survey(character, progress);
    const VertexMasks masksOf(character, generatedMaskSide);
    GeneratedLayer layer{character.bones[bone].name};
    StrainField strain(survey.areas().size());
    for (const Driver& driver : drivers) {
        FoundZone found = findJointZone(survey, bone, driver);
        std::ranges::transform(strain, found.strain, strain.begin(), std::plus());
        found.zone.masks = masksOf(found.mask);
        layer.zones.push_back(found.zone);
    }
    layer.creases = growCreases(survey, strain, GrowthOptions::of(character.settings),
                                jointFoldSpacing, progress);
    return {layer};
}

std::vector<GeneratedLayer> strainLayers(const Character& character, Progress& progress) {
    const SkinSurvey survey(character, progress);
    const std::vector<QVector3D>& normals = survey.surface().restNormals();
    // Each vertex folds as in the pose that squeezes it most, and is drawn into lines along the
    // way that it is stretched most.
    std::array<std::vector<Squeeze>, 2> most;
    most.fill(std::vector<Squeeze>(normals.size()));
    const std::vector<Pose> poses = extremePoses(character);
    if (poses.empty()) {
        throw Error("Nothing moves the skin, so it has no strain. Add shapes or bones first.");
    }
    for (std::size_t index = 0; index < poses.size(); ++index) {
        progress.report(0.7 * double(index) / double(poses.size()));
        const StrainField strain = survey.strainIn(poses[index]);
        for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
            const Squeeze stretch = squeezeOf(strain[vertex] * -1, normals[vertex]);
            most[0][vertex] = std::ranges::max(
                most[0][vertex], squeezeOf(strain[vertex], normals[vertex]), {}, &Squeeze::amount);
            most[1][vertex] = std::ranges::max(
                most[1][vertex], {cross(normals[vertex], stretch.direction), stretch.amount / 2},
                {}, &Squeeze::amount);
        }
    }
    std::vector<GeneratedLayer> layers;
    for (const auto& sign : strainSigns) {
        StrainField strain(normals.size());
        std::ranges::transform(most[std::size_t(sign.value)], strain.begin(),
                               [](const Squeeze& squeeze) {
                                   return Strain::inDirection(squeeze.direction, -squeeze.amount);
                               });
        GrowthOptions options = GrowthOptions::of(character.settings);
        if (sign.value == StrainSign::Stretch) {
            options.depth *= 0.3F;
        }
        layers.push_back({sign.label,
                          growCreases(survey, survey.smoothed(strain), options, {}, progress),
                          {{.name = sign.label,
                            .driver = StrainDriver{sign.value},
                            .curve = {CurveKind::Cosine}}}});
    }
    return layers;
}

void addLayers(Character& character, const std::vector<GeneratedLayer>& layers) {
    for (const GeneratedLayer& layer : layers) {
        const std::size_t index = addLayer(character, layer.name);
        character.layers[index].creases = Shared(layer.creases);
        for (WrinkleZone zone : layer.zones) {
            zone.layer = index;
            zone.origin = {};
            insertZone(character, zone);
            if (kindOf(zone.driver) == DriverKind::Shape) {
                ensureFaceParts(character);
            }
        }
    }
}

void ensureFaceParts(Character& character) {
    const std::span parts =
        std::span(character.skinMaps).subspan(std::size_t(SkinMap::FacePart1), facePartCount);
    if (!std::ranges::all_of(parts, &TileMap<Mask>::empty)) {
        return;
    }
    const FaceFrame face(character);
    const VertexMasks masksOf(character, generatedMaskSide);
    std::vector<float> values(character.mesh().positions.size());
    for (std::size_t part = 0; part < facePartCount; ++part) {
        std::ranges::transform(character.mesh().positions, values.begin(), [&](QVector3D point) {
            const float upper = smoothstep(-35, -15, face.localOf(point).y());
            return (part < 2 ? upper : 1 - upper) *
                   (part % 2 == 0 ? face.leftness(point) : 1 - face.leftness(point));
        });
        parts[part] = masksOf(values);
    }
}

} // namespace furrow
