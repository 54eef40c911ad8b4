// The brushes that carve a layer's relief.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// For ToolType::status: the hint, after the name of the layer that the tool works on.
QString reliefStatus(const Studio& studio, const QString& hint);

} // namespace furrow
