#include "model/authoring/generate/crease_growth.h"

#include "model/base/core/noise.h"
#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

/// The creases so far, for asking whether a place is free.
class GrownPoints {
public:
    void add(const CreasePoint& point) { m_cells[cellOf(point.position)].push_back(point); }

    bool anyWithin(const CreasePoint& point, float distance) const {
        const Cell low = cellOf(point.position - QVector3D(1, 1, 1) * distance);
        const Cell high = cellOf(point.position + QVector3D(1, 1, 1) * distance);
        const auto isNear = [&](const CreasePoint& other) {
            return length(other.position - point.position) < distance &&
                   dot(other.normal, point.normal) > 0;
        };
        for (int x = low[0]; x <= high[0]; ++x) {
            for (int y = low[1]; y <= high[1]; ++y) {
                const auto last = m_cells.upper_bound({x, y, high[2]});
                for (auto cell = m_cells.lower_bound({x, y, low[2]}); cell != last; ++cell) {
                    if (std::ranges::any_of(cell->second, isNear)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

private:
    using Cell = std::array<int, 3>;

    static Cell cellOf(QVector3D point) {
        const QVector3D at = point / 8;
        return {int(std::floor(at.x())), int(std::floor(at.y())), int(std::floor(at.z()))};
    }

    std::map<Cell, std::vector<CreasePoint>> m_cells;
};

/// One generation of creases. Lengths are in spacings.
struct CreaseHabit {
    float seedGap;  ///< from the others, where it starts
    float leastGap; ///< at which it stops
    float shortest, longest;
    float width, depth;
    float waviness; ///< radians
};

constexpr CreaseHabit mainCreases{0.95F, 0.5F, 1.3F, 15, 0.45F, 0.11F, 0.13F};
constexpr CreaseHabit fineCreases{0.4F, 0.22F, 1, 4, 0.17F, 0.016F, 0.25F};

class CreaseGrower {
public:
    CreaseGrower(const SkinSurvey& survey, const StrainField& strain, const GrowthOptions& options,
                 std::optional<float> spacing)
        : m_survey(survey), m_strain(strain), m_options(options), m_spacing(spacing),
          m_years((options.age - 15) / 75), m_random(options.seed) {}

    void grow(const CreaseHabit& habit, Progress& progress) {
        for (const Place& seed : seeds()) {
            progress.poll();
            if (m_grown.anyWithin(seed.point, seed.spacing * habit.seedGap *
                                                  (1 + 0.25F * noiseAt(seed.point.position,
                                                                       1.5F * seed.spacing, 1)))) {
                continue;
            }
            const float reach = seed.spacing * habit.longest * mix(0.55F, 1.2F, m_years) / 2;
            const std::vector<Place> ahead =
                trace(seed, 1, habit, reach * mix(0.45F, 1.0F, m_random.next()));
            std::vector<Place> path =
                trace(seed, -1, habit, reach * mix(0.45F, 1.0F, m_random.next()));
            std::ranges::reverse(path);
            path.push_back(seed);
            path.insert(path.end(), ahead.begin(), ahead.end());
            if (length(path.front().point.position - path.back().point.position) >=
                habit.shortest * seed.spacing) {
                add(path, habit);
            }
        }
    }

    const Creases& creases() const { return m_creases; }

private:
    struct Place {
        CreasePoint point;
        Squeeze squeeze;
        float spacing = 0;
    };

    float threshold() const { return leastSqueeze * mix(2.2F, 0.8F, std::sqrt(m_years)); }

    float noiseAt(QVector3D point, float wavelength, float channel) const {
        return valueNoise(point / wavelength +
                          QVector3D(float(m_options.seed % 1000) * 17.3F, channel * 31.7F, 0));
    }

    Place placeAt(SurfacePoint at) const {
        const CreasePoint point{restPositionAt(m_survey.surface(), at),
                                restNormalAt(m_survey.surface(), at)};
        return {point, squeezeOf(valueAt(m_survey.surface(), at, m_strain), point.normal),
                m_options.spacing * (m_spacing
                                         ? *m_spacing
                                         : valueAt(m_survey.surface(), at, m_survey.spacings()))};
    }

    /// Scattered over the squeezed skin, about sixteen to a square of the spacing, the strongest
    /// first.
    std::vector<Place> seeds() {
        std::vector<std::pair<float, Place>> ranked;
        for (const Index triangle : m_survey.triangles()) {
            const float area = areaOfTriangle(m_survey.surface(), triangle);
            const Place centre = placeAt({triangle, QVector3D(1, 1, 1) / 3});
            const float wanted = centre.squeeze.amount > 0
                                     ? std::min(16 * area / square(centre.spacing), 4096.0F)
                                     : 0;
            for (int count = int(wanted + m_random.next()); count > 0; --count) {
                const float u = std::sqrt(m_random.next());
                const float v = m_random.next();
                if (const Place place = placeAt({triangle, {1 - u, u * (1 - v), u * v}});
                    place.squeeze.amount > 1.5F * threshold()) {
                    ranked.emplace_back(-place.squeeze.amount * mix(0.9F, 1.1F, m_random.next()),
                                        place);
                }
            }
        }
        std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
        std::vector<Place> places(ranked.size());
        std::ranges::transform(ranked, places.begin(),
                               [](const auto& entry) { return entry.second; });
        return places;
    }

    QVector3D creaseDirection(const Place& place, const CreaseHabit& habit) const {
        const float rotation = habit.waviness * mix(0.7F, 1.4F, m_years) *
                               noiseAt(place.point.position, 1.6F * place.spacing, habit.width);
        return cross(place.point.normal, place.squeeze.direction) * std::cos(rotation) +
               place.squeeze.direction * std::sin(rotation);
    }

    /// From beside `place` until the squeeze fades or swerves, or another crease is in the way.
    std::vector<Place> trace(Place place, float sense, const CreaseHabit& habit,
                             float reach) const {
        const float step = place.spacing / 8;
        const QVector3D start = creaseDirection(place, habit) * sense;
        QVector3D heading = start;
        std::vector<Place> path;
        while (float(path.size()) * step < reach) {
            const std::optional<RayHit> hit =
                m_survey.nearest(place.point.position + heading * step, step);
            if (!hit || length(hit->point - place.point.position) < step / 2) {
                break;
            }
            place = placeAt(hit->place);
            const QVector3D wanted = creaseDirection(place, habit);
            const float agreement = dot(wanted, heading);
            if (place.squeeze.amount < threshold() || std::abs(agreement) < 0.75F ||
                dot(heading, start) < -0.2F ||
                m_grown.anyWithin(place.point, habit.leastGap * place.spacing)) {
                break;
            }
            heading = unit(
                reject(mix(heading, agreement < 0 ? -wanted : wanted, 0.4F), place.point.normal));
            path.push_back(place);
        }
        return path;
    }

    void add(const std::vector<Place>& path, const CreaseHabit& habit) {
        std::vector<CreasePoint> points;
        float spacing = 0;
        for (const Place& place : path) {
            points.push_back(place.point);
            spacing += place.spacing / float(path.size());
            m_grown.add(place.point);
        }
        // A short crease has less skin to gather, and stays shallow.
        const float span = length(points.front().position - points.back().position) / spacing;
        const float vigour =
            mix(0.7F, 1.15F, m_random.next()) *
            mix(0.45F, 1.0F, smoothstep(habit.shortest, 0.4F * habit.longest, span));
        Crease crease{simplifiedPath(points, spacing / 25),
                      habit.width * spacing * mix(0.6F, 1.0F, vigour),
                      habit.depth * spacing * vigour * m_options.depth * mix(0.5F, 1.55F, m_years),
                      0.7F,
                      mix(0.3F, 0.85F, m_years),
                      std::uint32_t(m_random.next() * 4096)};
        crease.isGenerated = true;
        for (std::size_t index = 0; index < Crease::touchCount; ++index) {
            const float amount =
                path[index * (path.size() - 1) / (Crease::touchCount - 1)].squeeze.amount;
            crease.touches.push_back({std::sqrt(std::clamp(amount / fullSqueeze, 0.0F, 1.5F))});
        }
        m_creases.push_back(std::move(crease));
    }

    const SkinSurvey& m_survey;
    const StrainField& m_strain;
    GrowthOptions m_options;
    std::optional<float> m_spacing;
    float m_years; ///< from 0 for the youngest to 1 for the oldest
    Random m_random;
    GrownPoints m_grown;
    Creases m_creases;
};

} // namespace

GrowthOptions GrowthOptions::of(const Settings& settings) {
    return {settings[setting::autoWrinkleAge], settings[setting::autoWrinkleDepth],
            settings[setting::autoWrinkleSpacing],
            std::uint32_t(std::lround(settings[setting::autoWrinkleSeed]))};
}

Creases growCreases(const SkinSurvey& survey, const StrainField& strain,
                    const GrowthOptions& options, std::optional<float> spacing,
                    Progress& progress) {
    CreaseGrower grower(survey, strain, options, spacing);
    grower.grow(mainCreases, progress);
    grower.grow(fineCreases, progress);
    return grower.creases();
}

} // namespace furrow
