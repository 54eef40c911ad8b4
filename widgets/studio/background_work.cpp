#include "widgets/studio/background_work.h"

#include "model/core/phrase.h"

#include <QCoreApplication>

namespace furrow {

using namespace std::chrono_literals;

BackgroundWork::BackgroundWork(const Document& document, MessageLog& log)
    : m_document(document), m_log(log) {
    m_timer.setInterval(30ms);
    connect(&m_timer, &QTimer::timeout, this, &BackgroundWork::poll);
}

BackgroundWork::~BackgroundWork() {
    cancel(); // the future then waits for it
}

void BackgroundWork::start(const QString& title, const Begin& begin, const QString& series) {
    m_waiting.push_back({title, begin, series});
    m_timer.start();
    poll();
}

void BackgroundWork::startWriting(const QString& title, const Work& work) {
    const std::shared_ptr<const bool> token =
        isWriting() ? m_writers.lock() : std::make_shared<const bool>();
    m_writers = token;
    // A save does not wait for a long series. It has its snapshot already.
    const auto series =
        std::ranges::find_if(m_waiting, [](const Job& job) { return !job.series.isEmpty(); });
    m_waiting.insert(series, {title, [work, token] {
                                  return
                                      [work, token](Progress& progress) { return work(progress); };
                              }});
    m_timer.start();
    poll();
}

void BackgroundWork::cancel() {
    std::erase_if(m_waiting, [this](const Job& job) {
        return !job.series.isEmpty() && job.series == m_series;
    });
    if (m_progress) {
        m_progress->cancel();
    }
}

void BackgroundWork::waitForAll() {
    std::erase_if(m_waiting, [](const Job& job) { return !job.series.isEmpty(); });
    if (!m_series.isEmpty()) {
        cancel();
    }
    while (isBusy()) {
        if (m_running.valid()) {
            m_running.wait_for(20ms);
        }
        poll();
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
}

void BackgroundWork::guarded(const std::function<void()>& step) {
    try {
        step();
    } catch (const Cancelled&) {
        m_log.post(Severity::Note, phrase("%1 was cancelled.", m_title));
    } catch (const std::bad_alloc&) {
        m_log.post(Severity::Failure, phrase("%1 ran out of memory.", m_title));
    } catch (const std::exception& error) {
        m_log.post(Severity::Failure, QString::fromUtf8(error.what()));
    }
}

void BackgroundWork::poll() {
    // A result waits for the end of a drag or stroke, which its edit would otherwise cut short.
    if (m_running.valid() && m_running.wait_for(0s) == std::future_status::ready &&
        !m_document.isPreviewing()) {
        guarded([this] { m_running.get()(); });
        Q_EMIT ended();
    }
    if (!m_running.valid() && !m_waiting.empty()) {
        const auto job = std::move(m_waiting.front());
        m_waiting.pop_front();
        m_title = job.title;
        m_series = job.series;
        m_progress = std::make_unique<Progress>();
        guarded([&] {
            m_running = std::async(std::launch::async, job.begin(), std::ref(*m_progress));
        });
    }
    if (!isBusy()) {
        m_timer.stop();
    }
    Q_EMIT progressed();
}

} // namespace furrow
