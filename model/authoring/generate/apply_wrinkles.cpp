// Merges generated wrinkles with what the artist has made and changed.
#include "model/authoring/generate/auto_wrinkle.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/json/driver_json.h"

#include <QCryptographicHash>
#include <QJsonDocument>

namespace furrow {
namespace {

QString fingerprintOf(const WrinkleZone& zone, const Character& character) {
    QCryptographicHash hash(QCryptographicHash::Md5);
    hash.addData(
        QJsonDocument(QJsonArray{zone.name, toJson(zone.weights, character), toJson(zone.flush),
                                 toJson(zone.driver, character), toJson(zone.curve), zone.isMuted})
            .toJson());
    for (const auto& [tile, mask] : zone.masks) {
        const Raster<Mask::Value> texels = mask->dense();
        hash.addData(QByteArray::number(tile.udim));
        hash.addData(std::as_bytes(texels.texels()));
    }
    return QString::fromLatin1(hash.result().toHex());
}

/// Whether most of a crease lies on the line of another.
bool runsAlong(const Crease& crease, const std::vector<CreaseSample>& line, float width) {
    const auto isOnLine = [&](const CreasePoint& point) {
        return std::ranges::any_of(line, [&](const CreaseSample& sample) {
            return length(sample.position - point.position) < width / 2;
        });
    };
    return 2 * std::ranges::count_if(crease.points, isOnLine) > std::ssize(crease.points);
}

void replaceGeneratedCreases(WrinkleLayer& layer, Creases fresh) {
    for (const Crease& retired : *layer.origin->retired) {
        Crease plain = retired;
        plain.irregularity = 0;
        std::erase_if(fresh, [&, line = traceCrease(plain)](const Crease& crease) {
            return runsAlong(crease, line, std::min(crease.width, retired.width));
        });
    }
    std::ranges::remove_copy_if(*layer.creases, std::back_inserter(fresh), &Crease::isGenerated);
    layer.creases = Shared(std::move(fresh));
}

class WrinkleMerge {
public:
    explicit WrinkleMerge(Character& character) : m_character(character) {
        for (std::size_t index = 0; index < character.layers.size(); ++index) {
            if (const std::optional<LayerOrigin>& origin = character.layers[index].origin) {
                m_unclaimed.insert(index);
                m_removed += origin->zones;
            }
        }
        for (const WrinkleZone& zone : character.zones) {
            m_removed.removeAll(zone.origin.key);
        }
        std::erase_if(character.zones, [&](const WrinkleZone& zone) {
            const std::optional<LayerOrigin>& home = character.layers[zone.layer].origin;
            return home && home->zones.contains(zone.origin.key) &&
                   zone.origin.fingerprint == fingerprintOf(zone, character);
        });
    }

    /// Claims the earlier layer that had most of the same zones, if one had any.
    std::optional<std::size_t> claimFor(const GeneratedLayer& generated) {
        const QStringList keys = zoneKeysOf(generated);
        const auto shared = [&](std::size_t layer) {
            return std::ranges::count_if(m_character.layers[layer].origin->zones,
                                         [&](const QString& key) { return keys.contains(key); });
        };
        const auto best = std::ranges::max_element(m_unclaimed, {}, shared);
        if (best == m_unclaimed.end() || shared(*best) == 0) {
            return std::nullopt;
        }
        return m_unclaimed.extract(best).value();
    }

    void add(const GeneratedLayer& generated, std::optional<std::size_t> claimed) {
        const std::size_t index = claimed ? *claimed : spareLayer(generated.name);
        m_character.layers[index].origin->zones = zoneKeysOf(generated);
        replaceGeneratedCreases(m_character.layers[index], generated.creases);
        for (WrinkleZone zone : generated.zones) {
            const auto isTheSame = [&](const WrinkleZone& kept) {
                return kept.origin.key == zone.origin.key;
            };
            zone.layer = index;
            if (std::ranges::none_of(m_character.zones, isTheSame) &&
                !m_removed.contains(zone.origin.key) && m_character.zones.size() < mostZones) {
                WrinkleZone& added = m_character.zones[insertZone(m_character, zone)];
                added.origin.fingerprint = fingerprintOf(added, m_character);
            }
        }
    }

    /// Earlier layers that this run has no use for keep only the artist's work, or go.
    void finish() {
        for (const std::size_t index : m_unclaimed) {
            WrinkleLayer& layer = m_character.layers[index];
            layer.origin->zones.clear();
            if (std::ranges::count(m_character.zones, index, &WrinkleZone::layer) == 0) {
                replaceGeneratedCreases(layer, {});
                if (layer.isBare()) {
                    removeLayer(m_character, index);
                }
            }
        }
    }

private:
    static QStringList zoneKeysOf(const GeneratedLayer& generated) {
        QStringList keys;
        for (const WrinkleZone& zone : generated.zones) {
            keys.append(zone.origin.key);
        }
        return keys;
    }

    /// An earlier layer that nothing has claimed, or a new one.
    std::size_t spareLayer(const QString& name) {
        if (m_unclaimed.empty()) {
            const std::size_t index = addLayer(m_character, name);
            m_character.layers[index].origin = LayerOrigin();
            return index;
        }
        return m_unclaimed.extract(m_unclaimed.begin()).value();
    }

    Character& m_character;
    std::set<std::size_t, std::greater<>> m_unclaimed; ///< the last first, for removing them
    QStringList m_removed;
};

} // namespace

void applyWrinkles(Character& character, const std::vector<GeneratedLayer>& generated) {
    WrinkleMerge merge(character);
    // All claims come first, or a new group could take the layer of one that follows it.
    std::vector<std::optional<std::size_t>> claims;
    claims.reserve(generated.size());
    for (const GeneratedLayer& layer : generated) {
        claims.push_back(merge.claimFor(layer));
    }
    for (std::size_t index = 0; index < generated.size(); ++index) {
        merge.add(generated[index], claims[index]);
    }
    merge.finish();
}

} // namespace furrow
