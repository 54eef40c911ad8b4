#include "model/rigging/fit/rig_fit.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/catalogue.h"
#include "model/import/clips/take_binding.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/fit/rig_problem.h"

#include <numeric>

namespace furrow {
namespace {

/// Where a new bone's skin is, and whose it was.
struct BoneHome {
    std::size_t number = 0; ///< the solver's
    float skin = 0;
    QVector3D centre, normal;
    std::vector<float> takenFrom;
};

std::vector<BoneHome> homesOfNewBones(const Character& start, const Skinning& skinning) {
    const std::size_t given = start.bones.size();
    std::vector<BoneHome> homes(skinning.boneCount - given,
                                {.takenFrom = std::vector<float>(given)});
    std::vector<float> squares(homes.size());
    for (const auto& [vertex, bone, weight] : skinning.influences) {
        if (bone < given) {
            continue;
        }
        BoneHome& home = homes[bone - given];
        home.number = bone;
        home.skin += weight;
        squares[bone - given] += square(weight) + 1e-20F;
        home.centre = mix(home.centre, start.mesh().positions[vertex],
                          (square(weight) + 1e-20F) / squares[bone - given]);
        home.normal += start.surface->restNormals()[vertex] * square(weight);
        for (const Influence& old :
             std::ranges::equal_range(start.mesh().influences, vertex, {}, &Influence::vertex)) {
            home.takenFrom[old.bone] += old.weight * weight;
        }
    }
    std::ranges::stable_sort(homes, {}, [](const BoneHome& home) { return -home.centre.y(); });
    return homes;
}

/// Adds the solver's bones to `start`, from the top down, and renumbers the skinning to match. Each
/// is the child of the bone whose skin it took. With no bones before, the largest carries the rest.
void addNewBones(Character& start, Skinning& skinning) {
    const std::size_t given = start.bones.size();
    std::vector<BoneHome> homes = homesOfNewBones(start, skinning);
    if (given == 0) {
        const auto largest = std::ranges::max_element(homes, {}, &BoneHome::skin);
        std::rotate(homes.begin(), largest, largest + 1);
    }
    std::vector<Index> numbers(skinning.boneCount);
    std::iota(numbers.begin(), numbers.end(), 0);
    int count = 0;
    for (const BoneHome& home : homes) {
        numbers[home.number] = Index(start.bones.size());
        if (start.bones.empty()) {
            start.bones.push_back({"Base", Bone::noParent, home.centre});
            continue;
        }
        QString name;
        while (name.isEmpty() || indexOfName(start.bones, name)) {
            name = "Fit_" + QString::number(++count).rightJustified(2, '0');
        }
        appendNew(start.bones, boneUnder(start, name, home.centre, home.normal));
        start.bones.back().parent =
            int(std::ranges::max_element(home.takenFrom) - home.takenFrom.begin());
    }
    for (Influence& influence : skinning.influences) {
        influence.bone = numbers[influence.bone];
    }
    for (std::vector<QMatrix4x4>& motions : skinning.motions) {
        const std::vector<QMatrix4x4> before = motions;
        for (std::size_t bone = 0; bone < before.size(); ++bone) {
            motions[numbers[bone]] = before[bone];
        }
    }
}

/// The same rotation, with as many whole turns added as bring it nearest to the one before.
QVector3D continuedRotation(QVector3D rotation, QVector3D before) {
    const QVector3D axis = unit(rotation, unit(before));
    return rotation + axis * (360 * std::round(dot(before - rotation, axis) / 360));
}

Clip clipOf(const Character& character, const Skinning& skinning, const Performance& performance) {
    const std::vector<Bone>& bones = character.bones;
    std::vector<std::vector<Key<QVector3D>>> rotations(bones.size());
    std::vector<std::vector<Key<QVector3D>>> translations(bones.size());
    for (std::size_t frame = 0; frame < performance.frameCount(); ++frame) {
        const Pose carried = performance.carriedPose(frame);
        const std::vector<QMatrix4x4>& motions = skinning.motions[frame];
        for (std::size_t index = 0; index < bones.size(); ++index) {
            const Bone& bone = bones[index];
            const QMatrix4x4 local = bone.parent == Bone::noParent
                                         ? motions[index]
                                         : motions[bone.parent].inverted() * motions[index];
            const QVector3D rotation =
                rotationVectorOf(QQuaternion::fromRotationMatrix(local.toGenericMatrix<3, 3>())) +
                valueOf(carried.rotations, bone.id);
            rotations[index].push_back(
                {performance.timeOf(frame),
                 continuedRotation(rotation,
                                   frame > 0 ? rotations[index].back().value : rotation)});
            translations[index].push_back(
                {performance.timeOf(frame), local.map(bone.position) - bone.position +
                                                valueOf(carried.translations, bone.id)});
        }
    }
    Clip clip{performance.name() + " on bones",
              performance.timeOf(std::max<std::size_t>(performance.frameCount() - 1, 1)),
              performance.framesPerSecond(), false};
    const auto keep = [](Tracks<BoneId, QVector3D>& tracks, BoneId bone,
                         std::vector<Key<QVector3D>>& keys, float noise) {
        if (std::ranges::any_of(
                keys, [&](const Key<QVector3D>& key) { return length(key.value) > noise; })) {
            tracks[bone] = Shared(std::move(keys));
        }
    };
    for (std::size_t index = 0; index < bones.size(); ++index) {
        keep(clip.rotations, bones[index].id, rotations[index], 1e-4F);
        keep(clip.translations, bones[index].id, translations[index],
             1e-6F * character.surface->bounds().radius());
    }
    return clip;
}

} // namespace

FittedRig fitRig(const Character& character, const Performance& performance, Progress& progress,
                 const std::function<void(float)>& onRound) {
    if (performance.timeOf(performance.frameCount()) > longestClip) {
        throw Error("The performance is longer than a clip can be.");
    }
    Progress ofProblem(progress, 0, 0.03);
    RigProblem problem = rigProblem(character, performance, ofProblem);
    const Settings& settings = character.settings;
    Progress ofSolver(progress, 0.03, 0.97);
    Skinning skinning =
        fitSkinning(problem.skinning,
                    {std::size_t(std::lround(settings[setting::rigBones])) + problem.bystanders,
                     std::size_t(std::lround(settings[setting::rigInfluences])),
                     settings[setting::rigSmoothness], settings[setting::rigEffort], onRound},
                    ofSolver);
    Character& rigged = problem.start;
    const auto given = std::ssize(rigged.bones);
    addNewBones(rigged, skinning);
    return {problem.replacedBones,
            {rigged.bones.begin() + given, rigged.bones.end()},
            skinning.influences,
            clipOf(rigged, skinning, performance),
            skinning.rmsError,
            skinning.worstError,
            performance.timeOf(skinning.worstFrame),
            skinning.wasCutShort};
}

QStringList applyFittedRig(Character& character, const FittedRig& fitted) {
    const std::vector<Clip> before = character.clips;
    removeBones(character, fitted.replacedBones);
    QStringList losses;
    for (std::size_t index = 0; index < before.size(); ++index) {
        if (before[index] != character.clips[index] && before[index].id != character.rig.clip) {
            losses.append(
                phrase("The clip \"%1\" has lost its keys on the bones that were replaced. To keep "
                       "them, undo, and lock those bones' weights.",
                       before[index].name));
        }
    }
    for (const Bone& bone : fitted.newBones) {
        character.bones.push_back(bone);
        character.rig.madeBones.insert(bone.id);
    }
    character.surface = Shared(character.surface->withInfluences(fitted.influences));
    if (const std::optional<std::size_t> last = indexOfId(character.clips, character.rig.clip)) {
        character.clips[*last] = fitted.clip;
        character.clips[*last].name = before[*last].name;
        character.clips[*last].id = before[*last].id;
    } else {
        const std::size_t added = addClip(character, fitted.clip);
        character.rig.clip = character.clips[added].id;
    }
    // The texture frames of the source fit the new clip too.
    const auto colourOf = [&](ClipId id) {
        const std::optional<std::size_t> clip = indexOfId(before, id);
        return clip ? before[*clip].colour : ClipColour();
    };
    const ClipColour own = colourOf(character.rig.clip);
    character.clips[indexOfId(character.clips, character.rig.clip).value()].colour =
        own.frames.isEmpty() ? colourOf(character.rig.source.clip) : own;
    return losses;
}

QString describeFit(const Character& character, const FittedRig& fitted) {
    const bool hasFewer = float(character.bones.size()) < character.settings[setting::rigBones];
    const QString remark = fitted.wasCutShort ? " It was stopped early."
                                              : (hasFewer ? " More bones would not help." : "");
    return phrase("The rig has %1. Its RMS error is %2 mm, and its worst %3 mm, at %4 s.%5",
                  counted(character.bones.size(), "bone"), QString::number(fitted.rmsError, 'f', 3),
                  QString::number(fitted.worstError, 'f', 2),
                  QString::number(fitted.worstSeconds, 'f', 2), remark);
}

std::vector<float> fitErrors(std::span<const QVector3D> posed, const Performance& performance,
                             float seconds) {

    std::vector<float> errors(posed.size());
    std::ranges::transform(posed, performance.targetsAt(seconds), errors.begin(),
                           [](QVector3D a, QVector3D b) { return length(a - b); });
    return errors;
}

} // namespace furrow
