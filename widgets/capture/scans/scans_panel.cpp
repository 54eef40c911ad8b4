// Lists the scans, matches them and hands the results to the character.
#include "model/base/core/phrase.h"
#include "model/capture/operations/pair_operations.h"
#include "model/capture/operations/scan_operations.h"
#include "model/character/document/changes.h"
#include "model/import/meshes/mesh_file.h"
#include "widgets/capture/scans/panels.h"
#include "widgets/capture/scans/scan_jobs.h"
#include "widgets/capture/scans/scan_list.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/studio/scan_controller.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

class ScansPanel : public QWidget {
public:
    explicit ScansPanel(Studio& studio)
        : m_studio(studio), m_controller(studio.scans()), m_list(new ScanList(studio)) {
        QMenu* options = newOptionsMenu();
        m_more = newMenuButton(
            "more", "Scan options",
            "Relinks, renames or removes the selected scan, or saves its results.", options);
        m_list->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(m_list, &QWidget::customContextMenuRequested, this, [this, options](QPoint at) {
            options->popup(m_list->viewport()->mapToGlobal(at));
        });
        m_update->setShortcut(QKeySequence("Ctrl+U"));
        m_sides->setCurrentIndex(1);
        m_texturesSkin->setToolTip(plainTip("Also replaces the skin's albedo, normal and specular "
                                            "maps by the neutral scan's, in the character's UVs."));

        auto* tools = new QHBoxLayout;
        tools->addWidget(newMenuButton(
            "add", "Add scans", "Adds scans. The first, or the one named so, is the neutral one.",
            newAddMenu()));
        tools->addWidget(m_update, 1);
        tools->addWidget(m_updateAll, 1);
        tools->addWidget(m_more);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_list, 1);
        layout->addWidget(m_mesh);
        layout->addWidget(newLabelledRow("Map size", m_sides));
        layout->addWidget(m_texturesSkin);
        layout->addWidget(m_bake);
        m_controller.observe(this, [this] { refresh(); });
        studio.observe(this, Change::Parts, [this] {
            m_texturesSkin->setChecked(
                std::ranges::none_of(m_studio.character().parts, [](const Part& part) {
                    return part.role == PartRole::Skin &&
                           !part.texture(MapKind::Albedo).tiles.empty();
                }));
        });
    }

private:
    int mapSide() const { return 1024 << m_sides->currentIndex(); }

    template <class Use>
    auto withFolder(const QString& title, const Use& use) {
        return [this, title, use] {
            if (const QString folder = chooseFolder(this, title); !folder.isEmpty()) {
                use(folder);
            }
        };
    }

    QMenu* newAddMenu() {
        auto* menu = new QMenu(this);
        menu->addAction("Add a Scan Folder, or a Folder of Them…", this,
                        withFolder("Add Scans", [this](const QString& folder) {
                            addScans(m_studio, {folder});
                        }));
        menu->addAction("Add Textured Meshes…", this, [this] {
            if (const QStringList paths =
                    chooseFiles(this, "Add Scans", "Meshes", meshExtensions());
                !paths.isEmpty()) {
                addScans(m_studio, paths);
            }
        });
        return menu;
    }

    QMenu* newOptionsMenu() {
        auto* menu = new QMenu(this);
        menu->addAction("Relink to a Folder…", this,
                        withFolder("Where Is the Scan?", [this](const QString& folder) {
                            relinkScan(m_studio, folder);
                        }));
        menu->addAction("Relink to a Mesh…", this, [this] {
            if (const QString path =
                    chooseFile(this, "Where Is the Scan?", "Meshes", meshExtensions());
                !path.isEmpty()) {
                relinkScan(m_studio, path);
            }
        });
        QAction* rename =
            menu->addAction("Rename the Scan", this, [this] { m_list->renameSelected(); });
        QAction* clear = menu->addAction("Clear the Occlusion Masks", this, [this] {
            m_studio.run(op::clearOcclusion(m_controller.scanName()));
        });
        QAction* remove = menu->addAction("Remove", this, [this] { removeSelected(); });
        menu->addSeparator();
        const std::array saves{
            menu->addAction("Save the Flow and Warped Maps…", this,
                            withFolder("Save the Results",
                                       [this](const QString& folder) {
                                           saveScanResults(m_studio, folder, {});
                                       })),
            menu->addAction("Save Them with the Shape and UV Maps…", this,
                            withFolder("Save the Results", [this](const QString& folder) {
                                saveScanResults(m_studio, folder, mapSide());
                            }))};
        m_controller.observe(menu, [=, this] {
            const ExpressionScan* scan = m_controller.expression();
            rename->setEnabled(scan != nullptr);
            clear->setEnabled(scan != nullptr && (scan->marks.masks[0] || scan->marks.masks[1]));
            remove->setText(scan != nullptr ? "Remove the Scan" : "Remove All Scans");
            for (QAction* save : saves) {
                save->setEnabled(scan != nullptr && scan->match);
            }
        });
        return menu;
    }

    void removeSelected() {
        const QString scan = m_controller.scanName();
        m_studio.run(scan.isEmpty() ? op::removeAllScans() : op::removeScan(scan));
    }

    void refresh() {
        const ScanSet& scans = m_studio.character().scans;
        m_empty->setVisible(!scans.neutral);
        m_list->setVisible(scans.neutral.has_value());
        m_more->setEnabled(scans.neutral.has_value());

        m_updateAll->setEnabled(
            !std::ranges::all_of(scans.expressions, &ExpressionScan::isUpToDate));

        m_mesh->setText(
            phrase("The results go to %1. To use another mesh, open it now: the scans stay.",
                   m_studio.character().name));
    }

    Studio& m_studio;
    ScanController& m_controller;
    ScanList* m_list;
    QToolButton* m_more = nullptr;
    QWidget* m_empty = newEmptyState(
        "Press + to add a neutral scan and its expressions, or drop their folders on the window.");
    QPushButton* m_update = newOperationButton(
        m_studio,
        {op::matchScan, [this] { updateScan(m_studio, m_controller.editor().expression.value()); },
         "Update",
         [this]() -> QString {
             return m_controller.expression() != nullptr ? "" : "Select an expression scan.";
         }});
    QPushButton* m_updateAll = newButton("Update All",
                                         "Matches each scan that is new or has changed. One with "
                                         "no pairs takes the neutral points of another.",
                                         [this] { updateAllScans(m_studio); });
    QLabel* m_mesh = newHint();
    QComboBox* m_sides =
        newChoiceBox("Map size", "Of the maps in the character's UVs, in pixels a side.",
                     {"1024", "2048", "4096"});
    QCheckBox* m_texturesSkin = new QCheckBox("Texture the skin from the scan");
    QPushButton* m_bake = newOperationButton(
        m_studio,
        {op::bakeScans, [this] { bakeScans(m_studio, mapSide(), m_texturesSkin->isChecked()); },
         "Add to Character"});
};

} // namespace

QWidget* newScansPanel(Studio& studio) {
    return new ScansPanel(studio);
}

} // namespace furrow
