// The docked panels for the character, its pose and its clips. Each is defined in the file of its
// name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newOutlinerPanel(Studio& studio);
QWidget* newExpressionsPanel(Studio& studio);
QWidget* newTimelinePanel(Studio& studio);
QWidget* newHistoryPanel(Studio& studio);
QWidget* newMessagesPanel(Studio& studio);

} // namespace furrow
