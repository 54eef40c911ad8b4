// Files that are dragged onto a window.
#pragma once

#include <QEvent>
#include <QStringList>

#include <functional>

namespace furrow {

/// Accepts a drag of local files, and hands them on once they are dropped. False for other events.
bool takeFileDrag(QEvent& event, const std::function<void(const QStringList&)>& dropped);

} // namespace furrow
