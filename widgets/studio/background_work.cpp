#include "widgets/studio/background_work.h"

#include "model/base/core/phrase.h"

#include <QApplication>

namespace furrow {

using namespace std::chrono_literals;

QString failureIn(const QString& title, const std::function<void()>& work) {
    try {
        work();
        return {};
    } catch (const Cancelled&) {
        throw;
    } catch (const std::bad_alloc&) {
        return phrase("%1 ran out of memory.", title);
    } catch (const std::exception& error) {
        return QString::fromUtf8(error.what());
    }
}

BackgroundWork::BackgroundWork(const Document& document, MessageLog& log)
    : m_document(document), m_log(log) {
    m_timer.setInterval(30ms);
    connect(&m_timer, &QTimer::timeout, this, [this] { poll(); });
}

BackgroundWork::~BackgroundWork() {
    cancel(); // the future then waits for it
}

void BackgroundWork::start(const QString& title, const Begin& begin, const QString& series) {
    m_waiting.push_back({title, begin, series});
    m_timer.start();
    poll();
}

std::shared_ptr<const bool> BackgroundWork::writingToken() {
    std::shared_ptr<const bool> token =
        isWriting() ? m_writers.lock() : std::make_shared<const bool>();
    m_writers = token;
    return token;
}

void BackgroundWork::startWriting(const QString& title, const Work& work) {
    const std::shared_ptr<const bool> token = writingToken();
    // Writing does not wait for a long series. It has its snapshot already.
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
        poll(true);
        QCoreApplication::processEvents(QEventLoop::ExcludeUserInputEvents);
    }
}

void BackgroundWork::guarded(const std::function<void()>& step) {
    try {
        if (const QString failure = failureIn(m_title, step); !failure.isEmpty()) {
            m_log.post(Severity::Failure, failure);
        }
    } catch (const Cancelled&) {
        m_log.post(Severity::Note, phrase("%1 was cancelled.", m_title));
    }
}

void BackgroundWork::poll(bool isAwaited) {
    // A result waits for the end of a drag or stroke, which its edit would cut short, and for a
    // dialog or menu, whose answer is about the character as it was.
    const bool isAsking =
        QGuiApplication::modalWindow() != nullptr || QApplication::activePopupWidget() != nullptr;
    if (m_running.valid() && m_running.wait_for(0s) == std::future_status::ready &&
        !m_document.isPreviewing() && (isAwaited || !isAsking)) {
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
