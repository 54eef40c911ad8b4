#include "widgets/character/dope_sheet.h"

#include "model/base/core/phrase.h"
#include "model/character/operations/clip_operations.h"
#include "widgets/controls/basic_controls.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

namespace furrow {
namespace {

constexpr double keyRadius = 4.5;

QString rowLabel(const Character& character, const Channel& channel) {
    const QString name = character.nameOf(channel);
    return name + std::array{"", "", " (move)", " (scale)", " (shear)"}[std::size_t(channel.kind)];
}

} // namespace

DopeSheet::DopeSheet(Studio& studio) : m_studio(studio) {
    setAccessibleName("Keys");
    setToolTip(plainTip("Drag to scrub, or drag a key; Delete removes it. The arrows step by "
                        "frames, and Ctrl with the wheel zooms."));
    setFocusPolicy(Qt::StrongFocus);
    connect(&studio.player(), &Player::changed, this, &DopeSheet::readClip);
    connect(&studio.document(), &Document::previewDropped, this, [this] { m_isDragging = false; });
    studio.observe(this, Change::Controls | Change::Geometry, [this] { listChannels(); });
    readClip();
}

void DopeSheet::readClip() {
    const Clip* clip = m_studio.player().clip();
    if (clip == nullptr ? m_clip.has_value() : m_clip != *clip) {
        if (clip == nullptr || !m_clip || clip->id != m_clip->id) {
            m_zoom = 1;
            m_selected.reset();
        }
        m_clip = clip == nullptr ? std::nullopt : std::optional(*clip);
        listChannels();
    }
    if (const double x = placeOf(0, m_studio.player().time()).x();
        m_studio.player().isPlaying() && (x < lane().left() || x > lane().right())) {
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + int(x) - lane().left());
    }
    viewport()->update();
}

void DopeSheet::listChannels() {
    m_rows.clear();
    if (m_clip) {
        const Character& character = m_studio.character();
        m_rows.push_back({{}, keyTimes(*m_clip, {}), "All"});
        for (const Channel& channel : character.sortedChannels(*m_clip)) {
            m_rows.push_back({channel, keyTimes(*m_clip, channel), rowLabel(character, channel)});
        }
    }
    setScrollRanges();
    viewport()->update();
}

void DopeSheet::setScrollRanges() {
    verticalScrollBar()->setRange(0, int(m_rows.size() + 1) * rowHeight() - viewport()->height());
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(rowHeight());
    horizontalScrollBar()->setRange(0, int(lane().width() * (m_zoom - 1)));
    horizontalScrollBar()->setPageStep(lane().width());
}

QRect DopeSheet::lane() const {
    return viewport()->rect().adjusted(9 * fontMetrics().height(), 0, -12, 0);
}

double DopeSheet::pixelsPerSecond() const {
    return m_zoom * std::max(lane().width(), 1) / (m_clip ? m_clip->seconds : 1);
}

QPointF DopeSheet::placeOf(std::size_t row, float time) const {
    return {lane().left() + time * pixelsPerSecond() - horizontalScrollBar()->value(),
            (double(row) + 1.5) * rowHeight() - verticalScrollBar()->value()};
}

float DopeSheet::timeAt(double x) const {
    return float((x - placeOf(0, 0).x()) / pixelsPerSecond());
}

void DopeSheet::drawRuler(QPainter& painter) const {
    painter.fillRect(0, 0, viewport()->width(), rowHeight(), palette().window());
    painter.setPen(palette().color(QPalette::PlaceholderText));
    const double least = 4 * fontMetrics().height() / pixelsPerSecond();
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const double step = decade * (least > 5 * decade ? 10 : (least > 2 * decade ? 5 : 2));
    for (auto tick = qint64(std::ceil(timeAt(lane().left() - 1) / step));
         double(tick) * step <= timeAt(lane().right() + 2); ++tick) {
        const double x = placeOf(0, float(double(tick) * step)).x();
        painter.drawLine(QLineF(x, rowHeight() - 5, x, rowHeight()));
        painter.drawText(QPointF(x + 3, fontMetrics().ascent()),
                         phrase("%1 s", double(tick) * step));
    }
}

