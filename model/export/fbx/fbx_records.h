// The nested records of a binary FBX 7.4 file.
#pragma once

#include <QByteArray>
#include <QString>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace furrow {

/// Bytes that are not text.
struct FbxBlob {
    QByteArray bytes;
};

class FbxRecords {
public:
    /// A record without children. A value's C++ type chooses its type in the file.
    template <class... Values>
    void add(const char* name, const Values&... values) {
        close(open(name, values...));
    }

    /// A record whose children are those that `fill` adds.
    template <class... Values>
    void nest(const char* name, const std::function<void()>& fill, const Values&... values) {
        const qsizetype start = open(name, values...);
        fill();
        m_bytes.append(headerBytes, '\0');
        close(start);
    }

    /// A member of a "Properties70" record. Flag "A" allows animation, and "U" marks a user's own.
    template <class... Values>
    void property(const QString& name, const char* type, const char* label, const char* flags,
                  const Values&... values) {
        add("P", name, type, label, flags, values...);
    }

    void append(const FbxRecords& other);
    /// With the file's own header and footer. Throws if it is too large for the format.
    QByteArray toFile() const;

private:
    /// Where it ends, how many values it has, their bytes, and its name's length.
    static constexpr qsizetype headerBytes = 13;

    template <class... Values>
    qsizetype open(const char* name, const Values&... values) {
        const qsizetype start = m_bytes.size();
        m_bytes.append(headerBytes - 1, '\0').append(char(qstrlen(name))).append(name);
        const qsizetype firstValue = m_bytes.size();
        (put(values), ...);
        setWord(start + 4, sizeof...(values));
        setWord(start + 8, m_bytes.size() - firstValue);
        return start;
    }
    void close(qsizetype start);
    void setWord(qsizetype place, qint64 value);

    template <class Number>
    void putRaw(Number number);
    template <class Number>
    void putArray(char code, std::span<const Number> numbers);
    void putText(char code, const QByteArray& bytes);
    void put(bool flag);
    void put(std::int32_t number);
    void put(std::int64_t number);
    void put(double number);
    void put(const char* text) { putText('S', text); }
    void put(const QString& text) { putText('S', text.toUtf8()); }
    void put(const FbxBlob& blob) { putText('R', blob.bytes); }
    void put(const std::vector<std::int32_t>& numbers);
    void put(const std::vector<std::int64_t>& numbers);
    void put(const std::vector<float>& numbers);
    void put(const std::vector<double>& numbers);

    QByteArray m_bytes;
    std::vector<qsizetype> m_starts; ///< of all records, whose ends are offsets in the whole file
};

} // namespace furrow
