// Lists the bones with their locks, and adds, names and removes them.
#include "model/animation/take.h"
#include "model/core/names.h"
#include "model/rig/bone_edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/panels/panels.h"
#include "widgets/rig/rig_jobs.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QPushButton>
#include <QToolButton>
#include <QTreeWidget>

namespace furrow {
namespace {

class BonesPanel : public QWidget {
public:
    explicit BonesPanel(Studio& studio) : m_studio(studio) {
        m_list->setAccessibleName("Bone list");
        m_list->setToolTip(plainTip(
            "Tick to lock a bone's motion or its weights against the next fit; a tick goes to "
            "all that are selected. Bones in italics are replaced by it unless locked. "
            "Double-click to rename one, which makes it your own."));
        m_list->setHeaderLabels({"Bone", "Lock\nmotion", "Lock\nweights"});
        m_list->setRootIsDecorated(false);
        m_list->setUniformRowHeights(true);
        m_list->setSelectionMode(QAbstractItemView::ExtendedSelection);
        m_list->setEditTriggers(QAbstractItemView::NoEditTriggers);
        m_list->header()->setStretchLastSection(false);
        m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        m_list->header()->setSectionResizeMode(NameColumn, QHeaderView::Stretch);
        connect(m_list, &QTreeWidget::itemDoubleClicked, this,
                [this](QTreeWidgetItem* item) { m_list->editItem(item); });
        connect(m_list, &QTreeWidget::itemChanged, this, &BonesPanel::take);
        connect(
            m_list, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* item) {
                if (item != nullptr) {
                    m_studio.changeDesk([&](Desk& desk) { desk.bone = item->text(NameColumn); });
                }
            });
        connect(m_list, &QTreeWidget::itemSelectionChanged, this,
                [this] { m_remove->setEnabled(!selected().empty()); });

        const auto taking = [&studio](Tool tool) {
            return [&studio, tool] { studio.changeDesk([&](Desk& desk) { desk.tool = tool; }); };
        };
        auto* tools = new QHBoxLayout;
        tools->addWidget(
            newButton("Add Bones", "Click the skin to put a bone there.", taking(Tool::AddBone)),
            1);
        tools->addWidget(newButton("Paint", "Paints the selected bone's weights, and locks them.",
                                   taking(Tool::PaintWeights)),
                         1);
        tools->addWidget(newIconButton(
            "open", "Load a skeleton", "Replaces all bones with those of a file.", [this] {
                if (const QString path = chooseFile(this, "Load a Skeleton", "Skeletons",
                                                    {"fbx", "glb", "gltf", "dae"});
                    !path.isEmpty()) {
                    loadSkeleton(m_studio, path);
                }
            }));
        tools->addWidget(m_remove);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_list, 1);
        studio.observe(this, Change::Geometry | Change::Rig, [this] { refresh(); });
        studio.observeDesk(this, [this] { followSelection(); });
    }

private:
    enum Column { NameColumn, MotionColumn, WeightsColumn };

    std::set<QString> selected() const {
        std::set<QString> names;
        for (const QTreeWidgetItem* item : m_list->selectedItems()) {
            names.insert(item->text(NameColumn));
        }
        return names;
    }

    void take(QTreeWidgetItem* item, int column) {
        const QString text = item->text(NameColumn);
        if (column == NameColumn) {
            const auto bone = std::size_t(m_list->indexOfTopLevelItem(item));
            m_studio.edit("Rename Bone",
                          [&](Character& character) { renameBone(character, bone, text); });
            m_studio.changeDesk(
                [&](Desk& desk) { desk.bone = m_studio.character().bones[bone].name; });
            refresh();
            return;
        }
        const bool locks = item->checkState(column) == Qt::Checked;
        const std::set<QString> names = item->isSelected() ? selected() : std::set{text};
        m_studio.edit(locks ? "Lock Bones" : "Unlock Bones", [&](Character& character) {
            std::set<QString>& locked =
                column == MotionColumn ? character.rig.lockedMotion : character.rig.lockedWeights;
            std::erase_if(locked, [&](const QString& name) { return names.contains(name); });
            if (locks) {
                locked.insert(names.begin(), names.end());
            }
        });
    }

    void refresh() {
        const QSignalBlocker quiet(m_list);
        const Character& character = m_studio.character();
        while (m_list->topLevelItemCount() > std::ssize(character.bones)) {
            delete m_list->topLevelItem(m_list->topLevelItemCount() - 1);
        }
        for (int row = 0; row < std::ssize(character.bones); ++row) {
            QTreeWidgetItem* item = row < m_list->topLevelItemCount() ? m_list->topLevelItem(row)
                                                                      : new QTreeWidgetItem(m_list);
            const QString& name = character.bones[row].name;
            const auto tick = [&](const std::set<QString>& names) {
                return names.contains(name) ? Qt::Checked : Qt::Unchecked;
            };
            QFont face = font();
            face.setItalic(character.rig.madeBones.contains(name));
            item->setFlags(item->flags() | Qt::ItemIsEditable);
            item->setText(NameColumn, name);
            item->setFont(NameColumn, face);
            item->setCheckState(MotionColumn, tick(character.rig.lockedMotion));
            item->setCheckState(WeightsColumn, tick(character.rig.lockedWeights));
        }
        m_list->setVisible(!character.bones.empty());
        m_empty->setVisible(character.bones.empty());
        followSelection();
    }

    void followSelection() {
        const QSignalBlocker quiet(m_list);
        const std::optional<std::size_t> bone =
            indexOfName(m_studio.character().bones, m_studio.desk().bone);
        QTreeWidgetItem* item = bone ? m_list->topLevelItem(int(*bone)) : nullptr;
        if (m_list->currentItem() != item) {
            m_list->clearSelection();
            m_list->setCurrentItem(item);
        }
        m_remove->setEnabled(!selected().empty());
    }

    Studio& m_studio;
    QTreeWidget* m_list = new QTreeWidget;
    QWidget* m_empty = newEmptyState(
        "There are no bones yet. A fit places them by itself; or add your own, or load a "
        "skeleton, for it to start from.");
    QToolButton* m_remove =
        newIconButton("remove", "Remove the bones",
                      "Removes the selected bones. Their parents take their weights.", [this] {
                          m_studio.edit("Remove Bones", [this](Character& character) {
                              removeBones(character, selected());
                          });
                      });
};

} // namespace

QWidget* newBonesPanel(Studio& studio) {
    return new BonesPanel(studio);
}

} // namespace furrow
