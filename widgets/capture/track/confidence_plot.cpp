#include "widgets/capture/track/confidence_plot.h"

#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/track_controller.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace furrow {
namespace {

constexpr int plotRows = trackRegionCount + 1;

/// Trouble is bright, and differs from the rest in lightness as well as in hue.
QColor confidenceColour(float confidence) {
    const float doubt = smoothstep(0.95F, 0.45F, confidence);
    const QVector3D colour =
        doubt < 0.5F ? mix<QVector3D>({0.1F, 0.25F, 0.35F}, {0.3F, 0.6F, 0.5F}, 2 * doubt)
                     : mix<QVector3D>({0.3F, 0.6F, 0.5F}, {1, 0.85F, 0.3F}, 2 * doubt - 1);
    return QColor::fromRgbF(colour.x(), colour.y(), colour.z());
}

QImage confidencePicture(const Capture& capture) {
    QImage picture(int(capture.frames.size()), trackRegionCount, QImage::Format_RGB32);
    for (int x = 0; x < picture.width(); ++x) {
        const CapturedFrame& frame = *capture.frames[x];
        for (int y = 0; y < picture.height(); ++y) {
            picture.setPixelColor(
                x, y, frame.isTracked ? confidenceColour(frame.confidence[y]) : QColor(0xe0483c));
        }
    }
    return picture;
}

} // namespace

ConfidencePlot::ConfidencePlot(Studio& studio) : m_controller(studio.track()) {
    setAccessibleName("Confidence plot");
    setFocusPolicy(Qt::StrongFocus);
    setMinimumHeight(8 * plotRows);
    const auto refresh = [this] { update(); };
    connect(&m_controller, &TrackController::changed, this, refresh);
    connect(&studio.player(), &Player::changed, this, refresh);
}

const Capture* ConfidencePlot::capture() const {
    const Clip* clip = m_controller.trackedClip();
    return clip != nullptr ? clip->capture.get() : nullptr;
}

QRectF ConfidencePlot::rowRect(int row) const {
    const double left = fontMetrics().horizontalAdvance("Right forehead") + 10;
    const double step = (height() - 4.0) / plotRows;
    return {left, 2 + row * step, width() - left - 4, step};
}

int ConfidencePlot::frameAt(double x) const {
    const int count = int(capture()->frames.size());
    return std::clamp(int((x - rowRect(0).left()) / rowRect(0).width() * count), 0, count - 1);
}

double ConfidencePlot::xOf(int frame) const {
    return rowRect(0).left() +
           (frame + 0.5) * rowRect(0).width() / double(capture()->frames.size());
}

QString ConfidencePlot::tipAt(QPoint point) const {
    const int frame = frameAt(point.x());
    const CapturedFrame& shown = *capture()->frames[frame];
    const int row = std::clamp(int((point.y() - 2) / rowRect(0).height()), 0, plotRows - 1);
    if (row > 0) {
        return shown.isTracked
                   ? phrase("Frame %1, %2: %3%. Blue is a close match, and yellow a doubtful one.",
                            frame, trackRegionNames[row - 1],
                            qRound(100 * shown.confidence[row - 1]))
                   : phrase("Frame %1 is not tracked.", frame);
    }
    QStringList near;
    for (const ScanEdge& edge : capture()->edges) {
        if (std::abs(xOf(edge.frame) - point.x()) < 8) {
            near.append(
                phrase("%1 is matched to frame %2.", capture()->scans[edge.scan], edge.frame));
        }
    }
    return near.isEmpty() ? "Each mark is a scan that was chosen to be matched to that frame."
                          : near.join(' ');
}

bool ConfidencePlot::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && capture() != nullptr) {
        const auto* help = static_cast<QHelpEvent*>(event);
        QToolTip::showText(help->globalPos(), plainTip(tipAt(help->pos())), this);
        return true;
    }
    return QWidget::event(event);
}

void ConfidencePlot::drawEdges(QPainter& painter) const {
    std::vector<ScanEdge> edges = capture()->edges;
    std::ranges::stable_sort(edges, {}, &ScanEdge::frame);
    const QRectF row = rowRect(0);
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const double x = xOf(edges[index].frame);
        painter.fillRect(QRectF(x - 1.5, row.top() + 1, 3, row.height() - 1), QColor(0xe08a3c));
        const double end = index + 1 < edges.size() ? xOf(edges[index + 1].frame) : row.right();
        const QRectF room(x + 4, row.top(), end - x - 7, row.height());
        painter.drawText(room, Qt::AlignVCenter | Qt::TextDontClip,
                         painter.fontMetrics().elidedText(capture()->scans[edges[index].scan],
                                                          Qt::ElideRight, int(room.width())));
    }
}

void ConfidencePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    const Clip* clip = m_controller.trackedClip();
    if (clip == nullptr) {
        painter.setPen(palette().placeholderText().color());
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         "After tracking, this shows how well each part of the face matched.");
        return;
    }
    if (!m_picture.first.is(clip->capture)) {
        m_picture = {clip->capture, confidencePicture(*clip->capture)};
    }
    const QRectF area = rowRect(1).united(rowRect(plotRows - 1));
    // Of a long clip, each column is a mean, so that no frame is skipped.
    painter.drawImage(area, m_picture.second.width() > area.width()
                                ? m_picture.second.scaled(std::max(int(area.width()), 1),
                                                          trackRegionCount, Qt::IgnoreAspectRatio,
                                                          Qt::SmoothTransformation)
                                : m_picture.second);
    QFont small = font();
    small.setPixelSize(
        std::min(QFontInfo(small).pixelSize(), std::max(int(rowRect(0).height()) - 2, 7)));
    painter.setFont(small);
    for (int row = 0; row < plotRows; ++row) {
        painter.drawText(QRectF(0, rowRect(row).top(), area.left() - 5, rowRect(row).height()),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip,
                         row == 0 ? "Scans" : trackRegionNames[row - 1]);
    }
    drawEdges(painter);
    painter.fillRect(QRectF(xOf(m_controller.shownFrame()) - 0.5, area.top(), 1.5, area.height()),
                     Qt::white);
}

void ConfidencePlot::mouseMoveEvent(QMouseEvent* event) {
    if (capture() != nullptr) {
        m_controller.showFrame(frameAt(event->position().x()));
    }
}

void ConfidencePlot::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        m_controller.showFrame(m_controller.shownFrame() + (event->key() == Qt::Key_Left ? -1 : 1));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace furrow
