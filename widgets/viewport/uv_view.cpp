#include "widgets/viewport/uv_view.h"

#include "model/character/document/changes.h"
#include "render/character/gpu_character.h"

#include <QMouseEvent>
#include <QPainter>

namespace furrow {
namespace {

/// Between the rows of tiles, in tiles: room for their numbers.
constexpr double rowGap = 0.08;

} // namespace

UvView::UvView(Studio& studio) : m_studio(studio), m_tools(studio, *this) {
    setAccessibleName("UV view");
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setMinimumSize(150, 150);
    studio.observe(this, Change::Geometry | Change::Parts, [this] { layOut(); });
    studio.observe(this, Change::Layers | Change::Zones | Change::SkinMaps, [this] { update(); });
    studio.observeEditor(this, [this] {
        setCursor(m_studio.editor().worksOnSkin() ? Qt::CrossCursor : Qt::ArrowCursor);
        update();
    });
    connect(&m_jobs, &JobQueue::finished, this, qOverload<>(&QWidget::update));
    connect(&m_jobs, &JobQueue::failed, this, [&studio](const QString& message) {
        studio.messages().post(Severity::Failure, message);
    });
}

void UvView::layOut() {
    const std::vector<Tile> tiles =
        m_studio.character().surface ? m_studio.character().skinTiles() : std::vector<Tile>();
    std::map<Tile, QPoint> cells;
    int bottom = -1;
    for (auto first = tiles.begin(); first != tiles.end();) {
        const auto last = std::find_if(
            first, tiles.end(), [&](Tile tile) { return tile.textureSet != first->textureSet; });
        bottom += 1 + (std::prev(last)->udim - firstUdimTile) / 10;
        for (; first != last; ++first) {
            cells[*first] = {(first->udim - firstUdimTile) % 10,
                             bottom - (first->udim - firstUdimTile) / 10};
        }
    }
    m_pictures.clear();
    m_hasBeenMoved = std::exchange(m_cells, cells) == cells && m_hasBeenMoved;
    look(m_origin, m_scale);
    if (!m_hasBeenMoved) {
        frame();
    }
}

QRectF UvView::areaOf(Tile tile) const {
    const QPoint cell = m_cells.at(tile);
    return {m_origin + QPointF(cell.x(), cell.y() * (1 + rowGap)) * m_scale,
            QSizeF(m_scale, m_scale)};
}

void UvView::look(QPointF origin, double scale) {
    m_origin = origin;
    m_scale = scale;
    m_wires = {};
    update();
}

void UvView::frame() {
    if (m_cells.empty()) {
        return;
    }
    Tile tile = m_cells.begin()->first;
    if (const WrinkleZone* zone = m_studio.zone();
        zone != nullptr && !zone->masks.empty() && m_cells.contains(zone->masks.begin()->first)) {
        tile = zone->masks.begin()->first;
    }
    m_scale = 0.88 * std::min(width(), height());
    look(m_origin + QRectF(rect()).center() - areaOf(tile).center(), m_scale);
    m_hasBeenMoved = false;
}

std::optional<SurfacePoint> UvView::pick(QPointF pixel) {
    for (const auto& entry : m_cells) {
        if (const QRectF area = areaOf(entry.first); area.contains(pixel)) {
            return m_studio.canvas().pick(entry.first,
                                          QVector2D((pixel - area.topLeft()) / m_scale));
        }
    }
    return std::nullopt;
}

std::optional<QPointF> UvView::project(SurfacePoint point) {
    const Surface& surface = *m_studio.character().surface;
    const Tile tile = m_studio.character().tileOf(patchOf(surface, point.triangle));
    if (!m_cells.contains(tile)) {
        return std::nullopt;
    }
    return areaOf(tile).topLeft() +
           valueAt(surface, point, &SurfaceVertex::st).toPointF() * m_scale;
}

double UvView::pixelsPerMillimetre(SurfacePoint point) {
    const Surface& surface = *m_studio.character().surface;
    const auto edge = [&](int corner) {
        SurfacePoint step{point.triangle, {-1, 0, 0}};
        step.weights[corner] = 1;
        return std::pair(restPositionAt(surface, step), valueAt(surface, step, &SurfaceVertex::st));
    };
    const float onSkin = length(cross(edge(1).first, edge(2).first));
    return m_scale *
           std::sqrt(std::abs(cross(edge(1).second, edge(2).second)) / std::max(onSkin, 1e-9F));
}

QVector3D UvView::facing(SurfacePoint point) {
    return m_studio.canvas().normalOf(point.inside());
}

void UvView::drawTiles(QPainter& painter) {
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    for (const auto& entry : m_cells) {
        const QRectF area = areaOf(entry.first);
        if (!area.intersects(rect())) {
            continue;
        }
        TilePictures& pictures = m_pictures.try_emplace(entry.first, entry.first).first->second;
        const QImage relief = pictures.relief(m_studio, m_jobs);
        painter.fillRect(area, QColor(120, 120, 120));
        painter.drawImage(area, relief);
        if (!m_studio.editor().shapesRelief()) {
            painter.setOpacity(0.4);
            painter.drawImage(area, pictures.albedo(m_studio.character()));
            painter.setOpacity(1);
            painter.drawImage(area, m_studio.editor().showsOverlay ? pictures.overlay(m_studio)
                                                                   : QImage());
        }
    }
}

void UvView::drawWires() {
    m_wires = QPixmap(size() * devicePixelRatioF());
    m_wires.setDevicePixelRatio(devicePixelRatioF());
    m_wires.fill(Qt::transparent);
    QPainter painter(&m_wires);
    const Character& character = m_studio.character();
    QList<QLineF> edges;
    for (const Polygon& polygon : character.mesh().polygons) {
        const std::span ring = character.mesh().cornersOf(polygon);
        const Part& part = character.parts[polygon.part];
        QVector2D centre;
        for (const Corner& corner : ring) {
            centre += corner.uv / float(ring.size());
        }
        const QVector2D origin(std::floor(centre.x()), std::floor(centre.y()));
        const Tile tile{part.textureSet, udimTile(origin)};
        const auto pixelOf = [&](const Corner& corner) {
            return areaOf(tile).bottomLeft() +
                   ((corner.uv - origin) * QVector2D(1, -1)).toPointF() * m_scale;
        };
        for (std::size_t i = 0;
             part.role == PartRole::Skin && m_cells.contains(tile) && i < ring.size(); ++i) {
            edges.emplace_back(pixelOf(ring[i]), pixelOf(ring[(i + 1) % ring.size()]));
        }
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(0, 0, 0, 26), 0));
    painter.drawLines(edges);
    painter.setPen(palette().color(QPalette::PlaceholderText));
    for (const auto& entry : m_cells) {
        const QRectF area = areaOf(entry.first);
        painter.drawRect(area);
        painter.drawText(
            area.topLeft() - QPointF(0, 4),
            phrase("%1  %2", QString::number(entry.first.udim),
                   character.parts[character.skinPatches(entry.first).front().part].name));
    }
}

