// Lists the scans, matches them and hands the results to the character.
#include "model/core/phrase.h"
#include "model/import/mesh_file.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/panels/panels.h"
#include "widgets/scans/scan_jobs.h"
#include "widgets/scans/scan_list.h"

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
        : m_studio(studio), m_bench(studio.scans()), m_list(new ScanList(studio)) {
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
        layout->addWidget(m_handOver);
        m_bench.observe(this, [this] { refresh(); });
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
            m_studio.edit("Clear Occlusion", [this](Character& character) {
                character.scans.expressions[*m_bench.desk().expression].marks.masks = {};
            });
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
        m_bench.observe(menu, [=, this] {
            const ExpressionScan* scan = m_bench.expression();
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
        const std::optional<std::size_t> index = m_bench.desk().expression;
        m_studio.edit(index ? "Remove a Scan" : "Remove All Scans", [&](Character& character) {
            if (index) {
                character.scans.expressions.erase(character.scans.expressions.begin() +
                                                  std::ptrdiff_t(*index));
            } else {
                character.scans = {};
            }
        });
    }

    void refresh() {
        const ScanSet& scans = m_studio.character().scans;
        m_empty->setVisible(!scans.neutral);
        m_list->setVisible(scans.neutral.has_value());
        m_more->setEnabled(scans.neutral.has_value());
        m_update->setEnabled(m_bench.expression() != nullptr);
        m_updateAll->setEnabled(
            !std::ranges::all_of(scans.expressions, &ExpressionScan::isUpToDate));
        m_handOver->setEnabled(std::ranges::any_of(
            scans.expressions, [](const ExpressionScan& scan) { return scan.match.has_value(); }));
        m_mesh->setText(
            phrase("The results go to %1. To use another mesh, open it now: the scans stay.",
                   m_studio.character().name));
    }

    Studio& m_studio;
    ScanBench& m_bench;
    ScanList* m_list;
    QToolButton* m_more = nullptr;
    QWidget* m_empty = newEmptyState(
        "Press + to add a neutral scan and its expressions, or drop their folders on the window.");
    QPushButton* m_update = newButton(
        "Update", "Matches the selected scan to the neutral one, starting from its pairs (Ctrl+U).",
        [this] { updateScan(m_studio, m_bench.desk().expression.value()); });
    QPushButton* m_updateAll = newButton("Update All",
                                         "Matches each scan that is new or has changed. One with "
                                         "no pairs takes the neutral points of another.",
                                         [this] { updateAllScans(m_studio); });
    QLabel* m_mesh = newHint();
    QComboBox* m_sides =
        newChoiceBox("Map size", "Of the maps in the character's UVs, in pixels a side.",
                     {"1024", "2048", "4096"});
    QCheckBox* m_texturesSkin = new QCheckBox("Texture the skin from the scan");
    QPushButton* m_handOver = newButton(
        "Add to Character",
        "Adds a shape, a wrinkle layer, zones and weights for each matched scan, as one undo step.",
        [this] {
            handOverScans(m_studio, {mapSide(), m_texturesSkin->isChecked()});
        });
};

} // namespace

QWidget* newScansPanel(Studio& studio) {
    return new ScansPanel(studio);
}

} // namespace furrow
