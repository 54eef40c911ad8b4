#include "render/workshop.h"

namespace furrow {

Workshop::Workshop(Mode mode) : m_mode(mode) {
    m_pool.setMaxThreadCount(1); // each job spreads over the cores itself
}

void Workshop::run(const std::function<void()>& job) {
    if (m_mode == Mode::Waiting) {
        job();
        return;
    }
    ++m_unfinished;
    m_pool.start([this, job] {
        QString failure;
        try {
            job();
        } catch (const Cancelled&) {
            // Its key has changed, and another job has taken its place.
        } catch (const std::exception& error) {
            failure = QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(this, [this, failure] {
            --m_unfinished;
            if (!failure.isEmpty()) {
                Q_EMIT failed(failure);
            }
            Q_EMIT finished();
        });
    });
}

} // namespace furrow
