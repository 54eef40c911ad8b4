#include "model/anatomy/transfer/followers.h"

#include "model/anatomy/face/face_frame.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/base/mesh/shells.h"

namespace furrow {
namespace {

/// Vertices that the skin shares keep the skin's offsets.
std::vector<bool> skinVertices(const Character& character) {
    std::vector<bool> isSkin(character.mesh().positions.size());
    for (const Patch& patch : character.skinPatches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            isSkin[vertex.source] = true;
        }
    }
    return isSkin;
}

std::vector<Patch> patchesWith(const Character& character, std::initializer_list<PartRole> roles) {
    std::vector<Patch> patches = character.surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        return std::ranges::count(roles, character.parts[patch.part].role) == 0;
    });
    return patches;
}

void followSkin(const Character& character, const std::vector<Patch>& patches,
                const std::vector<bool>& isSkin, std::vector<QVector3D>& offsets) {
    const Surface& surface = *character.surface;
    const RayCaster skin(surface, character.mesh().positions, character.skinPatches());
    for (const Patch& patch : patches) {
        for (const SurfaceVertex& vertex : surface.verticesOf(patch)) {
            const auto hit = isSkin[vertex.source]
                                 ? std::nullopt
                                 : skin.nearest(character.mesh().positions[vertex.source], 30);
            if (hit) {
                offsets[vertex.source] = valueAt(surface, hit->place, offsets);
            }
        }
    }
}

/// Of the skin over the jawbone, from the chin to halfway along each side. Lips slide over the
/// teeth.
QMatrix4x4 jawMotion(const Character& character, const FaceFrame& face,
                     const std::vector<bool>& isMeasured, const std::vector<QVector3D>& offsets) {
    std::vector<MovedPoint> jaw;
    for (std::size_t vertex = 0; vertex < offsets.size(); ++vertex) {
        const QVector3D position = character.mesh().positions[vertex];
        const QVector3D local = face.localOf(position);
        if (isMeasured[vertex] && local.y() < -92 && local.y() > -122 && local.z() > -15) {
            jaw.push_back({position, position + offsets[vertex]});
        }
    }
    return jaw.size() < 4 ? QMatrix4x4() : fitCommonMotion(jaw, 1);
}

void followJaw(const Character& character, const std::vector<Patch>& patches,
               const std::vector<bool>& isSkin, const std::vector<bool>& isMeasured,
               std::vector<QVector3D>& offsets) {
    const FaceFrame face(character);
    const QMatrix4x4 jaw = jawMotion(character, face, isMeasured, offsets);
    const auto positionOf = [&](Index vertex) { return character.surface->restPosition(vertex); };
    // The teeth meet at about the lips' height, and a little higher further back.
    const auto aboveBite = [&](QVector3D point) {
        const QVector3D local = face.localOf(point);
        return local.y() + 71 + 0.15F * (local.z() - 20);
    };
    for (const Shell& shell : shellsOf(*character.surface, patches)) {
        Bounds box;
        for (const Index vertex : shell.vertices) {
            box.add(positionOf(vertex));
        }
        // A tooth or a row of them moves whole; the lining of the mouth has to stretch.
        const bool isWhole = box.size().y() < 35 * face.scale();
        for (const Index vertex : shell.vertices) {
            const QVector3D position = positionOf(vertex);
            const float lowness = isWhole ? float(aboveBite(box.centre()) < 0)
                                          : smoothstep(5, 0, aboveBite(position));
            if (const Index source = character.surface->vertices()[vertex].source;
                !isSkin[source]) {
                offsets[source] = (jaw.map(position) - position) * lowness;
            }
        }
    }
}

} // namespace

void moveFollowers(const Character& character, const std::vector<bool>& isMeasured,
                   std::vector<QVector3D>& offsets) {
    const std::vector<bool> isSkin = skinVertices(character);
    if (const auto cards =
            patchesWith(character, {PartRole::HairCard, PartRole::TearLine, PartRole::EyeShadow});
        !cards.empty()) {
        followSkin(character, cards, isSkin, offsets);
    }
    if (const auto teeth = patchesWith(character, {PartRole::Teeth}); !teeth.empty()) {
        followJaw(character, teeth, isSkin, isMeasured, offsets);
    }
}

} // namespace furrow
