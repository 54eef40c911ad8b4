#include "model/export/fbx/fbx_records.h"

#include "model/base/core/error.h"

#include <QtEndian>

#include <bit>

namespace furrow {

static_assert(std::endian::native == std::endian::little);

void FbxRecords::setWord(qsizetype place, qint64 value) {
    if (value > std::numeric_limits<std::int32_t>::max()) {
        throw Error("The FBX file would be over 2 GB, which its format does not allow.");
    }
    qToLittleEndian(quint32(value), m_bytes.data() + place);
}

void FbxRecords::close(qsizetype start) {
    setWord(start, m_bytes.size());
    m_starts.push_back(start);
}

template <class Number>
void FbxRecords::putRaw(Number number) {
    m_bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

template <class Number>
void FbxRecords::putArray(char code, std::span<const Number> numbers) {
    constexpr int quickest = 1;
    QByteArray bytes(reinterpret_cast<const char*>(numbers.data()),
                     qsizetype(numbers.size_bytes()));
    const bool isDeflated = bytes.size() > 128;
    if (isDeflated) {
        bytes = qCompress(bytes, quickest).mid(4); // Qt puts a length before the zlib stream
    }
    m_bytes.append(code);
    putRaw(quint32(numbers.size()));
    putRaw(quint32(isDeflated));
    putRaw(quint32(bytes.size()));
    m_bytes.append(bytes);
}

void FbxRecords::putText(char code, const QByteArray& bytes) {
    m_bytes.append(code);
    putRaw(quint32(bytes.size()));
    m_bytes.append(bytes);
}

void FbxRecords::put(bool flag) {
    m_bytes.append('C').append(char(flag));
}

void FbxRecords::put(std::int32_t number) {
    m_bytes.append('I');
    putRaw(number);
}

void FbxRecords::put(std::int64_t number) {
    m_bytes.append('L');
    putRaw(number);
}

void FbxRecords::put(double number) {
    m_bytes.append('D');
    putRaw(number);
}

void FbxRecords::put(const std::vector<std::int32_t>& numbers) {
    putArray('i', std::span(numbers));
}

void FbxRecords::put(const std::vector<std::int64_t>& numbers) {
    putArray('l', std::span(numbers));
}

void FbxRecords::put(const std::vector<float>& numbers) {
    putArray('f', std::span(numbers));
}

void FbxRecords::put(const std::vector<double>& numbers) {
    putArray('d', std::span(numbers));
}

void FbxRecords::append(const FbxRecords& other) {
    const qsizetype shift = m_bytes.size();
    m_bytes.append(other.m_bytes);
    for (const qsizetype start : other.m_starts) {
        setWord(shift + start,
                shift + qFromLittleEndian<quint32>(other.m_bytes.constData() + start));
        m_starts.push_back(shift + start);
    }
}

QByteArray FbxRecords::toFile() const {
    constexpr std::int32_t version = 7400;
    FbxRecords file;
    file.m_bytes = QByteArray("Kaydara FBX Binary  \0\x1a\0", 23);
    file.putRaw(version);
    file.nest("FBXHeaderExtension", [&] {
        file.add("FBXHeaderVersion", 1003);
        file.add("FBXVersion", version);
        file.add("EncryptionType", 0);
        file.nest("CreationTimeStamp", [&] {
            for (const auto& [name, value] : {std::pair("Version", 1000),
                                              {"Year", 1970},
                                              {"Month", 1},
                                              {"Day", 1},
                                              {"Hour", 10},
                                              {"Minute", 0},
                                              {"Second", 0},
                                              {"Millisecond", 0}}) {
                file.add(name, value);
            }
        });
        file.add("Creator", "Furrow " FURROW_VERSION);
    });
    // Autodesk's reader checks the file's ID and the footer's against the time, by a rule that is
    // not published. These three are known to belong together, and make every export repeatable.
    file.add("FileId", FbxBlob{QByteArray::fromHex("28b32aebb624ccc2bfc8b02aa92bfcf1")});
    file.add("CreationTime", "1970-01-01 10:00:00:000");
    file.add("Creator", "Furrow " FURROW_VERSION);
    file.append(*this);

    QByteArray& bytes = file.m_bytes;
    bytes.append(headerBytes, '\0')
        .append(QByteArray::fromHex("fabcab09d0c8d466b176fb831cf7267e"))
        .append(4, '\0');
    bytes.append(16 - bytes.size() % 16, '\0');
    file.putRaw(version);
    return bytes.append(120, '\0').append(QByteArray::fromHex("f85a8c6adef5d97eece90ce3758f290b"));
}

} // namespace furrow
