// What the reader process does.
#pragma once

#include "model/base/files/reader_process.h"

namespace furrow {

/// For serveAsReader(). Throws an Error that names no file.
QByteArray doReaderTask(const ReaderRequest& request);

} // namespace furrow
