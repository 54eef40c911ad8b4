// Lists the bones with their locks, and adds, names and removes them.
#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/import/takes/take.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/operations/bone_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/rigging/panels.h"
#include "widgets/rigging/rig_jobs.h"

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
                    m_studio.changeEditor([&](EditorState& editor) { editor.bone = boneOf(item); });
                }
            });
        connect(m_list, &QTreeWidget::itemSelectionChanged, this,
                [this] { m_remove->setEnabled(!m_list->selectedItems().isEmpty()); });

        const auto taking = [&studio](const char* tool) {
            return [&studio, tool] { studio.takeUpTool(tool); };
        };
        auto* tools = new QHBoxLayout;
        tools->addWidget(
            newButton("Add Bones", "Click the skin to put a bone there.", taking("add_bone")), 1);
        tools->addWidget(newButton("Paint", "Paints the selected bone's weights, and locks them.",
                                   taking("weights")),
                         1);
        tools->addWidget(newOperationIcon(studio, "open",
                                          {op::loadSkeleton,
                                           [this] {
                                               if (const QString path = chooseFile(
                                                       this, "Load a Skeleton", "Skeletons",
                                                       {"fbx", "glb", "gltf", "dae"});
                                                   !path.isEmpty()) {
                                                   m_studio.run(op::loadSkeleton(path));
                                               }
                                           },
                                           "Load a skeleton"}));
        tools->addWidget(m_remove);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_list, 1);
        studio.observe(this, Change::Geometry | Change::Rig, [this] { refresh(); });
        studio.observeEditor(this, [this] { followSelection(); });
    }

private:
    enum Column { NameColumn, MotionColumn, WeightsColumn };

    BoneId boneOf(const QTreeWidgetItem* item) const {
        return m_studio.character().bones[m_list->indexFromItem(item).row()].id;
    }

    std::vector<BoneId> selected() const {
        std::vector<BoneId> bones;
        for (const QTreeWidgetItem* item : m_list->selectedItems()) {
            bones.push_back(boneOf(item));
        }
        return bones;
    }

    void take(QTreeWidgetItem* item, int column) {
        const BoneId bone = boneOf(item);
        if (column == NameColumn) {
            m_studio.run(op::renameBone(bone, item->text(NameColumn)));
            m_studio.changeEditor([&](EditorState& editor) { editor.bone = bone; });
            refresh();
            return;
        }
        const std::optional<bool> locks = item->checkState(column) == Qt::Checked;
        m_studio.run(op::lockBones(item->isSelected() ? selected() : std::vector{bone},
                                   column == MotionColumn ? locks : std::nullopt,
                                   column == WeightsColumn ? locks : std::nullopt));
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
            const Bone& bone = character.bones[row];
            const auto tick = [&](const std::set<BoneId>& bones) {
                return bones.contains(bone.id) ? Qt::Checked : Qt::Unchecked;
            };
            QFont face = font();
            face.setItalic(character.rig.madeBones.contains(bone.id));
            item->setFlags(item->flags() | Qt::ItemIsEditable);
            item->setText(NameColumn, bone.name);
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
            indexOfId(m_studio.character().bones, m_studio.editor().bone);
        QTreeWidgetItem* item = bone ? m_list->topLevelItem(int(*bone)) : nullptr;
        if (m_list->currentItem() != item) {
            m_list->clearSelection();
            m_list->setCurrentItem(item);
        }
        m_remove->setEnabled(!m_list->selectedItems().isEmpty());
    }

    Studio& m_studio;
    QTreeWidget* m_list = new QTreeWidget;
    QWidget* m_empty = newEmptyState(
        "There are no bones yet. A fit places them by itself; or add your own, or load a "
        "skeleton, for it to start from.");
    QToolButton* m_remove = newIconButton("remove", "Remove the bones", op::removeBones.info().help,
                                          [this] { m_studio.run(op::removeBones(selected())); });
};

} // namespace

QWidget* newBonesPanel(Studio& studio) {
    return new BonesPanel(studio);
}

} // namespace furrow