void DopeSheet::drawRow(QPainter& painter, std::size_t index) const {
    const Row& row = m_rows[index];
    const QRectF band(0, placeOf(index, 0).y() - rowHeight() / 2.0, viewport()->width(),
                      rowHeight());
    if (!band.intersects(viewport()->rect())) {
        return;
    }
    painter.fillRect(band, index % 2 == 0 ? palette().alternateBase() : palette().base());
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(band.adjusted(5, 0, 0, 0), Qt::AlignVCenter,
                     fontMetrics().elidedText(row.label, Qt::ElideMiddle, lane().left() - 14));
    painter.setPen(Qt::NoPen);
    double drawn = lane().left() - keyRadius;
    for (const float time : row.times) {
        const QPointF at = placeOf(index, time);
        const bool isSelected = m_selected && m_selected->time == time &&
                                (!m_selected->channel || m_selected->channel == row.channel);
        // Keys too close to tell apart run together into a band.
        if ((at.x() >= drawn + 2 || isSelected) && at.x() > lane().left() - 1 &&
            at.x() < lane().right() + keyRadius) {
            drawn = at.x();
            painter.setBrush(isSelected ? palette().highlight() : palette().placeholderText());
            painter.drawConvexPolygon(
                QPolygonF({{-keyRadius, 0}, {0, -keyRadius}, {keyRadius, 0}, {0, keyRadius}})
                    .translated(at));
        }
    }
}

void DopeSheet::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    for (std::size_t index = 0; index < m_rows.size(); ++index) {
        drawRow(painter, index);
    }
    drawRuler(painter);
    if (const double x = placeOf(0, m_studio.player().time()).x(); x >= lane().left()) {
        painter.setPen(QPen(palette().highlight(), 2));
        painter.drawLine(QLineF(x, 0, x, viewport()->height()));
    }
}

void DopeSheet::resizeEvent(QResizeEvent* /*event*/) {
    setScrollRanges();
}

void DopeSheet::mousePressEvent(QMouseEvent* event) {
    if (!m_clip || event->button() != Qt::LeftButton ||
        event->position().x() < lane().left() - keyRadius) {
        return;
    }
    m_selected.reset();
    const auto row =
        std::size_t((event->position().y() + verticalScrollBar()->value()) / rowHeight() - 1);
    if (event->position().y() > rowHeight() && row < m_rows.size() && !m_rows[row].times.empty()) {
        const auto distance = [&](float time) {
            return std::abs(placeOf(row, time).x() - event->position().x());
        };
        if (const float nearest = std::ranges::min(m_rows[row].times, {}, distance);
            distance(nearest) <= keyRadius + 1) {
            m_selected = {m_rows[row].channel, nearest};
            m_isDragging = true;
            m_dragStart = nearest;
            m_pressX = event->position().x();
        }
    }
    m_isScrubbing = !m_selected;
    m_studio.player().seek(m_selected ? m_selected->time
                                      : m_clip->onFrame(timeAt(event->position().x())));
}

void DopeSheet::mouseMoveEvent(QMouseEvent* event) {
    const float time = m_clip ? m_clip->onFrame(timeAt(event->position().x())) : 0;
    if (m_isScrubbing) {
        m_studio.player().seek(time);
    } else if (m_isDragging && m_selected &&
               (m_selected->time != m_dragStart ||
                std::abs(event->position().x() - m_pressX) > keyRadius)) {
        m_selected->time = time;
        m_studio.preview(op::moveKeys(m_clip->id, m_dragStart, time, {m_selected->channel}));
    }
}

void DopeSheet::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_isScrubbing = false;
    if (std::exchange(m_isDragging, false)) {
        m_studio.commit();
    }
}

void DopeSheet::wheelEvent(QWheelEvent* event) {
    if (!m_clip || !event->modifiers().testFlag(Qt::ControlModifier)) {
        QAbstractScrollArea::wheelEvent(event);
        return;
    }
    const float held = timeAt(event->position().x());
    m_zoom = std::clamp(m_zoom * std::exp2(event->angleDelta().y() / 240.0), 1.0,
                        std::max(1.0, 4.0 * m_clip->seconds));
    setScrollRanges();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() +
                                    int(placeOf(0, held).x() - event->position().x()));
    viewport()->update();
}

bool DopeSheet::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->matches(QKeySequence::Delete)) {
        event->accept(); // or it would remove the selected crease
    }
    return QAbstractScrollArea::event(event);
}

void DopeSheet::keyPressEvent(QKeyEvent* event) {
    Player& player = m_studio.player();
    if (m_clip && (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)) {
        player.seek(m_clip->onFrame(player.time() + (event->key() == Qt::Key_Left ? -1.0F : 1.0F) /
                                                        m_clip->framesPerSecond));
    } else if (m_clip && event->matches(QKeySequence::Delete)) {
        const Selection doomed =
            std::exchange(m_selected, std::nullopt).value_or(Selection{{}, player.time()});
        m_studio.run(op::removeKeys(player.clipId(), doomed.time, {doomed.channel}));
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

} // namespace furrow
