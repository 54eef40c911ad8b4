#include "widgets/studio/asset_loading.h"

#include "model/character/edits.h"
#include "model/core/error.h"
#include "model/core/names.h"
#include "model/import/relink.h"
#include "model/import/shape_files.h"
#include "model/look/environment.h"

namespace furrow {
namespace {

template <class Named>
std::size_t stillThere(const std::vector<Named>& items, const QString& name) {
    if (const std::optional<std::size_t> index = indexOfName(items, name)) {
        return *index;
    }
    throw Error(phrase("\"%1\" was renamed or removed while its file was being read.", name));
}

QString nameFromFile(const QString& path) {
    return QFileInfo(path).baseName();
}

Document::Edit adding(const std::vector<Shape>& shapes) {
    return [shapes](Character& character) { addShapes(character, shapes); };
}

} // namespace

void loadShapeFolder(Studio& studio, const QString& folder) {
    studio.editInBackground("Add Shapes", [folder](const Character& now, Progress& progress) {
        return adding(readShapeFolder(now, folder, progress));
    });
}

void loadShapeFiles(Studio& studio, const QStringList& paths) {
    studio.editInBackground("Add Shapes", [paths](const Character& now, Progress& progress) {
        return adding(readShapeFiles(now, paths, progress));
    });
}

void loadPartTexture(Studio& studio, std::size_t part, MapKind kind, const QString& path) {
    studio.editInBackground("Load Texture", [=](const Character& now, Progress&) {
        return [=, texture = readTexture(path, now.tiles())](Character& character) {
            setPartTexture(character, part, kind, texture);
        };
    });
}

void loadSkinTexture(Studio& studio, MapKind kind, const QString& path) {
    studio.editInBackground("Load Texture", [=](const Character& now, Progress&) {
        return [=, texture = readTexture(path, now.tiles())](Character& character) {
            setSkinTexture(character, kind, texture);
        };
    });
}

void relinkFromFolder(Studio& studio, const QString& folder) {
    studio.editInBackground("Relink Textures", [folder](const Character& now, Progress& progress) {
        return [found = findMissingTextures(now, folder, progress)](Character& character) {
            relinkTextures(character, found);
        };
    });
}

void loadProbe(Studio& studio, const QString& path) {
    studio.editInBackground("Load Light Probe", [path](const Character&, Progress&) {
        return [probe = readProbe(path)](Character& character) { character.probe = probe; };
    });
}

void loadWrinkleMap(Studio& studio, const QString& layer, const QString& path,
                    const WrinkleMapOptions& options) {
    studio.editInBackground("Load Layer Map", [=](const Character& now, Progress&) {
        return [=, putOn = layerMapFrom(readTexture(path, now.tiles()), now, options)](
                   Character& character) {
            const auto bare = std::ranges::find_if(
                character.layers, [](const WrinkleLayer& one) { return one.isBare(); });
            auto index = std::size_t(bare - character.layers.begin());
            if (!layer.isEmpty()) {
                index = stillThere(character.layers, layer);
            } else if (bare == character.layers.end()) {
                index = addLayer(character, nameFromFile(path));
            }
            putOn(character.layers[index]);
        };
    });
}

void loadZoneMask(Studio& studio, const QString& zone, const QString& path, MaskChannel channel,
                  int textureSet) {
    studio.editInBackground("Load Mask", [=](const Character& now, Progress&) {
        return [=, masks = maskFrom(readTexture(path, now.tiles()), now, channel, textureSet)](
                   Character& character) {
            replaceSet(character.zones[stillThere(character.zones, zone)].masks, masks, textureSet);
        };
    });
}

void loadMasksAsZones(Studio& studio, const QString& layer, const QString& path, int textureSet) {
    studio.editInBackground("Load Masks", [=](const Character& now, Progress&) {
        const Texture texture = readTexture(path, now.tiles());
        std::vector<std::pair<QString, SheetMap<Mask>>> zones;
        for (const MaskChannel channel : maskChannelsOf(texture)) {
            const QString suffix =
                channel == MaskChannel::Grey ? QString() : QString(' ') + "RGBA"[int(channel)];
            zones.emplace_back(nameFromFile(path) + suffix,
                               maskFrom(texture, now, channel, textureSet));
        }
        return [=](Character& character) {
            const std::size_t index =
                layer.isEmpty() ? lastOrNewLayer(character) : stillThere(character.layers, layer);
            for (const auto& [name, masks] : zones) {
                const std::size_t zone = addZone(character, index, name);
                character.zones[zone].masks = masks;
            }
        };
    });
}

void loadSkinMap(Studio& studio, SkinMap kind, const QString& path) {
    studio.editInBackground("Load Skin Map", [=](const Character& now, Progress&) {
        return [=, masks = maskFrom(readTexture(path, now.tiles()), now, MaskChannel::Grey, 0,
                                    unpaintedValue(kind))](Character& character) {
            replaceSet(masksOf(character, kind), masks, 0);
        };
    });
}

} // namespace furrow
