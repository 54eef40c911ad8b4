// Reads the tables of Live Link Face, Audio2Face, MediaPipe and recorders like them.
#pragma once

#include "model/import/takes/take.h"

namespace furrow {

/// Columns are found by name, and time comes from the timecode alone: samples may be dropped, and
/// the timecode may count faster than they were taken. Rows in which the face was lost get no keys.
Take readTakeTable(const QByteArray& bytes);

/// Audio2Face's JSON.
Take readTakeJson(const QByteArray& bytes);

} // namespace furrow
