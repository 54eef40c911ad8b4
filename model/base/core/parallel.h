// Spreads independent pieces of work over all cores.
#pragma once

#include <cstddef>
#include <functional>

namespace furrow {

/// Calls `work` for each index below `count` and waits. If calls throw, the exception of the
/// lowest index is rethrown, so that a failure reads the same on every run.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work);

/// Calls `work` for each row of a picture.
inline void parallelRows(int height, const std::function<void(int)>& work) {
    parallelFor(std::size_t(height), [&](std::size_t row) { work(int(row)); });
}

} // namespace furrow
