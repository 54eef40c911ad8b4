#include "model/character/character.h"

#include "model/core/names.h"
#include "model/mesh/surface_point.h"

#include <set>

namespace furrow {

QStringList Character::controlNames() const {
    return namesOf(expressions) + namesOf(shapes);
}

std::vector<Patch> Character::skinPatches(std::optional<Sheet> sheet) const {
    std::vector<Patch> patches = surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        return parts[patch.part].role != PartRole::Skin || (sheet && sheetOf(patch) != *sheet);
    });
    return patches;
}

std::vector<Sheet> Character::skinSheets() const {
    std::set<Sheet> sheets;
    for (const Patch& patch : skinPatches()) {
        sheets.insert(sheetOf(patch));
    }
    return {sheets.begin(), sheets.end()};
}

std::vector<Triangle> Character::skinTriangles() const {
    std::vector<Triangle> triangles;
    for (const Patch& patch : skinPatches()) {
        for (Index index = 0; index < patch.triangleCount; ++index) {
            triangles.push_back(sourcesOf(*surface, patch.firstTriangle + index));
        }
    }
    return triangles;
}

std::set<int> Character::tiles(std::optional<std::size_t> part) const {
    std::set<int> found;
    for (const Patch& patch : surface->patches()) {
        if (part.value_or(patch.part) == patch.part) {
            found.insert(patch.tile);
        }
    }
    return found;
}

std::vector<Patch> Character::visiblePatches(PartRole role) const {
    std::vector<Patch> patches = surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        return !parts[patch.part].visible || parts[patch.part].role != role;
    });
    return patches;
}

std::vector<Patch> Character::solidPatches() const {
    std::vector<Patch> patches = surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        return !parts[patch.part].visible || parts[patch.part].isSeeThrough();
    });
    return patches;
}

} // namespace furrow
