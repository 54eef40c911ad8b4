#include "widgets/panels/zone_tree.h"

#include "model/character/edits.h"
#include "model/character/problems.h"
#include "widgets/controls/theme.h"

#include <QHeaderView>

namespace furrow {

ZoneTree::ZoneTree(Studio& studio) : m_studio(studio) {
    setAccessibleName("Layers and zones");
    setColumnCount(2);
    setHeaderHidden(true);
    setIndentation(12);
    setEditTriggers(NoEditTriggers);
    setExpandsOnDoubleClick(false);
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);

    connect(this, &QTreeWidget::itemDoubleClicked, this,
            [this](QTreeWidgetItem* item) { editItem(item, 0); });
    addAction("Rename", Qt::Key_F2, this, [this] {
        editItem(currentItem(), 0);
    })->setShortcutContext(Qt::WidgetShortcut);
    connect(this, &QTreeWidget::itemChanged, this, &ZoneTree::rename);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
        const auto zone = std::size_t(std::ranges::find(m_zoneItems, item) - m_zoneItems.begin());
        m_studio.changeDesk([&](Desk& desk) {
            desk.paintTarget =
                zone < m_zoneItems.size() ? std::optional<PaintTarget>(zone) : std::nullopt;
        });
    });
    studio.observe(this, Change::Layers | Change::Zones | Change::Pose, [this] { refresh(); });
    studio.observeDesk(this, [this] { showSelection(); });
}

std::optional<std::size_t> ZoneTree::currentLayer() const {
    QTreeWidgetItem* item = currentItem();
    if (item == nullptr) {
        return std::nullopt;
    }
    return indexOfTopLevelItem(item->parent() != nullptr ? item->parent() : item);
}

void ZoneTree::rebuild() {
    clear();
    m_zoneItems.clear();
    const auto editable = [](QTreeWidgetItem* item) {
        item->setFlags(item->flags() | Qt::ItemIsEditable);
        return item;
    };
    for (std::size_t layer = 0; layer < m_studio.character().layers.size(); ++layer) {
        editable(new QTreeWidgetItem(this))->setIcon(0, themeIcon("layer"));
    }
    for (const std::size_t layer : m_zoneLayers) {
        m_zoneItems.push_back(editable(new QTreeWidgetItem(topLevelItem(int(layer)))));
    }
    expandAll();
    setCurrentItem(topLevelItem(topLevelItemCount() - 1));
    showSelection();
}

void ZoneTree::refresh() {
    const QSignalBlocker quiet(this);
    const Character& character = m_studio.character();
    std::vector<std::size_t> zoneLayers;
    std::ranges::transform(character.zones, std::back_inserter(zoneLayers), &WrinkleZone::layer);
    if (std::exchange(m_zoneLayers, zoneLayers) != zoneLayers ||
        topLevelItemCount() != std::ssize(character.layers)) {
        rebuild();
    }
    for (int index = 0; index < topLevelItemCount(); ++index) {
        topLevelItem(index)->setText(0, character.layers[index].name);
        topLevelItem(index)->setText(1, character.layers[index].slopes.empty() ? "no map" : "");
    }
    const Pose pose = expandPose(character.pose, character.expressions);
    for (std::size_t index = 0; index < character.zones.size(); ++index) {
        const WrinkleZone& zone = character.zones[index];
        const QString problem = zoneProblem(character, zone);
        QTreeWidgetItem* item = m_zoneItems[index];
        item->setText(0, zone.name);
        item->setData(0, Qt::DecorationRole, toSrgb(zone.colour));
        item->setText(1, QString::number(zoneWeight(zone, pose), 'f', 2));
        item->setIcon(1, problem.isEmpty() ? QIcon() : themeIcon("warning"));
        item->setToolTip(1, plainTip(problem.isEmpty() ? "Its weight in this pose, from 0 to 1."
                                                       : "This zone " + problem));
    }
}

void ZoneTree::showSelection() {
    const QSignalBlocker quiet(this);
    if (const std::optional<std::size_t> zone = m_studio.desk().zone();
        zone && *zone < m_zoneItems.size()) {
        setCurrentItem(m_zoneItems[*zone]);
    } else if (currentItem() != nullptr && currentItem()->parent() != nullptr) {
        setCurrentItem(currentItem()->parent());
    }
}

void ZoneTree::rename(QTreeWidgetItem* item) {
    const QString name = item->text(0);
    if (item->parent() == nullptr) {
        m_studio.edit("Rename Layer", [&](Character& character) {
            renameLayer(character, indexOfTopLevelItem(item), name);
        });
    } else {
        const auto zone = std::size_t(std::ranges::find(m_zoneItems, item) - m_zoneItems.begin());
        m_studio.edit("Rename Zone",
                      [&](Character& character) { renameZone(character, zone, name); });
    }
    refresh(); // a name that was refused goes back
}

} // namespace furrow
