// The wrinkle layers with their zones under them. Selecting a zone makes it the one to paint, and
// clicking it plays its expression.
#pragma once

#include "widgets/studio/studio.h"

#include <QTreeWidget>

namespace furrow {

class ZoneTree : public QTreeWidget {
    Q_OBJECT

public:
    explicit ZoneTree(Studio& studio);

private:
    void rebuild();
    void refresh();
    void showSelection();
    void showWeights();
    std::optional<std::size_t> zoneOf(QTreeWidgetItem* item) const;
    void takeEdit(QTreeWidgetItem* item);

    Studio& m_studio;
    std::vector<QTreeWidgetItem*> m_zoneItems;
    std::vector<std::size_t> m_zoneLayers;
};

} // namespace furrow
