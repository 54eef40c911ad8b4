// Controls made from the settings' descriptions.
#pragma once

#include "widgets/studio/studio.h"

class QVBoxLayout;

namespace furrow {

/// One group of settings under a heading. If the group has an "enabled" switch, that is the
/// heading, and the rest folds away while it is off. Each control's object name is its key.
/// Returns the layout of the body, for a panel to add to.
QVBoxLayout* addSettingGroup(QVBoxLayout& panel, Studio& studio, const QString& group,
                             const QString& heading = {});

} // namespace furrow
