#include "model/base/files/json.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"

#include <QJsonDocument>

#include <array>
#include <charconv>
#include <cmath>

namespace furrow {

double toJson(float number) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    double shortest = 0;
    std::from_chars(digits.data(), end, shortest);
    return float(shortest) == number ? shortest : number;
}

QJsonArray toJson(QVector3D vector) {
    return {toJson(vector.x()), toJson(vector.y()), toJson(vector.z())};
}

QJsonArray toJson(const QMatrix4x4& matrix) {
    QJsonArray numbers;
    for (int index = 0; index < 16; ++index) {
        numbers.append(toJson(matrix(index / 4, index % 4)));
    }
    return numbers;
}

JsonValue JsonValue::parse(const QByteArray& bytes) {
    const QByteArray text = decodeText(bytes);
    QJsonParseError error{};
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (error.error != QJsonParseError::NoError) {
        throw Error(phrase("It is cut short, or is not JSON: %1 on line %2.", error.errorString(),
                           text.left(error.offset).count('\n') + 1));
    }
    return {document.isArray() ? QJsonValue(document.array()) : QJsonValue(document.object()), {}};
}

void JsonValue::fail(const QString& expected) const {
    const QString subject = m_path.isEmpty() ? "The whole file" : phrase("\"%1\"", m_path);
    throw Error(m_value.isUndefined() ? phrase("%1 is missing.", subject)
                                      : phrase("%1 should be %2.", subject, expected));
}

QJsonObject JsonValue::object() const {
    if (!m_value.isObject()) {
        fail("an object");
    }
    return m_value.toObject();
}

JsonValue JsonValue::operator[](const QString& key) const {
    return {object().value(key), m_path.isEmpty() ? key : m_path + '.' + key};
}

std::vector<JsonValue> JsonValue::items() const {
    if (!m_value.isArray()) {
        fail("a list");
    }
    std::vector<JsonValue> list;
    for (const auto& item : m_value.toArray()) {
        list.push_back({item, phrase("%1[%2]", m_path, list.size())});
    }
    return list;
}

std::map<QString, JsonValue> JsonValue::members() const {
    std::map<QString, JsonValue> found;
    for (const QString& key : object().keys()) {
        found.emplace(key, (*this)[key]);
    }
    return found;
}

QString JsonValue::text() const {
    if (!m_value.isString()) {
        fail("text");
    }
    return m_value.toString();
}

QStringList JsonValue::texts() const {
    QStringList list;
    for (const JsonValue& item : items()) {
        list.append(item.text());
    }
    return list;
}

bool JsonValue::flag() const {
    if (!m_value.isBool()) {
        fail("true or false");
    }
    return m_value.toBool();
}

float JsonValue::number() const {
    if (!m_value.isDouble() || std::abs(m_value.toDouble()) > 1e30) {
        fail("a number");
    }
    return float(m_value.toDouble());
}

float JsonValue::between(float minimum, float maximum) const {
    if (number() < minimum || number() > maximum) {
        fail(phrase("a number from %1 to %2", minimum, maximum));
    }
    return number();
}

int JsonValue::integer(int minimum, int maximum) const {
    const qint64 value = m_value.toInteger(qint64(minimum) - 1);
    if (value < minimum || value > maximum) {
        fail(phrase("a whole number from %1 to %2", minimum, maximum));
    }
    return int(value);
}

std::vector<float> JsonValue::numbers(std::size_t count) const {
    std::vector<float> values;
    for (const JsonValue& item : items()) {
        values.push_back(item.number());
    }
    if (values.size() != count) {
        fail(counted(count, "number"));
    }
    return values;
}

QVector3D JsonValue::vector() const {
    const std::vector<float> values = numbers(3);
    return {values[0], values[1], values[2]};
}

} // namespace furrow
