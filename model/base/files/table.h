// Reads tables of delimited text, however a recorder or a spreadsheet saved them.
#pragma once

#include <QStringList>

#include <optional>
#include <vector>

namespace furrow {

struct TableRow {
    qsizetype number = 0; ///< from 1, as a spreadsheet shows it
    QStringList cells;    ///< unquoted and trimmed
};

/// The header, which is the first row with a cell that reads `keyColumn` in any letter case and
/// spacing, and the rows below it that are not empty. The header tells whether commas, semicolons,
/// tabs or bars part the cells. Empty if there is no such row.
std::vector<TableRow> readTable(const QByteArray& bytes, const QString& keyColumn);

/// Where `name` is in a row, in any letter case and spacing.
std::optional<qsizetype> findColumn(const TableRow& header, const QString& name);

/// A finite number with a decimal point or a decimal comma.
std::optional<float> numberInCell(const QString& cell);

} // namespace furrow
