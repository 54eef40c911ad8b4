#include "model/export/content/engine_zones.h"

#include "model/authoring/relief/coverage.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/rig/zone_drive.h"
#include "model/character/surface/texel_map.h"
#include "model/export/content/pattern_fit.h"

namespace furrow {
namespace {

/// Generated masks trail off over the whole head, and would cost textures on every tile.
constexpr float faintestMask = 0.01F;
constexpr std::size_t mostShapePatterns = 12;
constexpr std::size_t mostBonePatterns = 8;

/// The poses of bones alone that the character is known to take.
std::vector<Pose> knownBonePoses(const Character& character) {
    constexpr int samplesOfAClip = 12;
    std::vector<Pose> poses;
    const auto add = [&](Pose pose) {
        pose.weights.clear();
        if (pose != Pose()) {
            poses.push_back(std::move(pose));
        }
    };
    for (const Expression& expression : character.expressions) {
        add(expression.pose);
    }
    const Joints joints(character);
    for (const std::size_t bone : joints.hinges()) {
        add({{}, {{character.bones[bone].id, joints.hingeRotation(bone, HingeDriver().tightest)}}});
    }
    for (const Clip& clip : character.clips) {
        for (int sample = 1; sample <= samplesOfAClip; ++sample) {
            add(poseAt(clip, clip.seconds * float(sample) / samplesOfAClip));
        }
    }
    return poses;
}

/// Bakes one zone.
class ZoneBake {
public:
    ZoneBake(const Character& character, const VertexMasks& masksFrom, const WrinkleZone& zone,
             Progress& progress)
        : m_character(character), m_masksFrom(masksFrom), m_zone(zone), m_progress(progress) {
        if (const auto* bones = std::get_if<BonePoseDriver>(&zone.driver)) {
            splitByBone(*bones);
        } else {
            fitStrain();
        }
        addTable();
    }

    const std::vector<WrinkleZone>& zones() const { return m_baked; }
    const QString& remark() const { return m_remark; }

private:
    /// What cancels the zone cancels each of its parts.
    void add(const Pattern& pattern, const Driver& driver, const ResponseCurve& curve,
             Weights weights = {}) {
        WrinkleZone part = m_zone;
        part.name = phrase("%1 (%2)", m_zone.name, m_baked.size() + 1);
        part.driver = driver;
        part.curve = curve;
        for (const auto& [control, amount] : m_zone.weights) {
            setValue(weights, control, valueOf(weights, control) + std::min(amount, 0.0F));
        }
        part.weights = std::move(weights);
        part.masks = confined(m_masksFrom(pattern));
        if (!part.masks.empty()) {
            m_baked.push_back(std::move(part));
        }
    }

    TileMap<Mask> confined(const TileMap<Mask>& masks) const {
        if (m_zone.masks.empty()) {
            return masks;
        }
        TileMap<Mask> products;
        for (const auto& [tile, mask] : masks) {
            if (const Shared<Mask> own = pictureOn(m_zone.masks, tile)) {
                Raster<float> values = mask->values();
                std::ranges::transform(values.texels(),
                                       own->values().resized(values.size()).texels(),
                                       values.texels().begin(), std::multiplies());
                if (Mask product(values); !product.isAll(0)) {
                    products[tile] = Shared(std::move(product));
                }
            }
        }
        return products;
    }

    void splitByBone(const BonePoseDriver& driver) {
        const Joints joints(m_character);
        for (std::size_t bone = 0; bone < m_character.bones.size(); ++bone) {
            m_progress.poll();
            if (joints.towards(bone, bonePoseOf(driver.reference, m_character.bones[bone].id),
                               {})) {
                Pattern moved(m_character.mesh().positions.size());
                for (const Influence& influence : m_character.mesh().influences) {
                    moved[influence.vertex] +=
                        influence.bone == bone && influence.weight > 0 ? 1 : 0;
                }
                add(moved,
                    BonePoseDriver{driver.reference, BoneMask::Painted, m_character.bones[bone].id},
                    m_zone.curve);
            }
        }
        m_remark = phrase(
            "The zone \"%1\" follows skin weights, which is baked into %2, one for each bone.",
            m_zone.name, counted(m_baked.size(), "mask"));
    }

    /// The zone's weight at each vertex in each pose, where it can show.
    std::vector<Pattern> patternsIn(const std::vector<Pose>& poses) const {
        Pattern shown(m_character.mesh().positions.size());
        for (const Patch& patch : m_character.skinPatches()) {
            const Shared<Mask> mask = pictureOn(m_zone.masks, m_character.tileOf(patch));
            for (const SurfaceVertex& vertex : m_character.surface->verticesOf(patch)) {
                if (m_zone.masks.empty() ||
                    (mask && mask->sample(vertex.st.x(), vertex.st.y()) > 0)) {
                    shown[vertex.source] = 1;
                }
            }
        }
        WrinkleZone alone = m_zone;
        alone.weights.clear();
        const Rig rig = Rig(m_character).withZones({alone});
        std::vector<Pattern> patterns;
        for (const Pose& pose : poses) {
            m_progress.poll();

            Pattern& pattern = patterns.emplace_back(PosedRig(rig, pose).vertexWeights(0));
            std::ranges::transform(pattern, shown, pattern.begin(), std::multiplies());
        }
        return patterns;
    }

