#include "widgets/authoring/wrinkles/zone_tree.h"

#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/zone_drive.h"
#include "widgets/controls/basic_controls.h"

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
    connect(this, &QTreeWidget::itemChanged, this, &ZoneTree::takeEdit);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
        if (const std::optional<std::size_t> zone = zoneOf(item)) {
            m_studio.selectZone(*zone);
        } else if (item != nullptr) {
            m_studio.selectLayer(std::size_t(indexOfTopLevelItem(item)));
        }
    });
    connect(this, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) {
        if (const std::optional<std::size_t> zone = zoneOf(item)) {
            m_studio.selectZone(*zone);
            m_studio.demonstrateZone();
        }
    });
    studio.observe(this, Change::Layers | Change::Zones | Change::SkinMaps, [this] { refresh(); });
    studio.observe(this, Change::Pose | Change::Controls, [this] { showWeights(); });
    studio.observeEditor(this, [this] { showSelection(); });
}

std::optional<std::size_t> ZoneTree::zoneOf(QTreeWidgetItem* item) const {
    const auto found = std::ranges::find(m_zoneItems, item);
    return found == m_zoneItems.end() ? std::nullopt
                                      : std::optional(std::size_t(found - m_zoneItems.begin()));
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
        topLevelItem(index)->setText(1, character.layers[index].isBare() ? "empty" : "");
    }
    for (std::size_t index = 0; index < character.zones.size(); ++index) {
        const WrinkleZone& zone = character.zones[index];
        const QString problem = zoneProblem(character, zone);
        QTreeWidgetItem* item = m_zoneItems[index];
        item->setText(0, zone.name);
        item->setData(0, Qt::DecorationRole, toSrgb(zone.colour));
        item->setCheckState(0, zone.isMuted ? Qt::Unchecked : Qt::Checked);
        item->setToolTip(
            0, plainTip("Click to play it, double-click to rename it, untick to mute it."));
        item->setIcon(1, problem.isEmpty() ? QIcon() : themeIcon("warning"));
        item->setToolTip(1, plainTip(problem.isEmpty() ? "Its weight in this pose, from 0 to 1."
                                                       : "This zone " + problem));
    }
    showWeights();
}

void ZoneTree::showWeights() {
    const QSignalBlocker quiet(this);

    for (std::size_t index = 0; index < m_zoneItems.size(); ++index) {
        m_zoneItems[index]->setText(1, QString::number(m_studio.posed().zoneWeight(index), 'f', 2));
    }
}

void ZoneTree::showSelection() {
    const QSignalBlocker quiet(this);
    const EditorState& editor = m_studio.editor();
    if (editor.zone && *editor.zone < m_zoneItems.size()) {
        setCurrentItem(m_zoneItems[*editor.zone]);
    } else if (editor.layer) {
        setCurrentItem(topLevelItem(int(*editor.layer)));
    }
}

void ZoneTree::takeEdit(QTreeWidgetItem* item) {
    const QString name = item->text(0);
    const std::optional<std::size_t> zone = zoneOf(item);
    const bool isMuted = item->checkState(0) == Qt::Unchecked;
    const Character& now = m_studio.character();
    if (!zone) {
        m_studio.run(op::renameLayer(now.layers[indexOfTopLevelItem(item)].id, name));
    } else if (isMuted != now.zones[*zone].isMuted) {
        m_studio.run(op::muteZone(now.zones[*zone].id, isMuted));
    } else {
        m_studio.run(op::renameZone(now.zones[*zone].id, name));
    }
    refresh(); // a name that was refused goes back
}

} // namespace furrow
