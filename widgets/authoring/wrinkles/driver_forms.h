// The controls of each kind of driver.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// They show and edit the selected zone's driver, for as long as that is of this kind.
QWidget* newDriverForm(Studio& studio, DriverKind kind);

/// A new driver of a kind, set from the present pose and the selected bone where it can be.
Driver freshDriver(const Studio& studio, DriverKind kind);

} // namespace furrow
