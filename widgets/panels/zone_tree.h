// The wrinkle layers with their zones under them. Selecting a zone makes it the one to paint.
#pragma once

#include "widgets/studio/studio.h"

#include <QTreeWidget>

namespace furrow {

class ZoneTree : public QTreeWidget {
    Q_OBJECT

public:
    explicit ZoneTree(Studio& studio);

    /// The selected layer, or the selected zone's.
    std::optional<std::size_t> currentLayer() const;

private:
    void rebuild();
    void refresh();
    void showSelection();
    void rename(QTreeWidgetItem* item);

    Studio& m_studio;
    std::vector<QTreeWidgetItem*> m_zoneItems;
    std::vector<std::size_t> m_zoneLayers;
};

} // namespace furrow
