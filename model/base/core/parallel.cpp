#include "model/base/core/parallel.h"

#include <QSemaphore>
#include <QThreadPool>

#include <atomic>
#include <vector>

namespace furrow {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::vector<std::exception_ptr> failures(count);
    std::atomic<std::size_t> next = 0;
    const auto takeShare = [&] {
        for (std::size_t index = next++; index < count; index = next++) {
            try {
                work(index);
            } catch (...) {
                failures[index] = std::current_exception();
                next =
                    count; // all lower indices are handed out, so the lowest failure is still found
            }
        }
    };
    // Not the global pool: the UI thread waits on that one whenever Qt 3D draws. The caller works
    // too, and enlists only threads that are free now, so work may itself call this.
    static QThreadPool pool;
    const auto finished = std::make_shared<QSemaphore>();
    int helpers = 0;
    while (std::size_t(helpers) + 1 < std::min<std::size_t>(count, pool.maxThreadCount()) &&
           pool.tryStart([&takeShare, finished] {
               takeShare();
               finished->release();
           })) {
        ++helpers;
    }
    takeShare();
    finished->acquire(helpers);
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace furrow
