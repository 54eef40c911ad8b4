// The manual, read in a window of its own.
#pragma once

class QWidget;

namespace furrow {

/// From where it is installed, or from the checkout that the program was built in.
void showManual(QWidget& parent);

} // namespace furrow