void UvView::drawGuides(QPainter& painter) {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Guide& guide : m_tools.guides()) {
        painter.setPen(QPen(guide.colour, guide.width, Qt::SolidLine, Qt::RoundCap));
        if (guide.kind == Guide::Kind::Line) {
            painter.drawPolyline(guide.points);
        } else {
            painter.drawPoints(guide.points);
        }
    }
    const QPointF centre = m_tools.brushPixel(m_pointer.value_or(QPointF()));
    if (const auto point =
            m_pointer && m_studio.editor().usesBrush() ? pick(centre) : std::nullopt) {
        const double radius = m_studio.editor().brush().diameter / 2 * pixelsPerMillimetre(*point);
        for (const QPen& pen : {QPen(QColor(0, 0, 0, 150), 3), QPen(Qt::white, 1)}) {
            painter.setPen(pen);
            painter.drawEllipse(centre, radius, radius);
        }
    }
}

void UvView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (m_cells.empty()) {
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         "No part is skin. Set a part's role in the Outliner.");
        return;
    }
    if (m_wires.isNull()) {
        drawWires();
    }
    drawTiles(painter);
    painter.drawPixmap(0, 0, m_wires);
    drawGuides(painter);
}

void UvView::resizeEvent(QResizeEvent* /*event*/) {
    m_wires = {};
    if (!m_hasBeenMoved) {
        frame();
    }
}

void UvView::mousePressEvent(QMouseEvent* event) {
    m_pointer = event->position();
    const bool alt = event->modifiers().testFlag(Qt::AltModifier);
    if (m_tools.isActive() || m_cells.empty()) {
        return;
    }
    if (event->button() == Qt::LeftButton && !alt && m_studio.editor().worksOnSkin()) {
        m_tools.begin(m_tools.pointerOf(*event));
    } else if (event->button() == Qt::RightButton && alt) {
        m_zoomCentre = m_pointer;
    } else {
        m_isPanning = true;
    }
    update();
}

void UvView::zoom(QPointF centre, double factor) {
    const double scale = std::clamp(m_scale * factor, 20.0, 30000.0);
    look(centre + (m_origin - centre) * scale / m_scale, scale);
    m_hasBeenMoved = true;
}

void UvView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF step = event->position() - m_pointer.value_or(event->position());
    m_pointer = event->position();
    if (m_zoomCentre) {
        zoom(*m_zoomCentre, std::exp((step.x() + step.y()) / 200));
    } else if (m_isPanning) {
        look(m_origin + step, m_scale);
        m_hasBeenMoved = true;
    }
    m_tools.moveTo(m_tools.pointerOf(*event));
    update();
}

void UvView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        m_tools.end();
    }
    m_isPanning = false;
    m_zoomCentre.reset();
    update();
}

void UvView::wheelEvent(QWheelEvent* event) {
    zoom(event->position(), std::exp2(event->angleDelta().y() / 400.0));
}

void UvView::tabletEvent(QTabletEvent* event) {
    m_tools.notePen(*event);
}

void UvView::leaveEvent(QEvent* /*event*/) {
    m_pointer.reset();
    update();
}

} // namespace furrow
