// The character, or the reason why it cannot be drawn.
#pragma once

#include "widgets/studio/studio.h"

#include <QPointer>
#include <QWidget>

namespace furrow {

class ViewportWindow;

class Viewport : public QWidget {
    Q_OBJECT

public:
    explicit Viewport(Studio& studio);
    ~Viewport() override;

    /// Tries each in turn. If none starts, the viewport says why and the rest of Furrow goes on.
    void start(const std::vector<Backend>& candidates);

    /// Null if no back end has started.
    ViewportWindow* surface() const;

Q_SIGNALS:
    void started();
    void filesDropped(const QStringList& paths);

private:
    void setContent(QWidget* content);
    void showFailure(const QString& reason);

    Studio& m_studio;
    QWidget* m_content = nullptr;
    QPointer<QWindow> m_surface;
};

} // namespace furrow
