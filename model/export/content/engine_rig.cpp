#include "model/export/content/engine_rig.h"

#include "model/base/core/names.h"

namespace furrow {
namespace {

std::vector<std::size_t> influenceCounts(const Mesh& mesh) {
    std::vector<std::size_t> counts(mesh.positions.size());
    for (const Influence& influence : mesh.influences) {
        ++counts[influence.vertex];
    }
    return counts;
}

bool isAllBound(const Mesh& mesh) {
    return std::ranges::min(influenceCounts(mesh)) > 0;
}

Shared<Surface> withRestBoundTo(Mesh mesh, Index bone) {
    const std::vector<std::size_t> counts = influenceCounts(mesh);
    for (Index vertex = 0; vertex < counts.size(); ++vertex) {
        if (counts[vertex] == 0) {
            mesh.influences.push_back({vertex, bone, 1});
        }
    }
    std::ranges::stable_sort(mesh.influences, {}, &Influence::vertex);
    return Shared(Surface(std::move(mesh)));
}

} // namespace

std::size_t mostInfluences(const Mesh& mesh) {
    return std::ranges::max(influenceCounts(mesh));
}

void bindEveryVertex(Character& character) {
    if (!character.bones.empty() && !isAllBound(character.mesh())) {
        character.surface = withRestBoundTo(character.mesh(), Index(character.bones.size()));
        appendNew(character.bones, {uniqueName("Unweighted", namesOf(character.bones))});
    }
}

void giveOneRoot(Character& character) {
    std::vector<Bone>& bones = character.bones;
    if (std::ranges::count(bones, Bone::noParent, &Bone::parent) == 1 &&
        isAllBound(character.mesh())) {
        return;
    }
    // Where the first bone starts, so that no joint driver finds a new angle there.
    const QString name = uniqueName("Root", namesOf(bones));
    const Bone root{name,
                    Bone::noParent,
                    bones.empty() ? QVector3D() : bones.front().position,
                    {},
                    freeId(name, idsOf(bones))};
    for (Bone& bone : bones) {
        ++bone.parent;
    }
    bones.insert(bones.begin(), root);
    Mesh mesh = character.mesh();
    for (Influence& influence : mesh.influences) {
        ++influence.bone;
    }
    character.surface = withRestBoundTo(std::move(mesh), 0);
}

float putClipsOnOneRate(Character& character) {
    const float rate =
        character.clips.empty()
            ? Clip().framesPerSecond
            : std::ceil(
                  std::ranges::max(character.clips, {}, &Clip::framesPerSecond).framesPerSecond);
    for (Clip& clip : character.clips) {
        clip.framesPerSecond = rate;
        clip.seconds = std::max(std::ceil(clip.seconds * rate - 0.01F), 1.0F) / rate;
    }
    return rate;
}

void addPoseClip(Character& character, float framesPerSecond) {
    const std::vector<ControlId> controls = character.controlIds();
    if (controls.empty()) {
        return;
    }
    Clip clip{uniqueName("Poses", namesOf(character.clips))};
    clip.framesPerSecond = framesPerSecond;
    const auto timeOf = [&](std::size_t frame) { return float(frame) / clip.framesPerSecond; };
    clip.seconds = timeOf(controls.size());
    clip.eases = false;
    for (std::size_t index = 0; index < controls.size(); ++index) {
        clip.weights[controls[index]] =
            Track<float>({{timeOf(index), 0}, {timeOf(index + 1), 1}, {timeOf(index + 2), 0}});
    }
    appendNew(character.clips, clip);
}

} // namespace furrow
