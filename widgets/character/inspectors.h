// The forms under the Outliner, for whatever is selected in it.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

/// Size, unit and counts.
QWidget* newCharacterInspector(Studio& studio);

/// These show nothing new once their item is gone; the Outliner then replaces them.
QWidget* newPartInspector(Studio& studio, PartId part);
QWidget* newObjectInspector(const Character& character, std::size_t index);
QWidget* newBoneInspector(Studio& studio, BoneId bone);

} // namespace furrow
