// A form for any operation, made from its parameters, so that each can be run from Ctrl+K.
#pragma once

#include "widgets/studio/studio.h"

class QWidget;

namespace furrow {

/// Opens the form, or runs the operation at once if it has no parameters.
void askAndRun(Studio& studio, const Operation& operation, QWidget* parent);

} // namespace furrow
