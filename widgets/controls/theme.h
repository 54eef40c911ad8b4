// The dark theme.
#pragma once

#include <QIcon>

class QApplication;

namespace furrow {

void applyTheme(QApplication& application);
QIcon themeIcon(const QString& name);

} // namespace furrow
