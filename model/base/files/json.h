// Writes floats readably, and reads JSON strictly, saying where it is wrong.
#pragma once

#include "model/base/core/term.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QVector3D>

#include <QMatrix4x4>
#include <map>
#include <vector>

namespace furrow {

/// The shortest decimal that reads back as the same float: 0.2, not 0.20000000298.
double toJson(float number);
QJsonArray toJson(QVector3D vector);
/// Row by row.
QJsonArray toJson(const QMatrix4x4& matrix);

template <class Value>
QJsonObject toJson(const std::map<QString, Value>& values) {
    QJsonObject json;
    for (const auto& [name, value] : values) {
        json[name] = toJson(value);
    }
    return json;
}

/// A value and its path from the root. Asking for the wrong type throws an Error with that path.
class JsonValue {
public:
    /// Takes any encoding that decodeText() does.
    static JsonValue parse(const QByteArray& bytes);

    bool isList() const { return m_value.isArray(); }
    bool has(const QString& key) const { return m_value.toObject().contains(key); }
    JsonValue operator[](const QString& key) const;
    std::vector<JsonValue> items() const;
    std::map<QString, JsonValue> members() const;

    QJsonObject object() const;
    QString text() const;
    QStringList texts() const;
    bool flag() const;
    float number() const;
    float between(float minimum, float maximum) const;
    int integer(int minimum, int maximum) const;
    template <class Enum, std::size_t Count>
    Enum choice(const std::array<Term<Enum>, Count>& terms) const {
        const qsizetype index = keysOf(terms).indexOf(text());
        if (index < 0) {
            fail("one of " + keysOf(terms).join(", "));
        }
        return terms[index].value;
    }
    std::vector<float> numbers(std::size_t count) const;
    QVector3D vector() const;

    [[noreturn]] void fail(const QString& expected) const;

private:
    JsonValue(QJsonValue value, QString path)
        : m_value(std::move(value)), m_path(std::move(path)) {}

    QJsonValue m_value;
    QString m_path;
};

} // namespace furrow
