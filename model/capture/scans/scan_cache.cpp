#include "model/capture/scans/scan_cache.h"

#include "model/capture/scans/scan_reader.h"

namespace furrow {

Shared<Scan> ScanCache::get(const QString& path, Progress& progress) {
    {
        const std::scoped_lock lock(m_mutex);
        const auto found =
            std::ranges::find(m_scans, path, [](const auto& entry) { return entry.first; });
        if (found != m_scans.end()) {
            m_scans.splice(m_scans.begin(), m_scans, found);
            return found->second;
        }
    }
    Shared<Scan> scan(readScan(path, {}, progress));
    // The neutral one, the one that is shown, and the one that is being worked on.
    constexpr std::size_t kept = 3;
    const std::scoped_lock lock(m_mutex);
    m_scans.remove_if([&](const auto& entry) { return entry.first == path; });
    m_scans.emplace_front(path, scan);
    m_scans.resize(std::min(m_scans.size(), kept));
    return scan;
}

void ScanCache::forget(const QString& path) {
    const std::scoped_lock lock(m_mutex);
    m_scans.remove_if([&](const auto& entry) { return entry.first == path; });
}

void ScanCache::clear() {
    const std::scoped_lock lock(m_mutex);
    m_scans.clear();
}

} // namespace furrow
