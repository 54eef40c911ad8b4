#include "model/authoring/generate/crease_growth.h"
#include "model/authoring/generate/found_zone.h"
#include "model/base/core/parallel.h"
#include "model/base/core/phrase.h"

namespace furrow {
namespace {

/// A zone needs this many square millimetres of fully squeezed skin, on an average face.
constexpr float smallestZone = 45;

/// From 0 where skin stays smooth to 1 where its creases are full.
float folding(float squeeze) {
    return saturate((squeeze - leastSqueeze) / (fullSqueeze - leastSqueeze));
}

struct ShapeStrain {
    ControlId id;
    StrainField strain;
    std::vector<Squeeze> squeeze;
};

/// A vertex of one side of one region.
struct RegionVertex {
    Index vertex = 0;
    float share = 0;
    float area = 0; ///< times the share
};

/// What one shape does to one zone.
struct ShapeEffect {
    float share = 0;   ///< of the zone's full squeeze that it gives; negative if it pulls
    float squeeze = 0; ///< the mean over the zone
};

struct RankedZone {
    float area = 0;
    FoundZone found;
    std::size_t leader = 0;           ///< the shape that it was made from
    std::vector<ShapeEffect> effects; ///< by shape
};

/// Explains the shapes' squeeze in one side of one region, the largest part first.
class RegionStudy {
public:
    RegionStudy(const SkinSurvey& survey, const std::vector<ShapeStrain>& shapes,
                std::vector<RegionVertex> vertices)
        : m_survey(survey), m_shapes(shapes), m_vertices(std::move(vertices)),
          m_explained(m_vertices.size()) {}

    /// The next zone, across those before it, if enough is left to explain.
    std::optional<RankedZone> nextZone(float leastArea) {
        const ShapeStrain& leader = *std::ranges::max_element(
            m_shapes, {}, [&](const ShapeStrain& shape) { return unexplained(shape); });
        RankedZone ranked{unexplained(leader)};
        if (ranked.area < leastArea) {
            return std::nullopt;
        }
        ranked.leader = std::size_t(&leader - m_shapes.data());
        FoundZone& found = ranked.found;
        found.mask.resize(leader.strain.size());
        found.strain.resize(leader.strain.size());
        std::vector<Squeeze> own(m_vertices.size());
        for (std::size_t i = 0; i < m_vertices.size(); ++i) {
            const Index vertex = m_vertices[i].vertex;
            own[i] = {leader.squeeze[vertex].direction,
                      leader.squeeze[vertex].amount * novelty(i, leader.squeeze[vertex])};
            found.mask[vertex] = m_vertices[i].share *
                                 smoothstep(0.4F * leastSqueeze, 2 * leastSqueeze, own[i].amount);
            found.strain[vertex] = Strain::inDirection(own[i].direction, -own[i].amount);
            m_explained[i].push_back(own[i]);
        }
        found.mask = m_survey.smoothed(found.mask);
        for (const ShapeStrain& shape : m_shapes) {
            ranked.effects.push_back(effectOf(shape, own));
        }
        return ranked;
    }

    /// How a zone's creases run on the whole, as seen from the front.
    QString courseOf(const FoundZone& found) const {
        float upright = 0;
        for (const RegionVertex& at : m_vertices) {
            const Squeeze squeeze =
                squeezeOf(found.strain[at.vertex], m_survey.surface().restNormals()[at.vertex]);
            upright += at.area * squeeze.amount * (0.5F - square(squeeze.direction.y()));
        }
        return upright > 0 ? "vertical" : "horizontal";
    }

private:
    /// 0 if an earlier zone has creases of this direction here.
    float novelty(std::size_t i, const Squeeze& squeeze) const {
        float left = 1;
        for (const Squeeze& earlier : m_explained[i]) {
            left *= 1 - smoothstep(0, leastSqueeze, earlier.amount) *
                            smoothstep(0.45F, 0.8F,
                                       std::abs(dot(earlier.direction, squeeze.direction)));
        }
        return left;
    }

    float unexplained(const ShapeStrain& shape) const {
        float area = 0;
        for (std::size_t i = 0; i < m_vertices.size(); ++i) {
            const Squeeze& squeeze = shape.squeeze[m_vertices[i].vertex];
            area += m_vertices[i].area * folding(squeeze.amount) * novelty(i, squeeze);
        }
        return area;
    }

    /// Each vertex has one vote, so that a hard squeeze in one corner does not light the whole
    /// zone.
    ShapeEffect effectOf(const ShapeStrain& shape, const std::vector<Squeeze>& own) const {
        float votes = 0;
        float squeezes = 0;
        float total = 0;
        for (std::size_t i = 0; i < m_vertices.size(); ++i) {
            const float squeeze = -shape.strain[m_vertices[i].vertex].along(own[i].direction);
            const float need = folding(own[i].amount);
            votes += m_vertices[i].area *
                     std::copysign(std::min(folding(std::abs(squeeze)), need), squeeze);
            squeezes += m_vertices[i].area * need * squeeze;
            total += m_vertices[i].area * need;
        }
        return {votes / total, squeezes / total};
    }

