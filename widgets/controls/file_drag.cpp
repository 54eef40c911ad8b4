#include "widgets/controls/file_drag.h"

#include <QDir>
#include <QDropEvent>
#include <QMimeData>
#include <QUrl>

namespace furrow {

bool takeFileDrag(QEvent& event, const std::function<void(const QStringList&)>& dropped) {
    if (event.type() != QEvent::DragEnter && event.type() != QEvent::DragMove &&
        event.type() != QEvent::Drop) {
        return false;
    }
    auto& drag = static_cast<QDropEvent&>(event);
    QStringList paths;
    for (const QUrl& url : drag.mimeData()->urls()) {
        if (url.isLocalFile()) {
            paths.append(QDir::cleanPath(url.toLocalFile()));
        }
    }
    drag.setDropAction(Qt::CopyAction);
    drag.setAccepted(!paths.isEmpty());
    if (event.type() == QEvent::Drop && !paths.isEmpty()) {
        dropped(paths);
    }
    return true;
}

} // namespace furrow
