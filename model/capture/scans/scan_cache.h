// Reads scans when they are needed, and keeps the last few.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/scan_set.h"

#include <list>
#include <mutex>

namespace furrow {

/// Safe to use from any thread.
class ScanCache {
public:
    Shared<Scan> get(const QString& path, Progress& progress);

    /// The next use reads the file again.
    void forget(const QString& path);
    void clear();

private:
    std::mutex m_mutex;
    std::list<std::pair<QString, Shared<Scan>>> m_scans; ///< the last used first
};

} // namespace furrow
