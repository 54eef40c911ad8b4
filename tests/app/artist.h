// Works the real main window with mouse and key events, as an artist would.
#pragma once

#include "app/window/main_window.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

/// How many milliseconds a wait may take before it counts as a hang.
#ifdef FURROW_SANITIZED
constexpr int patience = 600000;
#else
constexpr int patience = 120000;
#endif

class Artist {
public:
    explicit Artist(const std::vector<Backend>& candidates = {Backend::OpenGl});

    MainWindow& window() { return m_window; }
    Studio& studio() { return m_window.studio(); }
    const Character& character() { return studio().character(); }
    /// For setting a scene up by means that no widget has.
    Document& document() { return const_cast<Document&>(studio().document()); }
    int undoSteps() { return studio().history().index(); }
    QWindow* viewport();

    /// By object name or accessible name, with its panel brought to the front.
    QWidget* control(const QString& name);
    void click(const QString& name);
    /// Triggers the menu entry whose text starts so.
    void choose(const QString& text, QWidget* within = nullptr);
    void press(const QKeySequence& keys);
    void dragSlider(const QString& name, double toShare);

    /// Points are shares of the viewport.
    QPoint pixel(QPointF share);
    void beginDrag(QPointF from, QPointF to, Qt::MouseButton button = Qt::LeftButton,
                   Qt::KeyboardModifiers keys = {});
    void endDrag(QPointF at, Qt::MouseButton button = Qt::LeftButton);
    void drag(QPointF from, QPointF to, Qt::MouseButton button = Qt::LeftButton,
              Qt::KeyboardModifiers keys = {});
    void drop(const QString& path, QObject* target);

    /// Does `act`, answering the modal dialog that it opens, and waits for the work that follows.
    void answering(const std::function<void(QWidget& dialog)>& answer,
                   const std::function<void()>& act);
    void choosingFile(const QString& path, const std::function<void()>& act);
    void open(const QString& path);
    void waitForWork();

    /// What the viewport shows once it has nothing more to do.
    QImage picture();
    QString lastMessage();

private:
    MainWindow m_window;
};

} // namespace furrow::test
