// The docked panels for exports. Each is defined in the file of its name.
#pragma once

class QWidget;

namespace furrow {

class Studio;

QWidget* newExportPanel(Studio& studio);
QWidget* newExportFilesPanel(Studio& studio);

} // namespace furrow
