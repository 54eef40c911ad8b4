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

QStringList Character::poseNames() const {
    return controlNames() + namesOf(bones);
}

std::vector<Sheet> Character::skinSheets() const {
    std::set<Sheet> sheets;
    for (const Patch& patch : skinPatches()) {
        sheets.insert(sheetOf(patch));
    }
    return {sheets.begin(), sheets.end()};
}

std::vector<Triangle> Character::skinTriangles() const {
    return sourceTriangles(*surface, skinPatches());
}

std::vector<bool> Character::skinParts() const {
    std::vector<bool> isSkin;
    isSkin.reserve(parts.size());
    for (const Part& part : parts) {
        isSkin.push_back(part.role == PartRole::Skin);
    }
    return isSkin;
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

std::vector<Patch> Character::bodyPatches() const {
    std::vector<Patch> patches = surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        const Part& part = parts[patch.part];
        return part.isSeeThrough() || (!part.visible && part.role == PartRole::Plain);
    });
    return patches;
}

} // namespace furrow
