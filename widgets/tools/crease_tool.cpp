#include "widgets/tools/crease_tool.h"

#include "model/wrinkles/zone_edits.h"

namespace furrow {
namespace {

constexpr double grabPixels = 7;

/// There are so many that their outlines would hide the skin, and clicks would find only them.
bool isFineLine(const Crease& crease) {
    return crease.isGenerated && crease.depth < 0.18F;
}

/// Where UVs overlap, only one of the halves decides what the shared texels show.
std::optional<CreasePoint> creasePointAt(SkinCanvas& canvas, std::optional<SurfacePoint> point) {
    if (!point || !canvas.isSkin(*point)) {
        return std::nullopt;
    }
    const Character& character = canvas.character();
    const Surface& surface = *character.surface;
    const SurfacePoint shown = canvas
                                   .pick(character.sheetOf(patchOf(surface, point->triangle)),
                                         valueAt(surface, *point, &SurfaceVertex::st))
                                   .value_or(*point);
    const SurfacePoint place =
        length(restPositionAt(surface, shown) - restPositionAt(surface, *point)) > 3 ? shown
                                                                                     : *point;
    return CreasePoint{restPositionAt(surface, place), restNormalAt(surface, place.inside())};
}

/// A drag draws a crease. A click selects one.
class DrawGesture : public Gesture {
public:
    DrawGesture(Studio& studio, SkinView& view, CreaseTool& tool)
        : m_studio(studio), m_view(view), m_tool(tool),
          m_before(studio.layer() != nullptr ? studio.layer()->creases : Shared(Creases())) {}

    void moveTo(const Pointer& pointer) override {
        const QPointF from = m_trail.isEmpty() ? pointer.pixel : m_trail.last();
        m_trail.append(pointer.pixel);
        SkinCanvas& canvas = m_studio.canvas();
        walkSkin(m_view, {from, pointer.pixel}, [&](SurfacePoint point, float) {
            extend(m_paths[0], creasePointAt(canvas, point));
            if (m_studio.desk().habits.mirrors && canvas.isSkin(point)) {
                extend(m_paths[1], creasePointAt(canvas, canvas.mirrored(point)));
            }
        });
        if (isDrawing()) {
            m_studio.document().preview([this](Character& character) {
                addTo(character.layers[m_studio.layerToEdit(character)]);
            });
        }
    }

    QString finish() override {
        std::optional<std::size_t> selected = m_before->size();
        if (!isDrawing()) {
            const std::optional<CreaseTool::Found> found = m_tool.creaseAt(m_trail.first());
            selected = found ? std::optional(found->crease) : std::nullopt;
        }
        m_studio.changeDesk([&](Desk& desk) { desk.crease = selected; });
        return "Draw a Crease";
    }

private:
    static void extend(std::vector<CreasePoint>& path, const std::optional<CreasePoint>& point) {
        constexpr float leastStep = 0.3F;
        constexpr float leap = 25;
        const float step =
            point && !path.empty() ? length(point->position - path.back().position) : leastStep;
        if (point && step >= leastStep && step < leap) {
            path.push_back(*point);
        }
    }

    bool isDrawing() const {
        const QSizeF extent = m_trail.boundingRect().size();
        return m_paths[0].size() > 2 && std::max(extent.width(), extent.height()) > grabPixels;
    }

    void addTo(WrinkleLayer& layer) const {
        layer.creases = m_before;
        for (const std::vector<CreasePoint>& path : m_paths) {
            if (path.size() > 2) {
                Crease crease = m_studio.desk().nextCrease;
                crease.points = simplifiedPath(path, 0.6F);
                crease.seed = std::uint32_t(layer.creases->size());
                addCrease(layer, crease);
            }
        }
    }

    Studio& m_studio;
    SkinView& m_view;
    CreaseTool& m_tool;
    Shared<Creases> m_before;
    QPolygonF m_trail;
    std::array<std::vector<CreasePoint>, 2> m_paths; ///< and its mirror image
};

/// Shows `crease` in place of the selected one, with the point `handle` following the pointer.
class HandleGesture : public Gesture {
public:
    HandleGesture(Studio& studio, SkinView& view, Crease crease, std::optional<std::size_t> handle,
                  QPointF start)
        : m_studio(studio), m_view(view), m_crease(std::move(crease)), m_handle(handle),
          m_start(start) {}

    void moveTo(const Pointer& pointer) override {
        m_hasLeft = m_hasLeft || QLineF(m_start, pointer.pixel).length() > 2;
        if (const auto point = m_handle && m_hasLeft
                                   ? creasePointAt(m_studio.canvas(), m_view.pick(pointer.pixel))
                                   : std::nullopt) {
            m_crease.points[*m_handle] = *point;
        }
        m_studio.document().preview([this](Character& character) {
            m_studio.editCrease(character,
                                [this](Crease& crease) { crease.points = m_crease.points; });
        });
    }

