#include "model/export/content/sampled_clips.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/rig/zone_drive.h"
#include "model/export/content/export_materials.h"

namespace furrow {
namespace {

/// Of times by channels. At this many, a GLB is about a gigabyte.
constexpr double mostClipValues = 2.5e8;

std::vector<float> sampleTimes(const Clip& clip, const ExportTarget& target) {
    std::vector<float> times = target.bakesZoneCurves ? std::vector<float>() : keyTimes(clip, {});
    std::erase_if(times, [&](float time) { return time < 0 || time > clip.seconds; });
    times.push_back(clip.seconds);
    for (int frame = 0; float(frame) / clip.framesPerSecond < clip.seconds; ++frame) {
        times.push_back(float(frame) / clip.framesPerSecond);
    }
    std::ranges::sort(times);
    times.erase(
        std::unique(times.begin(), times.end(), [](float a, float b) { return b - a < 2e-5F; }),
        times.end());
    return times;
}

/// `source` is a Clip or a Pose.
template <class Source>
void noteChannels(const Character& character, const Source& source, SampledClip& moved) {
    for (std::size_t shape = 0; shape < character.shapes.size(); ++shape) {
        if (source.weights.contains(character.shapes[shape].id)) {
            moved.shapes.try_emplace(shape);
        }
    }
    for (std::size_t bone = 0; bone < character.bones.size(); ++bone) {
        const BoneId id = character.bones[bone].id;
        if (source.rotations.contains(id) || source.translations.contains(id) ||
            source.stretches.contains(id)) {
            moved.bones.try_emplace(bone);
        }
        if (source.stretches.contains(id)) {
            moved.scaledBones.insert(bone);
        }
    }
}

/// An empty track for each channel that some clip moves, directly or through an expression.
SampledClip movedChannels(const ExportContent& content) {
    const Character& character = content.character;
    SampledClip moved;
    for (const Clip& clip : character.clips) {
        noteChannels(character, clip, moved);
        for (const Expression& expression : character.expressions) {
            if (clip.weights.contains(expression.id)) {
                noteChannels(character, expression.pose, moved);
            }
        }
    }
    // No format has a clip without channels.
    if (moved.shapes.empty() && moved.bones.empty()) {
        if (!character.shapes.empty()) {
            moved.shapes.try_emplace(0);
        } else if (!character.bones.empty()) {
            moved.bones.try_emplace(0);
        }
    }
    for (const auto& entry : expressionNodes(content)) {
        moved.expressions.try_emplace(entry.first);
    }
    for (std::size_t zone = 0;
         zone < character.zones.size() && content.options.target->bakesZoneCurves; ++zone) {
        moved.zones.try_emplace(zone);
    }
    return moved;
}

void appendSample(SampledClip& clip, const PosedRig& posed) {
    const RigInputs& inputs = posed.inputs();
    for (auto& [shape, values] : clip.shapes) {
        values.push_back(inputs.weights[shape]);
    }
    for (auto& [expression, values] : clip.expressions) {
        values.push_back(inputs.weights[posed.rig().shapes().size() + expression]);
    }
    for (auto& [bone, places] : clip.bones) {
        LocalPlace place = localPlace(posed.rig().bones(), bone, inputs.bones[bone]);
        if (!places.empty() &&
            QQuaternion::dotProduct(places.back().rotation, place.rotation) < 0) {
            place.rotation = -place.rotation;
        }
        places.push_back(place);
    }

    for (auto& [zone, values] : clip.zones) {
        values.push_back(posed.zoneWeight(zone));
    }
}

} // namespace

LocalPlace localPlace(const std::vector<Bone>& bones, std::size_t bone, const BonePose& pose) {
    const Bone& own = bones[bone];
    const Bone parent = own.parent == Bone::noParent ? Bone() : bones[own.parent];
    const QQuaternion inParent = parent.orientation.conjugated();
    return {inParent.rotatedVector(own.position - parent.position + pose.translation),
            (inParent * quaternionOf(pose.rotation) * own.orientation).normalized(),
            pose.stretch + QVector3D(1, 1, 1)};
}

std::map<std::size_t, QString> expressionNodes(const ExportContent& content) {
    const Character& character = content.character;
    std::map<std::size_t, QString> nodes;
    if (content.options.target->bakesZoneCurves) {
        return nodes; // its clips carry the zones' own weights
    }
    for (std::size_t index = 0; index < character.expressions.size(); ++index) {
        const ControlId id = character.expressions[index].id;
        const auto answers = [&](const WrinkleZone& zone) {
            const auto* shape = std::get_if<ShapeDriver>(&zone.driver);
            return zone.weights.contains(id) || (shape != nullptr && shape->control == id);
        };
        if (std::ranges::any_of(character.zones, answers) &&
            std::ranges::any_of(character.clips,
                                [&](const Clip& clip) { return clip.weights.contains(id); })) {
            nodes[index] =
                identifierOf(uniqueName(phrase("Expression_%1", index), namesOf(character.bones)));
        }
    }
    return nodes;
}

QString zoneParameter(const Character& character, std::size_t zone) {
    return phrase("Wrinkle_%1_%2", QString::number(zone), identifierOf(character.zones[zone].name));
}

std::vector<SampledClip> sampleClips(const ExportContent& content, Progress& progress) {
    const SampledClip moved = movedChannels(content);
    const std::size_t channels =
        content.character.shapes.size() + 7 * moved.bones.size() + moved.zones.size() + 1;
    const Rig rig(content.character);
    std::vector<SampledClip> clips;
    for (const Clip& clip : content.character.clips) {
        if (double(clip.seconds) * clip.framesPerSecond * double(channels) > mostClipValues) {
            throw Error(phrase(
                "The clip \"%1\" is too long to export. Shorten it, or switch Clips off in Export.",
                clip.name));
        }
        SampledClip& sampled = clips.emplace_back(moved);
        sampled.name = clip.name;
        sampled.framesPerSecond = clip.framesPerSecond;
        sampled.times = sampleTimes(clip, *content.options.target);
        for (const float time : sampled.times) {
            progress.poll();
            appendSample(sampled, PosedRig(rig, poseAt(clip, time)));
        }
    }
    return clips;
}

} // namespace furrow
