#include "model/character/stored/character.h"

#include "model/base/core/names.h"
#include "model/base/mesh/surface_point.h"

#include <set>

namespace furrow {

Character::Character() = default;
Character::Character(const Character& other) = default;
Character::Character(Character&& other) noexcept = default;
Character& Character::operator=(const Character& other) = default;
Character& Character::operator=(Character&& other) noexcept = default;
Character::~Character() = default;
bool Character::operator==(const Character& other) const = default;

QStringList Character::controlNames() const {
    return namesOf(expressions) + namesOf(shapes);
}

std::vector<Patch> Character::skinPatches(std::optional<Tile> tile) const {
    std::vector<Patch> patches = surface->patches();
    std::erase_if(patches, [&](const Patch& patch) {
        return parts[patch.part].role != PartRole::Skin || (tile && tileOf(patch) != *tile);
    });
    return patches;
}

std::vector<ControlId> Character::controlIds() const {
    std::vector<ControlId> ids = idsOf(expressions);
    std::ranges::copy(idsOf(shapes), std::back_inserter(ids));
    return ids;
}

ControlId Character::controlNamed(const QString& wanted) const {
    const ControlId expression = idOfName(expressions, wanted);
    return expression ? expression : idOfName(shapes, wanted);
}

QString Character::nameOf(ControlId control) const {
    return nameOfId(expressions, control) + nameOfId(shapes, control);
}

QString Character::nameOf(const Channel& channel) const {
    return channel.kind == ChannelKind::Weight ? nameOf(channel.control) : nameOf(channel.bone);
}

std::vector<Channel> Character::sortedChannels(const Clip& clip) const {
    std::multimap<std::pair<ChannelKind, QString>, Channel> byName;
    for (const Channel& channel : channelsOf(clip)) {
        byName.emplace(std::pair(channel.kind, nameOf(channel)), channel);
    }
    std::vector<Channel> channels;
    channels.reserve(byName.size());
    for (const auto& entry : byName) {
        channels.push_back(entry.second);
    }
    return channels;
}

bool Character::takesPosesOf(const Character& other) const {
    const auto hasAll = [](const auto& own, const auto& wanted) {
        return own == wanted || std::ranges::all_of(wanted, [&](auto id) {
                   return std::ranges::find(own, id) != own.end();
               });
    };
    return hasAll(controlIds(), other.controlIds()) && hasAll(idsOf(bones), idsOf(other.bones));
}

QStringList Character::meshObjectNames() const {
    QStringList names;
    for (const Index object :
         std::set(mesh().polygonObjects.begin(), mesh().polygonObjects.end())) {
        names.append(objects[object].name);
    }
    return names;
}

std::vector<Tile> Character::skinTiles() const {
    std::set<Tile> tiles;
    for (const Patch& patch : skinPatches()) {
        tiles.insert(tileOf(patch));
    }
    return {tiles.begin(), tiles.end()};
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