    const SkinSurvey& m_survey;
    const std::vector<ShapeStrain>& m_shapes;
    std::vector<RegionVertex> m_vertices;
    std::vector<std::vector<Squeeze>> m_explained; ///< by each zone so far
};

std::vector<ShapeStrain> shapeStrains(const SkinSurvey& survey, Progress& progress) {
    const std::vector<Shape>& shapes = survey.character().shapes;
    std::vector<ShapeStrain> strains(shapes.size());
    parallelFor(shapes.size(), [&](std::size_t index) {
        progress.report(0.1 + 0.3 * double(index) / double(shapes.size()));
        ShapeStrain& shape = strains[index];
        shape = {shapes[index].id, survey.strainIn({{{shapes[index].id, 1.0F}}})};
        shape.squeeze.resize(shape.strain.size());
        std::ranges::transform(shape.strain, survey.surface().restNormals(), shape.squeeze.begin(),
                               squeezeOf);
    });
    return strains;
}

/// Skin gives way where it is squeezed hardest, and that relieves the skin around. So a shape
/// wrinkles its own zones fully, and hardly those that it only drags along.
void fillTable(std::vector<RankedZone>& zones, const std::vector<ShapeStrain>& shapes) {
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        float hardest = fullSqueeze;
        for (const RankedZone& zone : zones) {
            hardest = std::max(hardest, zone.effects[shape].squeeze);
        }
        for (RankedZone& zone : zones) {
            const auto [share, squeeze] = zone.effects[shape];
            const float prominence =
                share < 0 || zone.leader == shape ? 1 : smoothstep(0.3F, 0.8F, squeeze / hardest);
            const float weight =
                saturate((std::abs(share) - 0.22F) / (share < 0 ? 0.7F : 0.5F)) * prominence;
            setValue(zone.found.zone.weights, shapes[shape].id,
                     weight < 0.15F ? 0 : std::round(std::copysign(weight, share) * 20) / 20);
        }
    }
}

/// The left side of each region, then its right.
std::vector<std::vector<RegionVertex>> regionVertices(const SkinSurvey& survey) {
    std::vector<std::vector<RegionVertex>> regions(2 * faceRegions.size());
    const std::vector<QVector3D>& positions = survey.character().mesh().positions;
    for (Index vertex = 0; vertex < positions.size(); ++vertex) {
        const auto shares = regionShares(survey.face(), positions[vertex]);
        const float left = survey.face().leftness(positions[vertex]);
        for (std::size_t index = 0; index < regions.size(); ++index) {
            const float share = shares[index / 2] * (index % 2 == 0 ? left : 1 - left);
            if (const float area = share * survey.areas()[vertex]; area > 0) {
                regions[index].push_back({vertex, share, area});
            }
        }
    }
    return regions;
}

} // namespace

std::vector<FoundZone> findFaceZones(const SkinSurvey& survey, Progress& progress) {
    const std::vector<ShapeStrain> shapes = shapeStrains(survey, progress);
    const std::vector<std::vector<RegionVertex>> regions = regionVertices(survey);
    std::vector<RankedZone> zones;
    std::vector<RankedZone> seconds;
    for (std::size_t index = 0; index < regions.size() && !shapes.empty(); ++index) {
        const Term<FaceRegion>& region = faceRegions[index / 2];
        const QString side = index % 2 == 0 ? "left" : "right";
        RegionStudy study(survey, shapes, regions[index]);
        std::optional<RankedZone> first = study.nextZone(smallestZone);
        if (!first) {
            continue;
        }
        first->found.zone.name = phrase("%1 %2", region.label, side);
        first->found.pair = region.key;
        first->found.zone.origin.key = phrase("%1 %2", region.key, side);
        if (std::optional<RankedZone> second =
                study.nextZone(std::max(smallestZone, 0.3F * first->area))) {
            second->found.zone.name =
                phrase("%1 %2 %3", region.label, study.courseOf(second->found), side);
            second->found.pair = first->found.pair + " across";
            second->found.zone.origin.key = first->found.zone.origin.key + " across";
            seconds.push_back(std::move(*second));
        }
        zones.push_back(std::move(*first));
    }
    std::ranges::move(seconds, std::back_inserter(zones));
    fillTable(zones, shapes);
    std::vector<FoundZone> found(zones.size());
    std::ranges::transform(zones, found.begin(), &RankedZone::found);
    return found;
}

} // namespace furrow
