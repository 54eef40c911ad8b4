#include "model/authoring/paint/stroke.h"

#include "model/base/core/error.h"
#include "model/base/files/json.h"
#include "model/base/settings/setting_text.h"

namespace furrow {

std::vector<Parameter> Stroke::parameters() {
    const Brush usual;
    return parametersOf(
        Param<std::vector<QVector3D>>{
            "points", "Where the brush passes, on or near the skin at rest.", Range{.unit = "mm"}},
        Param<float>{"size", "The brush's diameter on the skin.", Range{1, 200, "mm"},
                     Default{usual.diameter}},
        Param<float>{"hardness", "The share of the radius that has full strength.", Range{0, 1},
                     Default{usual.hardness}},
        Param<float>{"flow", "How much each dab lays on.", Range{0, 1}, Default{usual.flow}},
        Param<float>{"opacity", "The most that the stroke lays on.", Range{0, 1},
                     Default{usual.opacity}},
        Param<bool>{"mirror", "Lays it on both sides of the character.", Default{false}},
        Param<bool>{"joined", "Lays dabs between the points too.", Default{true}},
        Param<std::vector<float>>{"sizes", "What the size is multiplied by at each point.",
                                  Range{0.1F, 1}, Optional()},
        Param<std::vector<float>>{"flows", "What the flow is multiplied by at each point.",
                                  Range{0, 1}, Optional()},
        Param<std::vector<QVector3D>>{
            "facings", "At each point, skin that is turned away from this direction is left alone.",
            Range{-1, 1}, Optional()});
}

void Stroke::packInto(Arguments& arguments) const {
    pack(arguments, points, brush.diameter, brush.hardness, brush.flow, brush.opacity, mirrors,
         isJoined, sizes, flows, facings);
}

Stroke Stroke::unpack(Unpacker& next) {
    Stroke stroke;
    Brush& brush = stroke.brush;
    next.fill(stroke.points, brush.diameter, brush.hardness, brush.flow, brush.opacity,
              stroke.mirrors, stroke.isJoined, stroke.sizes, stroke.flows, stroke.facings);
    for (const std::size_t count :
         {stroke.sizes.size(), stroke.flows.size(), stroke.facings.size()}) {
        if (count != 0 && count != stroke.points.size()) {
            throw Error("sizes, flows and facings must have an entry for each point.");
        }
    }
    return stroke;
}

SkinCanvas& canvasFor(const Character& character, OperationContext& context) {
    auto& canvas = context.attachment<SkinCanvas>();
    canvas.setCharacter(character);
    return canvas;
}

SurfacePoint skinNear(SkinCanvas& canvas, QVector3D point) {
    if (const std::optional<SurfacePoint> place = canvas.nearestAtRest(point)) {
        return *place;
    }
    throw Error(
        phrase("There is no skin near %1. Points are in millimetres, on the character at rest.",
               textOf(toJson(point))));
}

LiveStroke::LiveStroke(SkinCanvas& canvas, const Stroke& style, float spacing)
    : m_canvas(canvas), m_laid{style.brush, style.mirrors, false}, m_spacing(spacing) {}

void LiveStroke::addDabs(std::vector<Dab>& dabs, const StrokeSample& sample) {
    Brush brush = m_laid.brush;
    brush.diameter *= sample.size;
    brush.flow *= sample.flow;
    m_lastDab = m_canvas.positionOf(sample.place);
    dabs.push_back({*m_lastDab, brush, sample.facing});
    if (const std::optional<SurfacePoint> twin =
            m_laid.mirrors ? m_canvas.mirrored(sample.place) : std::nullopt) {
        dabs.push_back(
            {m_canvas.positionOf(*twin), brush,
             sample.facing ? std::optional(*sample.facing * QVector3D(-1, 1, 1)) : std::nullopt});
    }
    m_laid.points.push_back(restPositionAt(*m_canvas.character().surface, sample.place));
    m_laid.sizes.push_back(sample.size);
    m_laid.flows.push_back(sample.flow);
    if (sample.facing) {
        m_laid.facings.push_back(*sample.facing);
    }
}

bool LiveStroke::extend(std::span<const StrokeSample> samples) {
    std::vector<Dab> dabs;
    for (const StrokeSample& sample : samples) {
        if (!m_lastDab || length(m_canvas.positionOf(sample.place) - *m_lastDab) >=
                              m_spacing * (m_laid.brush.diameter * sample.size)) {
            addDabs(dabs, sample);
        }
    }
    if (!dabs.empty()) {
        lay(dabs);
    }
    return !dabs.empty();
}

/// Along the straight line between the two, brought onto the skin.
void LiveStroke::join(const StrokeSample& from, const StrokeSample& to) {
    const Surface& surface = *m_canvas.character().surface;
    const QVector3D start = restPositionAt(surface, from.place);
    const QVector3D end = restPositionAt(surface, to.place);
    const int steps = 1 + int(4 * length(end - start) /
                              (m_spacing * m_laid.brush.diameter * std::min(from.size, to.size)));
    for (int step = 1; step <= steps; ++step) {
        const float share = float(step) / float(steps);
        if (const std::optional<SurfacePoint> place =
                m_canvas.nearestAtRest(mix(start, end, share))) {
            extend(std::array{StrokeSample{*place, mix(from.size, to.size, share),
                                           mix(from.flow, to.flow, share), to.facing}});
        }
    }
}

Edit LiveStroke::replay(const Stroke& stroke, Progress& progress) {
    std::optional<StrokeSample> last;
    for (std::size_t index = 0; index < stroke.points.size(); ++index) {
        progress.report(double(index) / double(stroke.points.size()));
        const StrokeSample sample{skinNear(m_canvas, stroke.points[index]),
                                  stroke.sizes.empty() ? 1 : stroke.sizes[index],
                                  stroke.flows.empty() ? 1 : stroke.flows[index],
                                  stroke.facings.empty() ? std::nullopt
                                                         : std::optional(stroke.facings[index])};
        if (last && stroke.isJoined) {
            join(*last, sample);
        } else {
            std::vector<Dab> dabs;
            addDabs(dabs, sample);
            lay(dabs);
        }
        last = sample;
    }
    return result();
}

} // namespace furrow
