#include "widgets/project/autosave.h"

#include "model/base/core/phrase.h"

#include <QStandardPaths>

namespace furrow {

Autosave::Autosave(const Document& document, MessageLog& log) : m_document(document), m_log(log) {
    m_timer.setSingleShot(true);
    setDelay(std::chrono::seconds(10));
    connect(&m_timer, &QTimer::timeout, this, &Autosave::write);
    connect(&document, &Document::fileStateChanged, this, &Autosave::follow);
}

Autosave::~Autosave() {
    stopWriting();
}

QString Autosave::rootFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

void Autosave::adopt(std::shared_ptr<RecoveryFolder> folder) {
    forget();
    m_folder = std::move(folder);
    m_kept = m_document.committed();
}

void Autosave::stopWriting() {
    if (m_writer) {
        m_progress->cancel();
        m_writer->wait();
        m_writer.reset();
    }
}

void Autosave::forget() {
    m_timer.stop();
    stopWriting();
    m_kept.reset();
    if (const std::shared_ptr<RecoveryFolder> folder = std::exchange(m_folder, nullptr)) {
        folder->discard();
    }
}

void Autosave::follow() {
    if (!m_document.isModified()) {
        forget();
    } else if (!m_timer.isActive() && !m_writer && m_kept != m_document.committed()) {
        m_timer.start();
    }
}

void Autosave::write() {
    if (!m_folder) {
        m_folder = RecoveryFolder::fresh(rootFolder());
    }
    m_kept = m_document.committed();
    m_failure.clear();
    m_progress = std::make_unique<Progress>();
    m_writer.reset(QThread::create([this, snapshot = *m_kept, project = m_document.path()] {
        try {
            m_folder->keep(snapshot, project, *m_progress);
        } catch (const std::exception& error) {
            m_failure = QString::fromUtf8(error.what());
        }
    }));
    // The thread is the context, so that nothing is heard of one that was stopped.
    connect(m_writer.get(), &QThread::finished, m_writer.get(), [this] {
        m_writer.release()->deleteLater();
        if (m_failure.isEmpty()) {
            m_hasWarned = false;
            Q_EMIT kept();
        } else {
            m_kept.reset();
            if (!std::exchange(m_hasWarned, true)) {
                m_log.post(Severity::Warning,
                           phrase("Autosave failed, so save your work yourself. %1", m_failure));
            }
        }
        follow();
    });
    m_writer->start(QThread::LowPriority); // an idle one would never finish on a busy machine
}

} // namespace furrow
