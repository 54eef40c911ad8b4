#include "model/import/clips/retarget.h"

#include "model/base/core/names.h"
#include "model/base/core/vectors.h"

#include <QRegularExpression>

namespace furrow {
namespace {

/// Without a rig's namespace, as in "mixamorig:Head".
QString bareBoneName(const QString& name) {
    static const QRegularExpression noise(R"(^.*[:|]|[^\p{L}\p{N}])");
    return name.toLower().remove(noise);
}

const TakeBone* sourceOf(const Take& take, const Bone& bone) {
    std::optional<std::size_t> index = indexOfName(take.bones, bone.name);
    const QString bare = bareBoneName(bone.name);
    for (std::size_t other = 0; !index && other < take.bones.size(); ++other) {
        index = bareBoneName(take.bones[other].name) == bare ? std::optional(other) : std::nullopt;
    }
    return index ? &take.bones[*index] : nullptr;
}

/// A bone that both skeletons have.
struct SharedBone {
    const Bone* own = nullptr;
    const TakeBone* theirs = nullptr;
    std::optional<std::size_t> parent; ///< the nearest shared one
    QVector3D ownSpan, theirSpan;      ///< at rest, to its furthest shared child
    QQuaternion axes;                  ///< from the take's axes for it to the character's
};

std::vector<SharedBone> sharedBones(const Take& take, const std::vector<Bone>& bones) {
    std::vector<SharedBone> shared;
    std::vector<std::optional<std::size_t>> nearest; // for each bone: itself, or the one above it
    for (const Bone& bone : bones) {
        const std::optional<std::size_t> parent =
            bone.parent == Bone::noParent ? std::nullopt : nearest[bone.parent];
        const TakeBone* source = sourceOf(take, bone);
        nearest.push_back(source != nullptr ? shared.size() : parent);
        if (source == nullptr) {
            continue;
        }
        if (parent && length(bone.position - shared[*parent].own->position) >
                          length(shared[*parent].ownSpan)) {
            shared[*parent].ownSpan = bone.position - shared[*parent].own->position;
            shared[*parent].theirSpan =
                source->rest.position - shared[*parent].theirs->rest.position;
        }
        shared.push_back({&bone, source, parent});
    }
    return shared;
}

/// A file with no skin may rest in any frame of its animation. Its axes can be taken as they are
/// if its bones run along the same ones as the character's.
bool canTrustAxes(const std::vector<SharedBone>& shared) {
    float disagreement = 0;
    for (const SharedBone& bone : shared) {
        if (bone.theirs->isBound) {
            return false;
        }
        const QVector3D own = bone.own->orientation.conjugated().rotatedVector(bone.ownSpan);
        const QVector3D theirs =
            bone.theirs->rest.orientation.conjugated().rotatedVector(bone.theirSpan);
        disagreement += length(own) * (angleBetween(own, theirs) - 0.3F);
    }
    return disagreement <= 0;
}

/// Swings each of the character's bones into the take's rest pose, and compares the axes there.
void matchAxes(std::vector<SharedBone>& shared) {
    std::vector<QQuaternion> swings;
    for (SharedBone& bone : shared) {
        const QQuaternion above = bone.parent ? swings[*bone.parent] : QQuaternion();
        const bool hasSpan = length(bone.ownSpan) > 1 && !bone.theirSpan.isNull();
        swings.push_back(hasSpan ? QQuaternion::rotationTo(above.rotatedVector(bone.ownSpan),
                                                           unit(bone.theirSpan)) *
                                       above
                                 : above);
        bone.axes =
            bone.theirs->rest.orientation.conjugated() * swings.back() * bone.own->orientation;
    }
}

RetargetedBone retarget(const SharedBone& bone, const SharedBone* parent, float scale) {
    // The bone as its parent sees it, in the axes that the parent has at rest.
    const auto relative = [&](const BonePlace& place, const BonePlace& above) {
        const QQuaternion back =
            parent == nullptr
                ? QQuaternion()
                : parent->own->orientation * (above.orientation * parent->axes).conjugated();
        // A scaled parent carries its children with it, which is no motion of their own.
        const float carried =
            std::max(std::cbrt(above.scale.x() * above.scale.y() * above.scale.z()), 1e-4F);
        QVector3D size; // each of the bone's axes takes that of the take's that lies nearest
        for (int axis = 0; axis < 3; ++axis) {
            QVector3D own;
            own[axis] = 1;
            const QVector3D theirs = bone.axes.rotatedVector(own);
            size[axis] = dot(theirs * theirs, place.scale) / carried;
        }
        return BonePlace{back.rotatedVector(place.position - above.position) / carried,
                         back * place.orientation * bone.axes, size};
    };
    const QVector3D home =
        relative(bone.theirs->rest, parent != nullptr ? parent->theirs->rest : BonePlace())
            .position;
    RetargetedBone result{bone.own->name, bone.theirs->name};
    for (std::size_t frame = 0; frame < bone.theirs->keys.size(); ++frame) {
        const auto& [time, place] = bone.theirs->keys[frame];
        const BonePlace local =
            relative(place, parent != nullptr ? parent->theirs->keys[frame].value : BonePlace());
        result.rotations.push_back(
            {time, rotationVectorOf(local.orientation * bone.own->orientation.conjugated())});
        result.translations.push_back({time, (local.position - home) * scale});
        result.stretches.push_back({time, local.scale - QVector3D(1, 1, 1)});
    }
    return result;
}

} // namespace

std::vector<RetargetedBone> retargetBones(const Take& take, const std::vector<Bone>& bones) {
    std::vector<SharedBone> shared = sharedBones(take, bones);
    if (!canTrustAxes(shared)) {
        matchAxes(shared);
    }
    // From the take's unit to this character's size.
    QVector2D lengths;
    for (const SharedBone& bone : shared) {
        lengths += {length(bone.ownSpan), length(bone.theirSpan)};
    }
    const float scale = lengths.y() > 0 ? lengths.x() / lengths.y() : take.millimetresPerUnit;
    std::vector<RetargetedBone> result;
    result.reserve(shared.size());
    for (const SharedBone& bone : shared) {
        result.push_back(retarget(bone, bone.parent ? &shared[*bone.parent] : nullptr, scale));
    }
    return result;
}

} // namespace furrow
