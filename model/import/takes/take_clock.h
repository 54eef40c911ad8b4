// When each row of a take's table was recorded.
#pragma once

#include "model/base/files/table.h"

namespace furrow {

/// The names that a column of times may have, the most telling first.
QStringList timeColumnNames();

/// Seconds from the first row below the header. A timecode may count frames or milliseconds, and
/// may drop frames. Plain numbers are seconds, unless the column's name or their steps say
/// otherwise.
std::vector<float> timesOfRows(const std::vector<TableRow>& rows, qsizetype column,
                               QStringList& warnings);

[[noreturn]] void failAtCell(const TableRow& header, const TableRow& row, qsizetype column,
                             const QString& expected);

} // namespace furrow
