// The project's scans, each with its thumbnail, state and score.
#pragma once

#include "widgets/studio/studio.h"

#include <QListWidget>

namespace furrow {

/// The first row is the neutral scan.
class ScanList : public QListWidget {
public:
    explicit ScanList(Studio& studio);

    /// Asks for the new name.
    void renameSelected();

private:
    void refresh();
    void showRow(int row, const ScanLink& link, const QString& state);

    Studio& m_studio;
    std::vector<Shared<ImageFile>> m_thumbnails; ///< that the rows show
};

} // namespace furrow
