// What an export will write and cost, and what stands against it.
#include "model/base/core/phrase.h"
#include "model/character/edits/problems.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/export/panels.h"
#include "widgets/studio/export_controller.h"
#include "widgets/studio/studio.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QScrollArea>
#include <QTreeWidget>

namespace furrow {
namespace {

QString memorySize(qint64 bytes) {
    return QLocale(QLocale::English)
        .formattedDataSize(bytes, 1, QLocale::DataSizeTraditionalFormat)
        .replace('k', 'K');
}

class ExportFilesPanel : public QWidget {
public:
    explicit ExportFilesPanel(Studio& studio) : m_studio(studio) {
        m_files->setAccessibleName("Export files");
        m_files->setToolTip(plainTip("GPU memory includes mip levels. The model's has its own "
                                     "textures in it, and its mesh's is an estimate."));
        m_files->setHeaderLabels({"File", "Holds", "GPU memory"});
        m_files->setRootIsDecorated(false);
        m_files->setSelectionMode(QAbstractItemView::NoSelection);
        m_files->setUniformRowHeights(true);
        m_files->header()->setStretchLastSection(false);
        m_files->header()->setSectionResizeMode(QHeaderView::Stretch);
        m_files->header()->setSectionResizeMode(2, QHeaderView::ResizeToContents);
        m_totals->setAccessibleName("Export totals");
        m_totals->setProperty("role", "");
        m_totals->setToolTip(plainTip("The samplers are the most that any one material takes."));
        m_warnings->setToolTip(plainTip("What the export will lose, or what would stop it."));
        m_warnings->setAccessibleName("Export warnings");
        m_warnings->setTextInteractionFlags(Qt::TextSelectableByMouse);

        auto* notes = new QWidget;
        QVBoxLayout* column = newColumn(notes);
        column->setContentsMargins({});
        column->addWidget(m_warnings);
        column->addStretch();
        m_notes = newScrollArea(notes);
        m_notes->setMinimumHeight(fontMetrics().height());
        QVBoxLayout* layout = newColumn(this);
        layout->addWidget(m_totals);
        layout->addWidget(m_files, 4);
        layout->addWidget(m_notes, 1);

        studio.exports().watch(this);
        connect(&studio.exports(), &ExportController::changed, this, [this] { refresh(); });
        refresh();
    }

private:
    void refresh() {
        const ExportController& controller = m_studio.exports();
        const ExportPlan* plan = controller.plan();
        m_files->setEnabled(!controller.isWorking());
        if (controller.isWorking()) {
            m_totals->setText(controller.previews() ? "Making the preview…"
                                                    : "Working out the files…");
            return;
        }
        m_files->clear();
        QStringList warnings(controller.failure());
        m_totals->setText("Open a character to see what its export holds.");
        if (plan != nullptr) {
            list(*plan);
            for (const Problem& problem : findProblems(m_studio.character())) {
                warnings.append(problem.text);
            }
            warnings += plan->content.warnings;
        }
        warnings.removeAll(QString());
        m_warnings->setText(warnings.join('\n'));
        m_warnings->show();
        m_notes->setVisible(!warnings.isEmpty());
    }

    void list(const ExportPlan& plan) {
        for (const PlannedFile& file : plan.allFiles()) {
            auto* item = new QTreeWidgetItem(
                m_files,
                {file.name, file.holds, file.gpuBytes > 0 ? memorySize(file.gpuBytes) : QString()});
            item->setTextAlignment(2, Qt::AlignRight | Qt::AlignVCenter);
        }
        m_totals->setText(phrase("%1. GPU memory %2, of which wrinkles %3. Samplers: %4 of %5.",
                                 counted(m_files->topLevelItemCount(), "file"),
                                 memorySize(plan.gpuBytes()), memorySize(plan.wrinkleBytes),
                                 plan.samplers, mostSamplers));
    }

    Studio& m_studio;
    QLabel* m_totals = newHint();
    QTreeWidget* m_files = new QTreeWidget;
    QLabel* m_warnings = newWarning();
    QWidget* m_notes = nullptr;
};

} // namespace

QWidget* newExportFilesPanel(Studio& studio) {
    return new ExportFilesPanel(studio);
}

} // namespace furrow
