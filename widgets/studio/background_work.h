// Runs long work off the UI thread, one job after another.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/document/document.h"
#include "widgets/studio/message_log.h"

#include <QTimer>

#include <deque>
#include <future>

namespace furrow {

/// Why `work` failed, for the artist; empty if it did not. A cancellation is thrown on.
QString failureIn(const QString& title, const std::function<void()>& work);

/// A job has three steps, each of which returns the next. The first and last run on the UI thread
/// and may touch the document; the middle one must not. A failure in any goes to the log.
class BackgroundWork : public QObject {
    Q_OBJECT

public:
    using Completion = std::function<void()>;
    using Work = std::function<Completion(Progress&)>;
    using Begin = std::function<Work()>;

    BackgroundWork(const Document& document, MessageLog& log);
    ~BackgroundWork() override;

    /// Jobs of one named series, such as one for each scan, are cancelled together.
    void start(const QString& title, const Begin& begin, const QString& series = {});

    /// For a job that writes files, which quitting should not cut short unasked.
    void startWriting(const QString& title, const Work& work);
    bool isWriting() const { return !m_writers.expired(); }
    /// isWriting() holds while this lives. For a job that both writes files and edits.
    std::shared_ptr<const bool> writingToken();

    bool isBusy() const { return m_running.valid() || !m_waiting.empty(); }
    const QString& title() const { return m_title; }
    const QString& series() const { return m_series; }
    double share() const { return m_progress ? m_progress->share() : 0; }

    /// Stops the running job, and drops those that wait with the same `series`.
    void cancel();

    /// Cancels any series, and returns when the other jobs are done. The window keeps painting, but
    /// takes no input.
    void waitForAll();

Q_SIGNALS:
    void progressed();
    /// A job is done, has failed or was cancelled.
    void ended();

private:
    void poll(bool isAwaited = false);
    void guarded(const std::function<void()>& step);

    const Document& m_document;
    MessageLog& m_log;
    struct Job {
        QString title;
        Begin begin;
        QString series;
    };

    std::deque<Job> m_waiting;
    QString m_series; ///< of the running job
    QString m_title;
    std::unique_ptr<Progress> m_progress;
    std::future<Completion> m_running;
    QTimer m_timer;
    std::weak_ptr<const bool> m_writers; ///< lives as long as any job that writes
};

} // namespace furrow
