#include "widgets/capture/scans/scan_list.h"

#include "model/base/core/phrase.h"
#include "model/capture/operations/scan_operations.h"
#include "model/character/edits/edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/scan_controller.h"

#include <QDir>
#include <QInputDialog>

namespace furrow {
namespace {

QString stateOf(const ExpressionScan& scan) {
    if (!scan.match) {
        const std::size_t count = scan.marks.pairs.size();
        return count == 0
                   ? "No pairs yet"
                   : counted(count, "pair") + (count < 3 ? ", needs 3" : ", not matched yet");
    }
    return phrase(scan.isUpToDate() ? "%1% matched" : "%1% matched, outdated",
                  QString::number(100 * scan.match->score, 'f', 1));
}

} // namespace

ScanList::ScanList(Studio& studio) : m_studio(studio) {
    setAccessibleName("Scan list");
    setIconSize({44, 44});
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::currentRowChanged, this, [this](int row) {
        m_studio.scans().select(row > 0 ? std::optional(std::size_t(row - 1)) : std::nullopt);
    });
    connect(this, &QListWidget::itemDoubleClicked, this, &ScanList::renameSelected);
    studio.scans().observe(this, [this] { refresh(); });
}

void ScanList::renameSelected() {
    const ExpressionScan* scan = m_studio.scans().expression();
    const QString before = m_studio.scans().scanName();
    const QString name =
        scan != nullptr
            ? QInputDialog::getText(this, "Rename the Scan", "Name:", QLineEdit::Normal, scan->name)
            : QString();
    if (scan != nullptr && !name.isEmpty()) {
        m_studio.run(op::renameScan(before, name));
    }
}

void ScanList::showRow(int row, const ScanLink& link, const QString& state) {
    const bool isMissing = !QFileInfo::exists(link.path);
    item(row)->setText(link.name + QChar::LineSeparator +
                       (isMissing ? "Missing: relink it" : state));
    item(row)->setForeground(isMissing ? QBrush(QColor(0xe8b04f)) : palette().text());
    item(row)->setToolTip(plainTip(QDir::toNativeSeparators(link.path)));
    if (!std::exchange(m_thumbnails[row], link.thumbnail).is(link.thumbnail)) {
        item(row)->setIcon(link.thumbnail ? QPixmap::fromImage(link.thumbnail->pixels) : QPixmap());
    }
}

void ScanList::refresh() {
    const QSignalBlocker quiet(this);
    const ScanSet& scans = m_studio.character().scans;
    const int rows = scans.neutral ? int(scans.expressions.size()) + 1 : 0;
    while (count() > rows) {
        delete takeItem(count() - 1);
    }
    while (count() < rows) {
        addItem(QString());
    }
    m_thumbnails.resize(rows);
    for (int row = 0; row < rows; ++row) {
        if (row == 0) {
            showRow(row, *scans.neutral,
                    scans.alignment.empty()
                        ? "The target"
                        : "The target, " + counted(scans.alignment.size(), "mesh pair"));
        } else {
            showRow(row, scans.expressions[row - 1], stateOf(scans.expressions[row - 1]));
        }
    }
    const std::optional<std::size_t> selected = m_studio.scans().editor().expression;
    setCurrentRow(selected ? int(*selected) + 1 : 0);
}

} // namespace furrow