    QString finish() override { return "Reshape a Crease"; }

private:
    Studio& m_studio;
    SkinView& m_view;
    Crease m_crease;
    std::optional<std::size_t> m_handle;
    QPointF m_start;
    bool m_hasLeft = false;
};

} // namespace

const std::vector<CreaseTool::Places>& CreaseTool::places() {
    const Shared<Creases> creases =
        m_studio.layer() != nullptr ? m_studio.layer()->creases : Shared(Creases());
    const Shared<Creases> before = std::exchange(m_placed, creases);
    if (before.is(creases)) {
        return m_places;
    }
    m_places.resize(creases->size());
    for (std::size_t index = 0; index < creases->size(); ++index) {
        const std::vector<CreasePoint>& points = (*creases)[index].points;
        if (!before || index >= before->size() || (*before)[index].points != points) {
            m_places[index].clear();
            for (const CreasePoint& point : points) {
                m_places[index].push_back(m_studio.canvas().nearestAtRest(point.position));
            }
        }
    }
    return m_places;
}

std::optional<QLineF> CreaseTool::spanOnScreen(const Places& points, std::size_t span) {
    const std::optional<QPointF> from = points[span] ? m_view.project(*points[span]) : std::nullopt;
    const std::optional<QPointF> to =
        points[span + 1] ? m_view.project(*points[span + 1]) : std::nullopt;
    if (!from || !to) {
        return std::nullopt;
    }
    SkinCanvas& canvas = m_studio.canvas();
    const double expected =
        length(canvas.positionOf(*points[span]) - canvas.positionOf(*points[span + 1])) *
        m_view.pixelsPerMillimetre(*points[span]);
    return QLineF(*from, *to).length() < 3 * expected + 2 ? std::optional(QLineF(*from, *to))
                                                          : std::nullopt;
}

std::optional<CreaseTool::Found> CreaseTool::creaseAt(QPointF pixel) {
    std::optional<Found> found;
    double least = grabPixels;
    const std::vector<Places>& all = places();
    for (std::size_t crease = 0; crease < all.size(); ++crease) {
        const double handicap = isFineLine((*m_placed)[crease]) ? grabPixels / 2 : 0;
        for (std::size_t span = 0; span + 1 < all[crease].size(); ++span) {
            if (const std::optional<QLineF> line = spanOnScreen(all[crease], span);
                line && distanceToLine(pixel, *line) + handicap < least) {
                least = distanceToLine(pixel, *line) + handicap;
                found = {crease, span};
            }
        }
    }
    return found;
}

std::optional<std::size_t> CreaseTool::handleAt(QPointF pixel) {
    std::optional<std::size_t> found;
    double least = grabPixels;
    const Places& points = places()[*m_studio.desk().crease];
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (const auto at = points[index] ? m_view.project(*points[index]) : std::nullopt;
            at && QLineF(*at, pixel).length() < least) {
            least = QLineF(*at, pixel).length();
            found = index;
        }
    }
    return found;
}

std::unique_ptr<Gesture> CreaseTool::begin(const Pointer& pointer) {
    if (m_studio.crease() != nullptr && !pointer.keys.testFlag(Qt::ShiftModifier)) {
        Crease crease = *m_studio.crease();
        std::optional<std::size_t> handle = handleAt(pointer.pixel);
        const bool changesCount = pointer.keys.testFlag(Qt::ControlModifier);
        if (handle) {
            if (changesCount && crease.points.size() > 2) {
                crease.points.erase(crease.points.begin() +
                                    std::ptrdiff_t(*std::exchange(handle, std::nullopt)));
            }
            return std::make_unique<HandleGesture>(m_studio, m_view, crease, handle, pointer.pixel);
        }
        const std::optional<Found> found = changesCount ? creaseAt(pointer.pixel) : std::nullopt;
        const std::optional<CreasePoint> point =
            creasePointAt(m_studio.canvas(), m_view.pick(pointer.pixel));
        if (found && point && found->crease == m_studio.desk().crease) {
            crease.points.insert(crease.points.begin() + std::ptrdiff_t(found->span + 1), *point);
            return std::make_unique<HandleGesture>(m_studio, m_view, crease, found->span + 1,
                                                   pointer.pixel);
        }
    }
    return std::make_unique<DrawGesture>(m_studio, m_view, *this);
}

Guides CreaseTool::guides() {
    Guides guides;
    const std::vector<Places>& all = places();
    for (std::size_t crease = 0; crease < all.size(); ++crease) {
        const bool isSelected = crease == m_studio.desk().crease;

        const bool isMarked =
            isSelected || (m_studio.desk().showsOverlay && !isFineLine((*m_placed)[crease]));
        for (std::size_t span = 0; isMarked && span + 1 < all[crease].size(); ++span) {
            if (const std::optional<QLineF> line = spanOnScreen(all[crease], span)) {
                const QPolygonF ends({line->p1(), line->p2()});
                guides.push_back({Guide::Kind::Line, ends,
                                  QColor::fromRgba(isSelected ? selectedGuide : plainGuide),
                                  isSelected ? 1.2 : 0.6});
                if (isSelected) {
                    guides.push_back({Guide::Kind::Dots, ends, selectedGuide, 7});
                }
            }
        }
    }
    return guides;
}

} // namespace furrow
