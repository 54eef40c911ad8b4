#include "model/rigging/markers/lip_bones.h"

#include "model/anatomy/face/face_frame.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/markers/marker_weights.h"

namespace furrow {
namespace {

struct LipPlace {
    const char* name;
    float across; ///< in FaceFrame's millimetres
    float facing; ///< the Y that its skin's normal tends to
};

constexpr std::array<LipPlace, 6> lipPlaces{{
    {"Lip_Upper_L", 13, -1},
    {"Lip_Upper_M", 0, -1},
    {"Lip_Upper_R", -13, -1},
    {"Lip_Lower_L", 13, 1},
    {"Lip_Lower_M", 0, 1},
    {"Lip_Lower_R", -13, 1},
}};

/// The foremost skin at the line of the lips that faces the other lip.
Index lipVertex(const Character& character, const FaceFrame& face, const SkinDistances& skin,
                const LipPlace& place) {
    std::pair<float, Index> best{Bounds::huge, 0};
    for (Index vertex = 0; vertex < character.mesh().positions.size(); ++vertex) {
        const QVector3D local = face.localOf(character.mesh().positions[vertex]);
        const float off = std::hypot(local.x() - place.across, local.y() + 69);
        if (off < 8 && skin.isSkin(vertex) &&
            character.surface->restNormals()[vertex].y() * place.facing > 0.7F) {
            best = std::min(best, {off - 0.5F * local.z(), vertex});
        }
    }
    if (best.first == Bounds::huge) {
        throw Error("No parted lips were found on this mesh. Add bones by hand in Bones.");
    }
    return best.second;
}

} // namespace

void addLipBones(Character& character) {
    if (character.rig.markerBones.empty()) {
        throw Error("Import marker motion first. The lip bones follow its bones.");
    }
    const Character before = character;
    const FaceFrame face(before);
    const SkinDistances skin(before);
    for (const LipPlace& place : lipPlaces) {
        if (indexOfName(character.bones, place.name)) {
            throw Error(phrase("There is a bone called %1 already.", place.name));
        }
        const Index vertex = lipVertex(before, face, skin, place);
        const QVector3D point = before.mesh().positions[vertex];
        const auto holders =
            std::ranges::equal_range(before.mesh().influences, vertex, {}, &Influence::vertex);
        appendNew(character.bones,
                  {place.name,
                   holders.empty() ? Bone::noParent
                                   : int(std::ranges::max(holders, {}, &Influence::weight).bone),
                   point, QQuaternion::rotationTo({0, 1, 0}, {0, 0, 1})});
        std::vector<float> weights = skin.from(point, vertex);
        for (float& weight : weights) {
            weight = 0.8F * smoothstep(11 * face.scale(), 0, weight);
        }
        setBoneWeights(character, character.bones.size() - 1, weights);
    }
    for (Clip& clip : character.clips) {
        if (clip.placement) {
            addLipTracks(character, clip);
        }
    }
}

void addLipTracks(const Character& character, Clip& clip) {
    for (const LipPlace& place : lipPlaces) {
        if (const BoneId bone = idOfName(character.bones, place.name)) {
            const Track<QVector3D> still({{0, {}}, {clip.seconds, {}}});
            clip.translations.try_emplace(bone, still);
            clip.rotations.try_emplace(bone, still);
        }
    }
}

} // namespace furrow
