// What a start offers beside the sample: work left from a crash, recent projects, and first steps.
#pragma once

#include "widgets/project/project_files.h"

#include <QScrollArea>

class QVBoxLayout;

namespace furrow {

/// It stands beside the viewport and blocks nothing. It goes when a file is opened, unless there
/// is work left to recover.
class StartScreen : public QScrollArea {
    Q_OBJECT
public:
    explicit StartScreen(ProjectFiles& files);

    /// Shows it if there is work to recover; or if no file was named and it is not turned off.
    void greet(bool isFileNamed);
    void present();

private:
    void addRecoveries(QVBoxLayout& column);
    void addRecentFiles(QVBoxLayout& column);
    void discard(const std::shared_ptr<RecoveryFolder>& folder);

    ProjectFiles& m_files;
    std::vector<std::shared_ptr<RecoveryFolder>> m_recoveries;
};

} // namespace furrow
