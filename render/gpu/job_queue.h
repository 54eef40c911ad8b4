// Makes the slow things that drawing needs, such as bakes and filtered maps, away from the frame.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/core/shared.h"

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <optional>

namespace furrow {

class JobQueue : public QObject {
    Q_OBJECT

public:
    /// A viewport draws with what is ready and again when more is; a still must wait for all.
    enum class Mode { InBackground, Waiting };

    /// Without an essential the picture is wrong; without a refinement it is only plainer.
    enum class Need { Essential, Refinement };

    explicit JobQueue(Mode mode);

    void run(const std::function<void()>& job, Need need);
    /// In the background, refinements wait for this, so that they do not hold up the first picture.
    void startRefinements();
    bool isBusy() const { return m_unfinished > 0; }
    bool lacksEssentials() const { return m_unfinishedEssentials > 0; }

Q_SIGNALS:
    void finished();
    void failed(const QString& message);

private:
    Mode m_mode;
    int m_unfinished = 0;
    int m_unfinishedEssentials = 0;
    std::vector<std::function<void()>> m_refinements;
    QThreadPool m_pool;
};

/// A value that is worked out from a key, and again whenever the key changes.
template <class Key, class Value>
class Derived {
public:
    Derived() = default;
    explicit Derived(JobQueue::Need need) : m_need(need) {}
    ~Derived() { abandon(); }
    Q_DISABLE_COPY_MOVE(Derived)

    /// Returns the value for `key` once, as soon as it is ready, and otherwise null. `make` may
    /// run on another thread, so it must hold copies of what it reads.
    Shared<Value> take(JobQueue& jobs, const Key& key, std::function<Value(Progress&)> make) {
        if (m_key != key) {
            abandon();
            m_key = key;
            m_job = std::make_shared<Job>();
            jobs.run(
                [job = m_job, make = std::move(make)] {
                    job->progress.report(0);
                    job->value = Shared(make(job->progress));
                    job->done = true;
                },
                m_need);
        }
        return m_job && m_job->done ? std::exchange(m_job, nullptr)->value : Shared<Value>();
    }

    /// Whether the value for the last key has yet to be taken.
    bool isPending() const { return m_job != nullptr; }
    /// The next take() starts afresh.
    void forget() { m_key.reset(); }

private:
    struct Job {
        Progress progress;
        Shared<Value> value;
        std::atomic<bool> done = false;
    };

    void abandon() {
        if (m_job) {
            m_job->progress.cancel();
        }
    }

    JobQueue::Need m_need = JobQueue::Need::Essential;
    std::optional<Key> m_key;
    std::shared_ptr<Job> m_job;
};

} // namespace furrow
