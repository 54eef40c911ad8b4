#include "widgets/capture/scans/scan_overlay.h"

#include "model/base/core/phrase.h"

#include <QPainter>
#include <QPainterPath>

namespace furrow {
namespace {

constexpr QColor shadowColour(0, 0, 0, 190);
constexpr QColor pairColour(90, 225, 255);
constexpr QColor selectedPairColour(255, 200, 70);
constexpr QColor alarmColour(255, 70, 70);

class OverlayPainter {
public:
    OverlayPainter(QImage& canvas, const ScanController& controller, ScanLens& lens)
        : m_painter(&canvas), m_controller(controller), m_lens(lens) {
        m_painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    }

    void excuse(const QString& text) {
        m_painter.setPen(QColor(0x9a9da3));
        m_painter.drawText(QRect({}, m_lens.size()).adjusted(30, 30, -30, -30),
                           Qt::AlignCenter | Qt::TextWordWrap, text);
    }

    void title(const QString& text) {
        const QString shown =
            m_painter.fontMetrics().elidedText(text, Qt::ElideMiddle, m_lens.size().width() - 24);
        const QRect box = m_painter.fontMetrics().boundingRect(shown).adjusted(-6, -3, 6, 3);
        const QRect placed({6, 6}, box.size());
        m_painter.fillRect(placed, shadowColour);
        m_painter.setPen(QColor(0xdedfe2));
        m_painter.drawText(placed, Qt::AlignCenter, shown);
    }

    void pairs() {
        for (std::size_t index = 0; index < m_controller.pairs().size(); ++index) {
            const PointPair& pair = m_controller.pairs()[index];
            if (const std::optional<QPointF> pixel = m_lens.pixelOf(pair.on(m_lens.side()))) {
                const bool isSelected = m_controller.editor().pair == index;
                const bool folds = std::ranges::count(m_controller.foldingPairs(), index) > 0;
                const QColor colour =
                    folds ? alarmColour : (isSelected ? selectedPairColour : pairColour);
                const qreal radius = isSelected ? 6.5 : 4.5;
                QPainterPath mark;
                if (pair.isPinned) {
                    mark.addRect(
                        QRectF(*pixel - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)));
                } else {
                    mark.addEllipse(*pixel, radius, radius);
                }
                mark.addEllipse(*pixel, 0.4, 0.4);
                outline(mark, colour);
                label(*pixel + QPointF(radius + 2, -radius),
                      QString::number(index + 1) + (folds ? ": folds the warp" : ""),
                      folds ? Qt::white : colour);
            }
        }
    }

    void weakPlaces(const std::vector<QVector2D>& places) {
        for (std::size_t rank = 0; rank < places.size(); ++rank) {
            // They are often deep in an eye or the mouth.
            if (const std::optional<QPointF> pixel = m_lens.pixelOf(places[rank], 30)) {
                ring(*pixel, 22, Qt::white);
                label(*pixel + QPointF(-4, 36), QChar('A' + int(rank)), Qt::white);
            }
        }
    }

    void ring(QPointF centre, qreal radius, const QColor& colour) {
        QPainterPath path;
        path.addEllipse(centre, radius, radius);
        outline(path, colour);
    }

    /// In a bottom corner, away from the pointer.
    void magnifier(const QImage& picture, QVector2D place, std::optional<QPointF> pointer) {
        constexpr int side = 150;
        QRectF box(6, m_lens.size().height() - side - 6, side, side);
        if (pointer && box.adjusted(-20, -20, 20, 20).contains(*pointer)) {
            box.moveRight(m_lens.size().width() - 6);
        }
        // Always closer than the view itself.
        const qreal across =
            picture.width() * std::min(0.04F, m_controller.editor().camera().span / 3000);
        const QPointF centre = (place * extentOf(picture.size())).toPointF();
        m_painter.fillRect(box, Qt::black);
        m_painter.drawImage(box, picture,
                            QRectF(centre - QPointF(across, across) / 2, QSizeF(across, across)));
        QPainterPath marks;
        marks.addRect(box);
        for (const QPointF step : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            marks.moveTo(box.center() + step * 5);
            marks.lineTo(box.center() + step * 16);
        }
        outline(marks, Qt::white);
    }

private:
    void outline(const QPainterPath& path, const QColor& colour) {
        m_painter.strokePath(path, QPen(shadowColour, 3.2));
        m_painter.strokePath(path, QPen(colour, 1.4));
    }

    void label(QPointF at, const QString& text, const QColor& colour) {
        m_painter.setPen(shadowColour);
        for (const QPointF step : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            m_painter.drawText(at + step, text);
        }
        m_painter.setPen(colour);
        m_painter.drawText(at, text);
    }

    QPainter m_painter;
    const ScanController& m_controller;
    ScanLens& m_lens;
};

QString titleOf(const ScanController& controller, const ScanLens& lens) {
    const ExpressionScan* scan = controller.expression();
    if (lens.view() == ScanSide::Target) {
        return "Target: the neutral scan";
    }
    if (scan == nullptr) {
        return "The character's mesh";
    }
    const char* note = controller.isPreviewing()
                           ? " (coarse preview)"
                           : (scan->isUpToDate() ? "" : " (outdated: press Update)");
    return phrase("%1: %2%3", scanDisplays[std::size_t(lens.display())].label, scan->name,
                  lens.display() == ScanDisplay::Source ? "" : note);
}

void paintMarks(OverlayPainter& painter, const ScanController& controller, ScanLens& lens,
                const ScanShot& shot, const ScanPointer& pointer) {
    const ExpressionScan* scan = controller.expression();
    if (scan != nullptr && scan->match && !controller.isPreviewing() &&
        lens.side() == ScanSide::Target) {
        painter.weakPlaces(scan->match->weakPlaces);
    }
    if (lens.display() == ScanDisplay::Source || lens.display() == ScanDisplay::Confidence) {
        painter.pairs();
    }
    const std::optional<ScanLens::Pick> under =
        pointer.pixel ? lens.pick(*pointer.pixel) : std::nullopt;
    if (pointer.brushDiameter) {
        if (under) {
            const Projection view = lens.projection();
            const float pixels =
                view.pixelsPerMillimetre / dot(under->point - view.eye, view.forward);
            painter.ring(*pointer.pixel, *pointer.brushDiameter / 2 * pixels, Qt::white);
        }
    } else if (controller.editor().magnifies && (under || controller.editor().pair)) {
        const bool isDragged = controller.editor().pair && pointer.isDraggingPair;
        const QVector2D place = under && !isDragged
                                    ? under->place
                                    : controller.pairs()[*controller.editor().pair].on(lens.side());
        painter.magnifier(shot.blend > 0.5F ? shot.second : shot.first, place, pointer.pixel);
    }
}

} // namespace

QImage paintScanOverlay(const ScanController& controller, ScanLens& lens, const ScanShot& shot,
                        const ScanPointer& pointer, qreal pixelRatio) {
    QImage canvas(lens.size() * pixelRatio, QImage::Format_ARGB32_Premultiplied);
    canvas.setDevicePixelRatio(pixelRatio);
    canvas.fill(Qt::transparent);
    {
        OverlayPainter painter(canvas, controller, lens);
        if (lens.portrait() == nullptr) {
            painter.excuse(controller.excuse(lens.view()));
        } else {
            if (lens.takesMarks()) {
                paintMarks(painter, controller, lens, shot, pointer);
            }
            painter.title(titleOf(controller, lens));
        }
    }
    return canvas.convertToFormat(QImage::Format_RGBA8888);
}

} // namespace furrow
