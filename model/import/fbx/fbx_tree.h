// The nested records of an FBX file, whether it is binary or text.
#pragma once

#include <QByteArray>
#include <deque>
#include <string_view>
#include <vector>

namespace furrow {

struct FbxValue {
    enum class Kind { Number, Text, Bytes, TextArray, BinaryArray };

    Kind kind = Kind::Number;
    double number = 0;
    qint64 integer = 0;     ///< the same, for the identities and times that a double cannot hold
    std::string_view bytes; ///< in the file; an array is decoded only when it is asked for
    char element = 0;       ///< the type code of a binary array's numbers
    quint32 count = 0;
    bool isDeflated = false;
};

struct FbxRecord {
    std::string_view name;
    std::vector<FbxValue> values;
    std::vector<const FbxRecord*> children;

    /// An empty record if there is none, so that look-ups can be chained.
    const FbxRecord& operator[](std::string_view child) const;
    bool exists() const { return !name.empty(); }
    std::vector<const FbxRecord*> all(std::string_view child) const;

    double number(std::size_t index = 0, double fallback = 0) const {
        return index < values.size() ? values[index].number : fallback;
    }
    qint64 integer(std::size_t index = 0) const {
        return index < values.size() ? values[index].integer : 0;
    }
    std::string_view bytes(std::size_t index = 0) const {
        return index < values.size() ? values[index].bytes : std::string_view();
    }
    QString text(std::size_t index = 0) const;

    /// Its array, or its plain values. Number is double or qint64.
    template <class Number>
    std::vector<Number> array() const;
};

class FbxTree {
public:
    /// Throws if the file is cut short or damaged, or is older than FBX 7.
    explicit FbxTree(const QByteArray& bytes);
    Q_DISABLE_COPY_MOVE(FbxTree)
    ~FbxTree() = default;

    const FbxRecord& root() const { return m_records.front(); }
    int version() const { return m_version; }

private:
    void parseBinary();
    void parseText();
    FbxRecord& addChild(FbxRecord& parent, std::string_view name);

    QByteArray m_bytes;
    std::deque<FbxRecord> m_records{1};
    int m_version = 0;
};

[[noreturn]] void failDamagedFbx();

} // namespace furrow
