#include "model/capture/track_jobs/records.h"

#include "model/base/core/error.h"

namespace furrow {

void RecordReader::take(QString& text) {
    std::vector<QChar> letters;
    take(letters);
    text = QString(letters.data(), std::ssize(letters));
}

void RecordReader::take(QStringList& texts) {
    std::vector<QString> all;
    take(all);
    texts = QStringList(all.begin(), all.end());
}

void RecordReader::need(std::size_t count) const {
    if (count > std::size_t(m_bytes.size()) - m_read) {
        throw Error("It is cut short.");
    }
}

} // namespace furrow
