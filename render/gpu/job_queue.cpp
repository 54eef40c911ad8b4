#include "render/gpu/job_queue.h"

namespace furrow {

JobQueue::JobQueue(Mode mode) : m_mode(mode) {
    m_pool.setMaxThreadCount(1); // each job spreads over the cores itself
}

void JobQueue::run(const std::function<void()>& job, Need need) {
    if (m_mode == Mode::Waiting) {
        job();
        return;
    }
    ++m_unfinished;
    const int essentials = need == Need::Essential ? 1 : 0;
    m_unfinishedEssentials += essentials;
    const auto work = [this, job, essentials] {
        QString failure;
        try {
            job();
        } catch (const Cancelled&) {
            // Its key has changed, and another job has taken its place.
        } catch (const std::exception& error) {
            failure = QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(this, [this, failure, essentials] {
            --m_unfinished;
            m_unfinishedEssentials -= essentials;
            if (!failure.isEmpty()) {
                Q_EMIT failed(failure);
            }
            Q_EMIT finished();
        });
    };
    if (need == Need::Essential) {
        m_pool.start(work);
    } else {
        m_refinements.emplace_back(work);
    }
}

void JobQueue::startRefinements() {
    for (const std::function<void()>& work : std::exchange(m_refinements, {})) {
        m_pool.start(work);
    }
}

} // namespace furrow
