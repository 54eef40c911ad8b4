// Keeps unsaved work where the next start finds it after a crash.
#pragma once

#include "model/character/document/document.h"
#include "model/project/storage/recovery.h"
#include "widgets/studio/message_log.h"

#include <QThread>
#include <QTimer>

namespace furrow {

/// It writes a snapshot on a thread of its own, so it waits for no job and no
/// stroke waits for it. The project's own file is never touched.
class Autosave : public QObject {
    Q_OBJECT
public:
    Autosave(const Document& document, MessageLog& log);
    /// What it has kept stays, unless forget() was called.
    ~Autosave() override;

    static QString rootFolder();

    /// From the first edit that is not kept yet.
    void setDelay(std::chrono::milliseconds delay) { m_timer.setInterval(delay); }
    /// Goes on in the folder that the open document was recovered from.
    void adopt(std::shared_ptr<RecoveryFolder> folder);
    void forget();

Q_SIGNALS:
    void kept();

private:
    void follow();
    void write();
    void stopWriting();

    const Document& m_document;
    MessageLog& m_log;
    std::shared_ptr<RecoveryFolder> m_folder;
    std::optional<Character> m_kept;
    QTimer m_timer;
    std::unique_ptr<Progress> m_progress;
    std::unique_ptr<QThread> m_writer;
    QString m_failure; ///< the writer's, until it has finished
    bool m_hasWarned = false;
};

} // namespace furrow
