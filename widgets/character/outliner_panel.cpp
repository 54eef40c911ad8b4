// The character's parts, objects and bones, above a form for the one selected.
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/character/operations/part_operations.h"
#include "widgets/character/inspectors.h"
#include "widgets/character/panels.h"
#include "widgets/controls/basic_controls.h"

#include <QHeaderView>
#include <QLabel>
#include <QScrollArea>
#include <QSplitter>
#include <QTreeWidget>

namespace furrow {
namespace {

class OutlinerPanel : public QSplitter {
public:
    explicit OutlinerPanel(Studio& studio)
        : QSplitter(Qt::Vertical), m_studio(studio), m_tree(new QTreeWidget),
          m_form(newScrollArea(new QWidget)) {
        m_tree->setAccessibleName("Parts and bones");
        m_tree->setColumnCount(2);
        m_tree->setHeaderHidden(true);
        m_tree->setIndentation(10);
        m_tree->header()->setStretchLastSection(false);
        m_tree->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        m_tree->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
        addWidget(m_tree);
        addWidget(m_form);
        setChildrenCollapsible(false);
        setSizes({100, 100});

        connect(m_tree, &QTreeWidget::currentItemChanged, this, [this] { showInspector(); });
        connect(m_tree, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem* item) {
            const bool visible = item->checkState(0) == Qt::Checked;
            m_studio.run(op::showPart(partOf(item), visible));
        });
        studio.observe(this, Change::Opened, [this] { rebuild(); });
        studio.observe(this, Change::Geometry, [this] {
            if (m_bones != namesOf(m_studio.character().bones)) {
                rebuild();
                refreshParts();
            }
        });
        studio.observe(this, Change::Parts, [this] { refreshParts(); });
    }

private:
    enum ItemType {
        CharacterItem = QTreeWidgetItem::UserType,
        PartItem,
        ObjectsItem,
        ObjectItem,
        SkeletonItem,
        BoneItem
    };

    PartId partOf(QTreeWidgetItem* item) const {
        return m_studio.character().parts[item->parent()->indexOfChild(item)].id;
    }

    void rebuild() {
        const QSignalBlocker quiet(m_tree);
        const Character& character = m_studio.character();
        m_bones = namesOf(character.bones);
        m_tree->clear();
        if (character.surface) {
            auto* root = new QTreeWidgetItem(m_tree, {character.name}, CharacterItem);
            for (const Part& part : character.parts) {
                root->addChild(new QTreeWidgetItem({part.name}, PartItem));
            }
            root->setExpanded(true);
            m_tree->setCurrentItem(root);
        }
        if (!character.objects.empty()) {
            auto* scene = new QTreeWidgetItem(
                m_tree, {"Objects", QString::number(character.objects.size())}, ObjectsItem);
            std::vector<QTreeWidgetItem*> items;
            for (const SceneObject& object : character.objects) {
                items.push_back(new QTreeWidgetItem(
                    object.parent == SceneObject::noParent ? scene : items[object.parent],
                    {object.name}, ObjectItem));
                items.back()->setToolTip(0, plainTip(object.name));
                items.back()->setData(0, Qt::UserRole, int(items.size()) - 1);
                items.back()->setExpanded(true);
            }
        }
        if (!character.bones.empty()) {
            auto* skeleton = new QTreeWidgetItem(
                m_tree, {"Skeleton", QString::number(character.bones.size())}, SkeletonItem);
            std::vector<QTreeWidgetItem*> items;
            for (const Bone& bone : character.bones) {
                items.push_back(new QTreeWidgetItem(
                    bone.parent == Bone::noParent ? skeleton : items[bone.parent], {bone.name},
                    BoneItem));
                items.back()->setIcon(0, themeIcon("bone"));
                items.back()->setToolTip(0, plainTip(bone.name));
                items.back()->setExpanded(true);
            }
        }
        showInspector();
    }

    void refreshParts() {
        const QSignalBlocker quiet(m_tree);
        int row = 0;
        for (const Part& part : m_studio.character().parts) {
            QTreeWidgetItem* item = m_tree->topLevelItem(0)->child(row++);
            item->setCheckState(0, part.visible ? Qt::Checked : Qt::Unchecked);
            item->setToolTip(0, plainTip(phrase("%1, in texture set %2. The tick shows it.",
                                                part.name, part.textureSet)));
            item->setText(1, termOf(part.role).label);
            item->setForeground(1, palette().placeholderText());
            item->setIcon(1, std::ranges::any_of(part.textures, &Texture::isMissing)
                                 ? themeIcon("warning")
                                 : QIcon());
        }
    }

    QWidget* inspectorFor(QTreeWidgetItem* item) {
        switch (item == nullptr ? QTreeWidgetItem::Type : item->type()) {
        case CharacterItem:
            return newCharacterInspector(m_studio);
        case PartItem:
            return newPartInspector(m_studio, partOf(item));
        case BoneItem:
            return newBoneInspector(m_studio, idOfName(m_studio.character().bones, item->text(0)));
        case ObjectItem:
            return newObjectInspector(m_studio.character(), item->data(0, Qt::UserRole).toUInt());
        case ObjectsItem:
            return newEmptyState(
                "Unfold this to see the file's objects, and the parts that each has.");
        case SkeletonItem:
            return newEmptyState("Unfold the skeleton and select a bone to turn it.");
        default:
            return newEmptyState("Open a head with File > Open, or drop one on the window.");
        }
    }

    void showInspector() { m_form->setWidget(inspectorFor(m_tree->currentItem())); }

    Studio& m_studio;
    QTreeWidget* m_tree;
    QScrollArea* m_form;
    QStringList m_bones; ///< that the tree shows
};

} // namespace

QWidget* newOutlinerPanel(Studio& studio) {
    return new OutlinerPanel(studio);
}

} // namespace furrow