    void fitStrain() {
        std::vector<Pose> shapes;
        shapes.reserve(m_character.shapes.size());
        for (const Shape& shape : m_character.shapes) {
            shapes.push_back({{{shape.id, 1.0F}}});
        }
        const PatternFit fit = fitPatterns(patternsIn(shapes), mostShapePatterns, m_progress);
        for (std::size_t part = 0; part < fit.parts.size(); ++part) {
            Weights weights;
            for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
                const float amount = fit.amounts[part][shape];
                setValue(weights, m_character.shapes[shape].id, amount > 0.005F ? amount : 0);
            }
            add(fit.parts[part], TableDriver(), {}, weights);
        }
        const std::size_t ofShapes = m_baked.size();

        const std::vector<Pose> bonePoses = knownBonePoses(m_character);
        const std::vector<Pattern> bonePatterns = patternsIn(bonePoses);
        for (const std::size_t pose : mostTelling(bonePatterns, mostBonePatterns)) {
            add(bonePatterns[pose], BonePoseDriver{bonePoses[pose], BoneMask::Painted}, {});
        }

        m_remark = phrase("The zone \"%1\" follows skin strain, which is baked:", m_zone.name);
        if (ofShapes > 0) {
            m_remark += phrase(" the shapes drive %1, with %2% of their strain;",
                               counted(ofShapes, "mask"), std::lround(100 * fit.shareKept));
        }
        m_remark += m_baked.size() > ofShapes
                        ? phrase(" the bones drive %1, from poses in the clips and expressions.",
                                 counted(m_baked.size() - ofShapes, "mask"))
                        : " bones drive none, as no clip or expression strains it by them.";
    }

    /// What the table adds is the same at every vertex.
    void addTable() {
        Weights adding = m_zone.weights;
        std::erase_if(adding, [](const auto& entry) { return entry.second < 0; });
        if (!adding.empty()) {
            add(Pattern(m_character.mesh().positions.size(), 1), TableDriver(), m_zone.curve,
                adding);
        }
    }

    const Character& m_character;
    const VertexMasks& m_masksFrom;
    const WrinkleZone& m_zone;
    Progress& m_progress;
    std::vector<WrinkleZone> m_baked;
    QString m_remark;
};

} // namespace

void finishZones(Character& character) {
    std::erase_if(character.zones, [](const WrinkleZone& zone) { return zone.isMuted; });
    for (WrinkleZone& zone : character.zones) {
        if (!actsByVertex(zone.driver)) { // which with no mask would show everywhere
            std::erase_if(zone.masks, [](const auto& entry) {
                return std::ranges::max(entry.second->dense().texels()) < Mask::full * faintestMask;
            });
        }
        if (kindOf(zone.driver) != DriverKind::Shape) {
            continue;
        }
        std::map<Tile, Raster<float>> sums;
        for (const WeightedMasks& part : masksShowing(character, zone)) {
            for (const auto& [tile, mask] : part.masks) {
                Raster<float>& sum = sums.try_emplace(tile, mask->size()).first->second;
                std::ranges::transform(
                    sum.texels(), mask->values().resized(sum.size()).texels(), sum.texels().begin(),
                    [&](float total, float value) { return total + value * part.weight; });
            }
        }
        zone.masks.clear();
        for (const auto& [tile, sum] : sums) {
            zone.masks[tile] = Shared(Mask(sum));
        }
    }
}

QStringList bakeVertexDrivers(Character& character, std::size_t kept, Progress& progress) {
    std::vector<WrinkleZone> zones;
    QStringList remarks;
    std::optional<VertexMasks> masksFrom;
    std::size_t seen = 0;
    for (const WrinkleZone& zone : character.zones) {
        if (!actsByVertex(zone.driver) || seen++ < kept) {
            zones.push_back(zone);
            continue;
        }
        const ZoneBake bake(character,
                            masksFrom ? *masksFrom : masksFrom.emplace(character, coverageSide),
                            zone, progress);
        for (WrinkleZone part : bake.zones()) {
            part.name = uniqueName(part.name, namesOf(character.zones));
            part.id = freeId(part.name, idsOf(character.zones));
            zones.push_back(std::move(part));
        }
        remarks.append(bake.remark());
    }
    character.zones = std::move(zones);
    return remarks;
}

} // namespace furrow
