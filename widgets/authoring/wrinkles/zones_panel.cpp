// Lists the wrinkle layers and their zones, and makes new ones.
#include "model/authoring/operations/generate_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/authoring/wrinkles/zone_menus.h"
#include "widgets/authoring/wrinkles/zone_tree.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/operation_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

class ZonesPanel : public QWidget {
public:
    explicit ZonesPanel(Studio& studio) : m_studio(studio), m_tree(new ZoneTree(studio)) {
        auto* making = new QHBoxLayout;
        making->addWidget(
            newOperationButton(studio, {op::autoWrinkle, [&studio] { autoWrinkle(studio); }}));
        making->addWidget(newOperationButton(studio, {op::addZone, [this] { add(); }}));
        making->addWidget(newMenuButton("open", "Load",
                                        "Loads a map for the selected layer, or masks for zones.",
                                        newLoadMenu(studio, this)));
        making->addWidget(newMenuButton(
            "layer", "Add layer",
            "Adds a layer: an empty one, or one for a shape, a joint or the skin's strain.",
            newLayerMenu(studio, this)));
        making->addWidget(m_solo);
        QMenu* selection = newSelectionMenu(studio, this);
        making->addWidget(m_more = newMenuButton(
                              "more", "Zone options",
                              "Mirrors, merges, moves or removes what is selected.", selection));
        making->setSpacing(2);
        m_solo->setCheckable(true);
        m_tree->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(m_tree, &QWidget::customContextMenuRequested, this, [this, selection](QPoint at) {
            selection->popup(m_tree->viewport()->mapToGlobal(at));
        });

        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(making);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_tree, 1);
        layout->addWidget(m_problem);
        studio.observe(this, Change::Layers | Change::Zones | Change::SkinMaps,
                       [this] { refresh(); });
        studio.observeEditor(this, [this] { refresh(); });
    }

private:
    void refresh() {
        const Character& character = m_studio.character();
        const WrinkleZone* zone = m_studio.zone();
        QString problem = zone != nullptr ? zoneProblem(character, *zone) : QString();
        problem = problem.isEmpty() ? problem : "This zone " + problem;
        if (const std::optional<std::size_t> layer = m_studio.editor().layer;
            layer && std::ranges::count(character.zones, *layer, &WrinkleZone::layer) == 0) {
            problem = "This layer has no zone, so no pose shows it. Press Add Zone.";
        }
        m_empty->setVisible(character.layers.empty());
        m_tree->setVisible(!character.layers.empty());
        m_more->setEnabled(!character.layers.empty());
        m_solo->setEnabled(zone != nullptr);
        m_solo->setChecked(m_studio.editor().solosZone);
        m_problem->setText(problem);
        m_problem->setVisible(!problem.isEmpty());
    }

    void add() {
        if (m_studio.run(op::addZone("Zone", m_studio.layerId()))) {
            m_studio.selectZone(m_studio.character().zones.size() - 1);
            m_studio.takeUpTool("brush");
        }
    }

    Studio& m_studio;
    ZoneTree* m_tree;
    QToolButton* m_solo = newIconButton(
        "solo", "Solo", "Shows only the selected zone. The box beside a zone mutes it.", [this] {
            m_studio.changeEditor(
                [](EditorState& editor) { editor.solosZone = !editor.solosZone; });
        });
    QToolButton* m_more = nullptr;
    QWidget* m_empty = newEmptyState("Press Auto-Wrinkle to grow wrinkles from the shapes.\n\nOr "
                                     "draw creases, or load a wrinkle map, and "
                                     "paint zones that say where they show.");
    QLabel* m_problem = newWarning();
};

} // namespace

QWidget* newZonesPanel(Studio& studio) {
    return new ZonesPanel(studio);
}

} // namespace furrow
