#include "model/core/parallel.h"

#include <QtConcurrentMap>

#include <numeric>
#include <vector>

namespace furrow {

void parallelFor(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::vector<std::size_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    std::vector<std::exception_ptr> failures(count);
    // Not the global pool: the UI thread waits on that one whenever Qt 3D draws.
    static QThreadPool pool;
    QtConcurrent::blockingMap(&pool, indices, [&](std::size_t index) {
        try {
            work(index);
        } catch (...) {
            failures[index] = std::current_exception();
        }
    });
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace furrow
