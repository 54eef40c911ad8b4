// What has happened, for the Messages panel.
#pragma once

#include <QObject>

#include <vector>

namespace furrow {

enum class Severity { Note, Warning, Failure };

struct Message {
    Severity severity = Severity::Note;
    QString text;
};

class MessageLog : public QObject {
    Q_OBJECT

public:
    const std::vector<Message>& messages() const { return m_messages; }

    void post(Severity severity, const QString& text) {
        m_messages.push_back({severity, text});
        Q_EMIT posted(Message{severity, text});
    }

    void warn(const QStringList& warnings) {
        for (const QString& warning : warnings) {
            post(Severity::Warning, warning);
        }
    }
    void clear() {
        m_messages.clear();
        Q_EMIT cleared();
    }

Q_SIGNALS:
    void posted(const furrow::Message& message);
    void cleared();

private:
    std::vector<Message> m_messages;
};

} // namespace furrow
