// Reads the CSV files of Live Link Face and of recorders like it.
#pragma once

#include "model/import/takes/take.h"

namespace furrow {

/// Columns are found by name, and time comes from the timecode alone: samples may be dropped, and
/// the timecode may count faster than they were taken.
Take readTakeTable(const QByteArray& bytes);

} // namespace furrow
