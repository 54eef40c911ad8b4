#include "widgets/capture/track/video_view.h"

#include "model/base/mesh/rigid_fit.h"
#include "model/capture/footage/mesh_view.h"
#include "model/capture/operations/track_operations.h"
#include "model/capture/projection/video_textures.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/track_controller.h"

#include <QMouseEvent>
#include <QPainter>

namespace furrow {
namespace {

/// The edges of the skin that the camera sees, between places in its picture.
std::vector<std::array<QVector2D, 2>> visibleEdges(const Character& character,
                                                   std::span<const QVector3D> positions,
                                                   const FilmCamera& camera) {
    const std::vector<Triangle> triangles = character.skinTriangles();
    const Pinhole small = camera.pinhole.resized(
        camera.pinhole.size.scaled(480, 480, Qt::KeepAspectRatio).expandedTo({2, 2}));
    const MeshView view(small, positions, triangles);
    std::vector<std::optional<QVector2D>> places(positions.size());
    for (std::size_t vertex = 0; vertex < places.size(); ++vertex) {
        if (view.shows(positions[vertex], 1 + 2 * small.footprintAt(positions[vertex]))) {
            places[vertex] = camera.placeOf(positions[vertex]);
        }
    }
    std::vector<std::array<QVector2D, 2>> edges;
    for (const Polygon& polygon : character.mesh().polygons) {
        const std::span<const Corner> ring = character.mesh().cornersOf(polygon);
        for (std::size_t side = 0;
             side < ring.size() && character.parts[polygon.part].role == PartRole::Skin; ++side) {
            const Index a = ring[side].vertex;
            const Index b = ring[(side + 1) % ring.size()].vertex;
            // Each is in two polygons, once each way.
            if (const auto &from = places[a], &to = places[b]; a < b && from && to) {
                edges.push_back({*from, *to});
            }
        }
    }
    return edges;
}

} // namespace

VideoView::VideoView(Studio& studio) : m_studio(studio) {
    setAccessibleName("Video view");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(120, 120);
    setToolTip(plainTip("The wheel zooms, a drag pans, and a double click fits the picture."));
    const auto refresh = [this] { update(); };
    connect(&studio.track(), &TrackController::changed, this, refresh);
    connect(&studio.player(), &Player::changed, this, refresh);
    connect(&studio.document(), &Document::previewDropped, this, [this] { m_dragged.reset(); });
}

void VideoView::setCamera(std::size_t camera) {
    m_camera = camera;
    update();
}

void VideoView::setShowsMesh(bool showsMesh) {
    m_showsMesh = showsMesh;
    update();
}

const FilmCamera* VideoView::filmCamera() const {
    const Footage* footage = m_studio.track().footage();
    return footage != nullptr && m_camera < footage->angles.size()
               ? &footage->angles[m_camera].camera
               : nullptr;
}

QRectF VideoView::pictureRect() const {
    const FilmCamera* camera = filmCamera();
    QRectF area({}, QSizeF(camera != nullptr ? camera->pinhole.size : size())
                            .scaled(size(), Qt::KeepAspectRatio) *
                        m_zoom);
    area.moveCenter(QRectF(rect()).center() + m_pan);
    return area;
}

QPointF VideoView::pointOf(QVector2D place) const {
    const QRectF area = pictureRect();
    return area.topLeft() + QPointF(place.x() * area.width(), place.y() * area.height());
}

QVector2D VideoView::placeAt(QPointF point) const {
    const QRectF area = pictureRect();
    return {saturate(float((point.x() - area.left()) / area.width())),
            saturate(float((point.y() - area.top()) / area.height()))};
}

std::vector<QVector3D> VideoView::meshIn(int frame) const {
    const Character& character = m_studio.character();
    const TrackController& controller = m_studio.track();
    if (const Clip* clip = controller.markerClip(); clip != nullptr && !controller.isAligning()) {
        return filmedMotion(character, *clip)
            .positionsAt(float(frame) / controller.footage()->framesPerSecond());
    }
    std::vector<QVector3D> positions = character.mesh().positions;
    std::optional<QMatrix4x4> head;
    if (const Clip* clip = controller.trackedClip(); clip != nullptr && !controller.isAligning()) {
        const CapturedMoment moment{clip->capture, float(frame)};
        moment.addOffsets(positions);
        head = moment.nearest().isTracked ? std::optional(moment.nearest().worldFromHead)
                                          : std::nullopt;
    } else {
        head = clickedHead(character, *controller.footage());
    }
    return head ? movedBy(*head, positions) : std::vector<QVector3D>();
}

std::optional<Landmark> VideoView::nextLandmark() const {
    const Character& character = m_studio.character();
    if (!m_landmarks.first.is(character.surface)) {
        m_landmarks = {character.surface, headLandmarks(character)};
    }
    for (const Landmark& landmark : m_landmarks.second) {
        if (std::ranges::none_of(character.track.clicks, [&](const HeadClick& click) {
                return click.camera == int(m_camera) && click.vertex == landmark.vertex;
            })) {
            return landmark;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> VideoView::clickNear(QPointF point) const {
    const std::vector<HeadClick>& clicks = m_studio.character().track.clicks;
    for (std::size_t index = 0; index < clicks.size(); ++index) {
        if (clicks[index].camera == int(m_camera) &&
            QLineF(pointOf(clicks[index].place), point).length() < 8) {
            return index;
        }
    }
    return std::nullopt;
}

QString VideoView::caption(int frame) const {
    const TrackController& controller = m_studio.track();
    if (controller.isAligning()) {
        const std::optional<Landmark> next = nextLandmark();
        return next ? phrase("Click %1.", next->name)
                    : "Drag a point to move it; right-click to remove it.";
    }
    const Clip* clip = controller.trackedClip();
    const bool isLost =
        clip != nullptr && !CapturedMoment{clip->capture, float(frame)}.nearest().isTracked;
    return phrase(isLost ? "Frame %1: not tracked" : "Frame %1", frame);
}

void VideoView::drawClicks(QPainter& painter) const {
    painter.setPen(QPen(Qt::black, 1));
    painter.setBrush(QColor(0xe08a3c));
    for (const HeadClick& click : m_studio.character().track.clicks) {
        if (click.camera == int(m_camera)) {
            painter.drawEllipse(pointOf(click.place), 4, 4);
        }
    }
}

void VideoView::paintEvent(QPaintEvent* /*event*/) {
    TrackController& controller = m_studio.track();
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    const TrackController::Still& still =
        controller.still(m_camera, controller.isAligning() ? 0 : controller.shownFrame());
    if (still.pixels.isNull() || still.camera != m_camera || filmCamera() == nullptr) {
        QString text = m_studio.character().track.cameras.isEmpty()
                           ? "Choose a cameras file in Track, and its video shows here."
                           : "Reading the video…";
        text = controller.failure().isEmpty() ? text : controller.failure();
        painter.setPen(palette().placeholderText().color());
        painter.drawText(rect().adjusted(8, 8, -8, -8), Qt::AlignCenter | Qt::TextWordWrap, text);
        return;
    }
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(pictureRect(), still.pixels);
    if (const std::vector<QVector3D> mesh =
            m_showsMesh ? meshIn(still.frame) : std::vector<QVector3D>();
        !mesh.empty()) {
        QList<QLineF> lines;
        for (const auto& [from, to] : visibleEdges(m_studio.character(), mesh, *filmCamera())) {
            lines.append({pointOf(from), pointOf(to)});
        }
        painter.setPen(
            QPen(QColor(70, 255, 220, std::min(int(pictureRect().height() / 8), 150)), 0));
        painter.drawLines(lines);
    }
    if (controller.isAligning()) {
        drawClicks(painter);
    }
    const QString text = caption(still.frame);
    const QRect box = painter.boundingRect(rect().adjusted(8, 6, -8, -6), Qt::TextWordWrap, text);
    painter.fillRect(box.adjusted(-4, -2, 4, 2), QColor(0, 0, 0, 170));
    painter.setPen(Qt::white);
    painter.drawText(box, Qt::TextWordWrap, text);
}

void VideoView::mousePressEvent(QMouseEvent* event) {
    m_pointer = event->position();
    if (!m_studio.track().isAligning() || filmCamera() == nullptr || m_dragged) {
        return;
    }
    const std::optional<std::size_t> near = clickNear(m_pointer);
    if (event->button() == Qt::RightButton && near) {
        m_studio.run(op::removeHeadPoint(int(*near)));
    } else if (event->button() == Qt::LeftButton) {
        m_dragged =
            near ? std::optional(m_studio.character().track.clicks[*near].vertex) : std::nullopt;
        if (const std::optional<Landmark> next = nextLandmark();
            !near && next && pictureRect().contains(m_pointer)) {
            m_dragged = next->vertex;
            m_studio.preview(
                op::placeHeadPoint(int(m_camera), int(next->vertex), placeAt(m_pointer)));
        }
    }
}

void VideoView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF step = event->position() - std::exchange(m_pointer, event->position());
    if (!m_dragged) {
        m_pan += step;
        update();
    } else {
        m_studio.preview(op::placeHeadPoint(int(m_camera), int(*m_dragged), placeAt(m_pointer)));
    }
}

void VideoView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(m_dragged, std::nullopt)) {
        m_studio.commit();
    }
}

void VideoView::wheelEvent(QWheelEvent* event) {
    const double zoom =
        std::clamp(m_zoom * std::pow(1.2, event->angleDelta().y() / 120.0), 1.0, 30.0);
    const QPointF anchor = event->position() - QRectF(rect()).center();
    m_pan = zoom > 1 ? anchor + (m_pan - anchor) * (zoom / m_zoom) : QPointF();
    m_zoom = zoom;
    update();
}

void VideoView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    m_zoom = 1;
    m_pan = {};
    update();
}

} // namespace furrow
