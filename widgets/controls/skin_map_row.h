// The buttons that paint, load and clear one of the skin's maps.
#pragma once

#include "widgets/studio/studio.h"

class QHBoxLayout;
class QPushButton;

namespace furrow {

void takeUpBrush(Studio& studio, SkinMap kind, float value);

QHBoxLayout* newSkinMapRow(Studio& studio, SkinMap kind, QPushButton* paint);

} // namespace furrow
