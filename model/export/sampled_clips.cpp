#include "model/export/sampled_clips.h"

#include "model/core/error.h"
#include "model/core/names.h"
#include "model/drivers/zone_drive.h"
#include "model/export/export_materials.h"

namespace furrow {
namespace {

/// Of times by channels. At this many, a GLB is about a gigabyte.
constexpr double mostClipValues = 2.5e8;

std::vector<float> sampleTimes(const Clip& clip, ExportTarget target) {
    std::vector<float> times =
        target == ExportTarget::Unreal ? std::vector<float>() : keyTimes(clip, {});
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

/// An empty track for each channel that some clip moves, directly or through an expression.
SampledClip movedChannels(const ExportContent& content) {
    const Character& character = content.character;
    SampledClip moved;
    const auto note = [&](const auto& weights, const auto& turns, const auto& moves) {
        for (std::size_t shape = 0; shape < character.shapes.size(); ++shape) {
            if (weights.contains(character.shapes[shape].name)) {
                moved.shapes.try_emplace(shape);
            }
        }
        for (std::size_t bone = 0; bone < character.bones.size(); ++bone) {
            if (const QString& name = character.bones[bone].name;
                turns.contains(name) || moves.contains(name)) {
                moved.bones.try_emplace(bone);
            }
        }
    };
    for (const Clip& clip : character.clips) {
        note(clip.weights, clip.turns, clip.moves);
        for (const Expression& expression : character.expressions) {
            if (clip.weights.contains(expression.name)) {
                note(expression.pose.weights, expression.pose.turns, expression.pose.moves);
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
         zone < character.zones.size() && content.options.target == ExportTarget::Unreal; ++zone) {
        moved.zones.try_emplace(zone);
    }
    return moved;
}

/// In the character's own pose.
void appendSample(SampledClip& clip, const Character& character) {
    const Pose pose = expandPose(character.pose, character.expressions);
    for (auto& [shape, values] : clip.shapes) {
        values.push_back(valueOf(pose.weights, character.shapes[shape].name));
    }
    for (auto& [expression, values] : clip.expressions) {
        values.push_back(valueOf(pose.weights, character.expressions[expression].name));
    }
    for (auto& [bone, places] : clip.bones) {
        LocalPlace place = localPlace(character.bones, bone, pose);
        if (!places.empty() &&
            QQuaternion::dotProduct(places.back().rotation, place.rotation) < 0) {
            place.rotation = -place.rotation;
        }
        places.push_back(place);
    }
    ZoneDrive drive(character);
    for (auto& [zone, values] : clip.zones) {
        values.push_back(drive.weight(character.zones[zone]));
    }
}

} // namespace

LocalPlace localPlace(const std::vector<Bone>& bones, std::size_t bone, const Pose& pose) {
    const Bone& own = bones[bone];
    const Bone parent = own.parent == Bone::noParent ? Bone() : bones[own.parent];
    const QQuaternion inParent = parent.orientation.conjugated();
    return {inParent.rotatedVector(own.position - parent.position + valueOf(pose.moves, own.name)),
            (inParent * rotationOf(valueOf(pose.turns, own.name)) * own.orientation).normalized()};
}

std::map<std::size_t, QString> expressionNodes(const ExportContent& content) {
    const Character& character = content.character;
    std::map<std::size_t, QString> nodes;
    if (content.options.target == ExportTarget::Unreal) {
        return nodes; // its clips carry the zones' own weights
    }
    for (std::size_t index = 0; index < character.expressions.size(); ++index) {
        const QString& name = character.expressions[index].name;
        const auto answers = [&](const WrinkleZone& zone) {
            const auto* shape = std::get_if<ShapeDriver>(&zone.driver);
            return zone.weights.contains(name) || (shape != nullptr && shape->control == name);
        };
        if (std::ranges::any_of(character.zones, answers) &&
            std::ranges::any_of(character.clips,
                                [&](const Clip& clip) { return clip.weights.contains(name); })) {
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
    Character posed = content.character;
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
        sampled.times = sampleTimes(clip, content.options.target);
        for (const float time : sampled.times) {
            progress.poll();
            posed.pose = poseAt(clip, time);
            appendSample(sampled, posed);
        }
    }
    return clips;
}

} // namespace furrow
