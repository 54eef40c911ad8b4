#include "model/import/fbx/fbx_tree.h"

#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"
#include "model/base/files/little_endian.h"
#include "model/import/meshes/word_scanner.h"

namespace furrow {
namespace {

constexpr std::string_view binaryFbxMark = "Kaydara FBX Binary";

std::string_view viewOf(QByteArrayView bytes) {
    return {bytes.data(), std::size_t(bytes.size())};
}

void checkFbxVersion(int version) {
    if (version < 7000) {
        throw Error(phrase("FBX %1.%2: save it as 7.x, which is FBX 2011 or later.", version / 1000,
                           version / 100 % 10));
    }
}

FbxValue numberValue(double number) {
    return {.number = number, .integer = std::abs(number) < 9e18 ? qint64(number) : 0};
}

FbxValue integerValue(qint64 integer) {
    return {.number = double(integer), .integer = integer};
}

/// Old C libraries write "1.#INF" and "-1.#IND", which are read as not a number.
FbxValue wordValue(std::string_view word) {
    const char* first = word.data() + (word.starts_with('+') ? 1 : 0);
    const char* last = word.data() + word.size();
    const auto isWhole = [&](auto& number) {
        const auto [end, error] = std::from_chars(first, last, number);
        return end == last && error == std::errc();
    };
    if (qint64 integer = 0; isWhole(integer)) {
        return integerValue(integer);
    }
    if (double number = 0; isWhole(number)) {
        return numberValue(number);
    }
    return {FbxValue::Kind::Text, std::numeric_limits<double>::quiet_NaN(), 0, word};
}

FbxValue takeBinaryValue(LittleReader& reader) {
    switch (const char type = char(reader.take<quint8>())) {
    case 'B':
    case 'C':
    case 'Z':
        return integerValue(reader.take<quint8>());
    case 'Y':
        return integerValue(reader.take<qint16>());
    case 'I':
        return integerValue(reader.take<qint32>());
    case 'L':
        return integerValue(reader.take<qint64>());
    case 'F':
        return numberValue(reader.take<float>());
    case 'D':
        return numberValue(reader.take<double>());
    case 'S':
    case 'R':
        return {.kind = FbxValue::Kind::Bytes,
                .bytes = viewOf(reader.takeBytes(reader.take<quint32>()))};
    default:
        if (std::string_view("bcilfd").find(type) == std::string_view::npos) {
            failDamagedFbx();
        }
        FbxValue array{
            .kind = FbxValue::Kind::BinaryArray, .element = type, .count = reader.take<quint32>()};
        array.isDeflated = reader.take<quint32>() != 0;
        array.bytes = viewOf(reader.takeBytes(reader.take<quint32>()));
        return array;
    }
}

template <class Number>
Number numberIn(const FbxValue& value) {
    if constexpr (std::is_integral_v<Number>) {
        return value.integer;
    } else {
        return value.number;
    }
}

template <class Stored, class Number>
std::vector<Number> binaryArray(const FbxValue& array) {
    cornerLimit.check(array.count / 4);
    const std::size_t size = std::size_t(array.count) * sizeof(Stored);
    QByteArray bytes = QByteArray::fromRawData(array.bytes.data(), qsizetype(array.bytes.size()));
    if (array.isDeflated && size > 0) {
        const quint32 prefix = qToBigEndian(quint32(size));
        bytes = inflated(bytes.prepend(reinterpret_cast<const char*>(&prefix), sizeof prefix));
    }
    if (std::size_t(bytes.size()) < size) {
        failDamagedFbx();
    }
    std::vector<Number> numbers(array.count);
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        const auto stored = qFromLittleEndian<Stored>(bytes.constData() + index * sizeof(Stored));
        numbers[index] = numberIn<Number>(std::is_integral_v<Stored> ? integerValue(qint64(stored))
                                                                     : numberValue(double(stored)));
    }
    return numbers;
}

/// Skips spaces, commas and comments.
void skipFbxFiller(std::string_view& text) {
    for (;;) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\n,"), text.size()));
        if (!text.starts_with(';')) {
            return;
        }
        takeUntil(text, '\n');
    }
}

std::string_view takeFbxWord(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t\n,;:{}\"", 1));
    text.remove_prefix(word.size());
    return word;
}

std::string_view takeThrough(std::string_view& text, char end) {
    if (text.find(end) == std::string_view::npos) {
        failDamagedFbx();
    }
    return takeUntil(text, end);
}

FbxValue takeTextValue(std::string_view& text) {
    if (text.starts_with('"')) {
        text.remove_prefix(1);
        return {.kind = FbxValue::Kind::Text, .bytes = takeThrough(text, '"')};
    }
    takeThrough(text, '{'); // as in "*3 { a: 1,2,3 }"
    std::string_view numbers = takeThrough(text, '}');
    takeUntil(numbers, ':');
    return {.kind = FbxValue::Kind::TextArray, .bytes = numbers};
}

} // namespace

void failDamagedFbx() {
    throw Error("The FBX file is cut short or damaged.");
}

const FbxRecord& FbxRecord::operator[](std::string_view child) const {
    static const FbxRecord none;
    const auto found = std::ranges::find(children, child, &FbxRecord::name);
    return found == children.end() ? none : **found;
}

std::vector<const FbxRecord*> FbxRecord::all(std::string_view child) const {
    std::vector<const FbxRecord*> found = children;
    std::erase_if(found, [&](const FbxRecord* record) { return record->name != child; });
    return found;
}

