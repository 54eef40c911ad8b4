// Draws creases, selects them, and moves, adds and removes their points.
#include "widgets/authoring/wrinkles/relief_tools.h"

#include "model/authoring/operations/relief_operations.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "widgets/tools/gesture.h"

namespace furrow {
namespace {

constexpr double grabPixels = 7;

/// There are so many that their outlines would hide the skin, and clicks would find only them.
bool isFineLine(const Crease& crease) {
    return crease.isGenerated && crease.depth < 0.18F;
}

class CreaseTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override;
    /// The selected layer's curves, and the selected one's points.
    Guides guides() override;

    /// The crease that passes within a few pixels, and which of its spans does.
    struct Found {
        std::size_t crease = 0;
        std::size_t span = 0;
    };
    std::optional<Found> creaseAt(QPointF pixel);

private:
    using Places = std::vector<std::optional<SurfacePoint>>;

    /// Where each crease's points lie on the skin.
    const std::vector<Places>& places();
    /// Nothing where a span is hidden, or leaps across a UV seam.
    std::optional<QLineF> spanOnScreen(const Places& points, std::size_t span);
    std::optional<std::size_t> handleAt(QPointF pixel);

    Shared<Creases> m_placed;
    std::vector<Places> m_places;
};

/// A drag draws a crease. A click selects one.
class DrawGesture : public Gesture {
public:
    DrawGesture(Studio& studio, SkinView& view, CreaseTool& tool)
        : m_studio(studio), m_view(view), m_tool(tool), m_layer(studio.layerId()),
          m_firstNew(studio.layer() != nullptr ? studio.layer()->creases->size() : 0) {}

    void moveTo(const Pointer& pointer) override {
        const QPointF from = m_trail.isEmpty() ? pointer.pixel : m_trail.last();
        m_trail.append(pointer.pixel);
        SkinCanvas& canvas = m_studio.canvas();
        walkSkin(m_view, {from, pointer.pixel}, [&](SurfacePoint point, float) {
            extend(m_paths[0], creasePointAt(canvas, point));
            if (m_studio.editor().strokeOptions.mirrors && canvas.isSkin(point)) {
                extend(m_paths[1], creasePointAt(canvas, canvas.mirrored(point)));
            }
        });
        if (isDrawing()) {
            m_studio.preview(calls());
        }
    }

    void finish() override {
        std::optional<std::size_t> selected = m_firstNew;
        if (!isDrawing()) {
            const std::optional<CreaseTool::Found> found = m_tool.creaseAt(m_trail.first());
            selected = found ? std::optional(found->crease) : std::nullopt;
        }
        m_studio.changeEditor([&](EditorState& editor) { editor.crease = selected; });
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

    std::vector<Call> calls() const {
        std::vector<Call> adding;
        for (const std::vector<CreasePoint>& path : m_paths) {
            if (path.size() > 2) {
                adding.push_back(op::addCrease(m_layer, CreasePath::of(simplifiedPath(path, 0.6F)),
                                               CreaseSettings::of(m_studio.editor().nextCrease),
                                               false));
            }
        }
        return adding;
    }

    Studio& m_studio;
    SkinView& m_view;
    CreaseTool& m_tool;
    LayerId m_layer;
    std::size_t m_firstNew;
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
        if (const std::optional<std::size_t> selected = m_studio.editor().crease) {
            m_studio.preview(op::editCrease(m_studio.layerId(), int(*selected),
                                            CreasePath::of(m_crease.points), {}));
        }
    }

private:
    Studio& m_studio;
    SkinView& m_view;
    Crease m_crease;
    std::optional<std::size_t> m_handle;
    QPointF m_start;
    bool m_hasLeft = false;
};

const std::vector<CreaseTool::Places>& CreaseTool::places() {
    const Shared<Creases> creases =
        studio().layer() != nullptr ? studio().layer()->creases : Shared(Creases());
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
                m_places[index].push_back(studio().canvas().nearestAtRest(point.position));
            }
        }
    }
    return m_places;
}

std::optional<QLineF> CreaseTool::spanOnScreen(const Places& points, std::size_t span) {
    const std::optional<QPointF> from = points[span] ? view().project(*points[span]) : std::nullopt;
    const std::optional<QPointF> to =
        points[span + 1] ? view().project(*points[span + 1]) : std::nullopt;
    if (!from || !to) {
        return std::nullopt;
    }
    SkinCanvas& canvas = studio().canvas();
    const double expected =
        length(canvas.positionOf(*points[span]) - canvas.positionOf(*points[span + 1])) *
        view().pixelsPerMillimetre(*points[span]);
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
    const Places& points = places()[*studio().editor().crease];
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (const auto at = points[index] ? view().project(*points[index]) : std::nullopt;
            at && QLineF(*at, pixel).length() < least) {
            least = QLineF(*at, pixel).length();
            found = index;
        }
    }
    return found;
}

std::unique_ptr<Gesture> CreaseTool::begin(const Pointer& pointer) {
    if (studio().crease() != nullptr && !pointer.keys.testFlag(Qt::ShiftModifier)) {
        Crease crease = *studio().crease();
        std::optional<std::size_t> handle = handleAt(pointer.pixel);
        const bool changesCount = pointer.keys.testFlag(Qt::ControlModifier);
        if (handle) {
            if (changesCount && crease.points.size() > 2) {
                crease.points.erase(crease.points.begin() +
                                    std::ptrdiff_t(*std::exchange(handle, std::nullopt)));
            }
            return std::make_unique<HandleGesture>(studio(), view(), crease, handle, pointer.pixel);
        }
        const std::optional<Found> found = changesCount ? creaseAt(pointer.pixel) : std::nullopt;
        const std::optional<CreasePoint> point =
            creasePointAt(studio().canvas(), view().pick(pointer.pixel));
        if (found && point && found->crease == studio().editor().crease) {
            crease.points.insert(crease.points.begin() + std::ptrdiff_t(found->span + 1), *point);
            return std::make_unique<HandleGesture>(studio(), view(), crease, found->span + 1,
                                                   pointer.pixel);
        }
    }
    return std::make_unique<DrawGesture>(studio(), view(), *this);
}

Guides CreaseTool::guides() {
    Guides guides;
    const std::vector<Places>& all = places();
    for (std::size_t crease = 0; crease < all.size(); ++crease) {
        const bool isSelected = crease == studio().editor().crease;

        const bool isMarked =
            isSelected || (studio().editor().showsOverlay && !isFineLine((*m_placed)[crease]));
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

const Registered<ToolType>
    creaseTool({.name = "crease",
                .label = "Crease",
                .key = "W",
                .hint = "Drag to draw a wrinkle. Click one to edit it: drag its points, Ctrl-click "
                        "adds or removes one, Delete removes it.",
                .place = 200,
                .subject = ToolSubject::Relief,
                .options = ToolOption::CreaseShape | ToolOption::Mirror | ToolOption::LazyMouse |
                           ToolOption::StraightLines,
                .make = makeTool<CreaseTool>,
                .status = reliefStatus});

} // namespace

} // namespace furrow
