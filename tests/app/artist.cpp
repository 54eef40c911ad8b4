#include "tests/app/artist.h"

#include "widgets/viewport/viewport.h"
#include "widgets/viewport/viewport_window.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QDockWidget>
#include <QFileDialog>
#include <QLineEdit>
#include <QMimeData>
#include <QScrollArea>

namespace furrow::test {
namespace {

void require(bool holds, const QString& what) {
    if (!holds) {
        throw Error("The artist is stuck: " + what);
    }
}

} // namespace

Artist::Artist(const std::vector<Backend>& candidates) : m_window(candidates) {
    studio().changeEditor([](EditorState& editor) { editor.quality = Quality::Draft; });
    m_window.resize(1200, 700);
    m_window.show();
    require(QTest::qWaitForWindowExposed(&m_window), "no window");
}

QWindow* Artist::viewport() {
    return m_window.viewport().surface();
}

QWidget* Artist::control(const QString& name) {
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    QList<QWidget*> all = m_window.findChildren<QWidget*>();
    // A button may have its panel's name.
    std::ranges::stable_partition(
        all, [](const QWidget* widget) { return !widget->inherits("QDockWidget"); });
    const auto found = std::ranges::find_if(all, [&](const QWidget* widget) {
        return widget->objectName() == name || widget->accessibleName() == name;
    });
    require(found != all.end(), "no control " + name);
    for (QWidget* above = *found; above != nullptr; above = above->parentWidget()) {
        if (qobject_cast<QDockWidget*>(above) != nullptr) {
            above->show();
            above->raise();
        }
    }
    QCoreApplication::processEvents();
    return *found;
}

void Artist::click(const QString& name) {
    QWidget* widget = control(name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() - 8});
}

void Artist::choose(const QString& text, QWidget* within) {
    for (QAction* action : (within != nullptr ? within : &m_window)->findChildren<QAction*>()) {
        if (action->text().remove('&').startsWith(text)) {
            action->trigger();
            return;
        }
    }
    require(false, "no menu entry " + text);
}

void Artist::press(const QKeySequence& keys) {
    m_window.activateWindow();
    require(QTest::qWaitForWindowActive(&m_window), "the window has no focus");
    QTest::keySequence(&m_window, keys);
}

void Artist::dragSlider(const QString& name, double toShare) {
    QWidget* slider = control(name);
    const QPoint end(int(slider->width() * toShare), 5);
    QTest::mousePress(slider, Qt::LeftButton, {}, {20, 5});
    QTest::mouseMove(slider, end / 2);
    QTest::mouseMove(slider, end);
    QTest::mouseRelease(slider, Qt::LeftButton, {}, end);
}

QPoint Artist::pixel(QPointF share) {
    return {int(viewport()->width() * share.x()), int(viewport()->height() * share.y())};
}

void Artist::beginDrag(QPointF from, QPointF to, Qt::MouseButton button,
                       Qt::KeyboardModifiers keys) {
    QTest::mousePress(viewport(), button, keys, pixel(from));
    for (int step = 1; step <= 4; ++step) {
        QTest::mouseMove(viewport(), pixel(from + (to - from) * step / 4));
    }
}

void Artist::endDrag(QPointF at, Qt::MouseButton button) {
    QTest::mouseRelease(viewport(), button, {}, pixel(at));
}

void Artist::drag(QPointF from, QPointF to, Qt::MouseButton button, Qt::KeyboardModifiers keys) {
    beginDrag(from, to, button, keys);
    endDrag(to, button);
}

void Artist::drop(const QString& path, QObject* target) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(target, &enter);
    QCoreApplication::sendEvent(target, &release);
    QTest::qWait(10);
    waitForWork();
}

void Artist::answering(const std::function<void(QWidget&)>& answer,
                       const std::function<void()>& act) {
    QTimer watch;
    QObject::connect(&watch, &QTimer::timeout, &watch, [&] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            watch.stop();
            answer(*dialog);
        }
    });
    watch.start(20);
    act();
    require(!watch.isActive(), "no dialog came");
    waitForWork();
}

void Artist::choosingFile(const QString& path, const std::function<void()>& act) {
    answering(
        [&](QWidget& dialog) {
            auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
            dialog.findChild<QAbstractItemView*>("listView")->clearSelection();
            name->setText(path);
            static_cast<QDialog&>(dialog).accept();
        },
        act);
}

void Artist::open(const QString& path) {
    choosingFile(path, [&] { press(QKeySequence::Open); });
}

void Artist::waitForWork() {
    require(QTest::qWaitFor(
                [&] { return !studio().work().isBusy() && !m_window.files().saves().isBusy(); },
                patience),
            "the work does not end");
}

QImage Artist::picture() {
    require(QTest::qWaitFor([&] { return m_window.viewport().surface()->isSettled(); }, patience),
            "the picture does not settle");
    return m_window.viewport().surface()->grabFrame();
}

QString Artist::lastMessage() {
    return studio().messages().messages().empty() ? QString()
                                                  : studio().messages().messages().back().text;
}

} // namespace furrow::test