QString FbxRecord::text(std::size_t index) const {
    const QByteArray raw(bytes(index).data(), qsizetype(bytes(index).size()));
    QString decoded = raw.isValidUtf8() ? QString::fromUtf8(raw) : QString::fromLatin1(raw);
    return index < values.size() && values[index].kind == FbxValue::Kind::Text
               ? decoded.replace("&quot;", "\"")
               : decoded;
}

template <class Number>
std::vector<Number> FbxRecord::array() const {
    const FbxValue first = values.empty() ? FbxValue() : values.front();
    if (first.kind == FbxValue::Kind::BinaryArray) {
        static constexpr std::array readers{
            binaryArray<quint8, Number>, binaryArray<quint8, Number>, binaryArray<qint32, Number>,
            binaryArray<qint64, Number>, binaryArray<float, Number>,  binaryArray<double, Number>};
        return readers[std::string_view("bcilfd").find(first.element)](first);
    }
    std::vector<Number> numbers;
    if (first.kind != FbxValue::Kind::TextArray) {
        std::ranges::transform(values, std::back_inserter(numbers), numberIn<Number>);
        return numbers;
    }
    std::string_view text = first.bytes;
    for (skipFbxFiller(text); !text.empty(); skipFbxFiller(text)) {
        const FbxValue value = wordValue(takeFbxWord(text));
        if (value.kind == FbxValue::Kind::Text &&
            value.bytes.find_first_of("#(") == std::string_view::npos) {
            throw Error(phrase("It is damaged: \"%1\" in %2 is not a number.",
                               toQString(value.bytes.substr(0, 24)), toQString(name)));
        }
        numbers.push_back(numberIn<Number>(value));
    }
    return numbers;
}

template std::vector<double> FbxRecord::array() const;
template std::vector<qint64> FbxRecord::array() const;

FbxTree::FbxTree(const QByteArray& bytes) {
    const bool isBinary = !bytes.isEmpty() &&
                          binaryFbxMark.starts_with(viewOf(bytes).substr(0, binaryFbxMark.size()));
    m_bytes = isBinary ? bytes : decodeText(bytes);
    isBinary ? parseBinary() : parseText();
}

FbxRecord& FbxTree::addChild(FbxRecord& parent, std::string_view name) {
    parent.children.push_back(&m_records.emplace_back(FbxRecord{name}));
    return m_records.back();
}

void FbxTree::parseBinary() {
    LittleReader reader(m_bytes);
    if (reader.takeBytes(23).back() != 0) {
        throw Error("It is a big-endian FBX file, which Furrow does not read. Export it again.");
    }
    checkFbxVersion(m_version = int(reader.take<quint32>()));
    const auto takeOffset = [&]() -> quint64 {
        return m_version >= 7500 ? reader.take<quint64>() : reader.take<quint32>();
    };
    const auto here = [&] { return quint64(m_bytes.size() - reader.left()); };
    // A list of records ends with its parent, or with a record of zeros.
    for (std::vector<std::pair<FbxRecord*, quint64>> open{{&m_records.front(), ~quint64(0)}};
         !open.empty();) {
        if (here() >= open.back().second) {
            open.pop_back();
            continue;
        }
        const quint64 end = takeOffset();
        const quint64 count = takeOffset();
        const quint64 length = takeOffset();
        const QByteArrayView name = reader.takeBytes(reader.take<quint8>());
        if (end == 0 && name.isEmpty()) {
            open.resize(open.size() == 1 ? 0 : open.size());
            continue;
        }
        FbxRecord& record = addChild(*open.back().first, viewOf(name));
        for (LittleReader values(reader.takeBytes(length)); record.values.size() < count;) {
            record.values.push_back(takeBinaryValue(values));
        }
        if (end == 0) {
            continue; // a record with no children need not say where it ends
        }
        if (end < here() || end > open.back().second) {
            failDamagedFbx();
        }
        open.emplace_back(&record, end);
    }
}

void FbxTree::parseText() {
    if (!m_bytes.contains("FBXHeaderExtension") && !m_bytes.startsWith("; FBX")) {
        throw Error("It is not FBX, whatever its name says.");
    }
    std::vector<FbxRecord*> open{&m_records.front()};
    FbxRecord* last = nullptr;
    std::string_view text = viewOf(m_bytes);
    for (skipFbxFiller(text); !text.empty(); skipFbxFiller(text)) {
        if (text.front() == '}' && open.size() > 1) {
            text.remove_prefix(1);
            open.pop_back();
            last = nullptr;
        } else if (last != nullptr && text.front() == '{') {
            text.remove_prefix(1);
            open.push_back(std::exchange(last, nullptr));
        } else if (last != nullptr && (text.front() == '"' || text.front() == '*')) {
            last->values.push_back(takeTextValue(text));
        } else if (const std::string_view word = takeFbxWord(text); text.starts_with(':')) {
            text.remove_prefix(1);
            last = &addChild(*open.back(), word);
        } else if (last != nullptr) {
            last->values.push_back(wordValue(word));
        } else {
            failDamagedFbx();
        }
    }
    if (open.size() > 1) {
        failDamagedFbx();
    }
    checkFbxVersion(m_version =
                        int(root()["FBXHeaderExtension"]["FBXVersion"].integer() % 100'000));
}

} // namespace furrow
