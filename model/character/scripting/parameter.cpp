#include "model/character/scripting/parameter.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/json.h"
#include "model/base/settings/setting_text.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {
namespace {

using NamedIds = std::vector<std::pair<QString, quint64>>;

template <class Item>
NamedIds namedIds(const std::vector<Item>& items, NamedIds before = {}) {
    for (const Item& item : items) {
        before.emplace_back(item.name, item.id.value());
    }
    return before;
}

NamedIds itemsOfKind(ParameterKind kind, const Character& character) {
    switch (kind) {
    case ParameterKind::Part:
        return namedIds(character.parts);
    case ParameterKind::Control:
        return namedIds(character.shapes, namedIds(character.expressions));
    case ParameterKind::Expression:
        return namedIds(character.expressions);
    case ParameterKind::Bone:
        return namedIds(character.bones);
    case ParameterKind::Layer:
        return namedIds(character.layers);
    case ParameterKind::Zone:
        return namedIds(character.zones);
    case ParameterKind::Clip:
        return namedIds(character.clips);
    default:
        return {};
    }
}

std::optional<QString> nameOfItem(ParameterKind kind, quint64 id, const Character& character) {
    const NamedIds items = itemsOfKind(kind, character);
    const auto found = std::ranges::find(items, id, &NamedIds::value_type::second);
    return found == items.end() ? std::nullopt : std::optional(found->first);
}

/// How many numbers a value of the kind has; none if it is not made of numbers.
int numberCount(ParameterKind kind) {
    switch (kind) {
    case ParameterKind::Integer:
    case ParameterKind::Number:
        return 1;
    case ParameterKind::Place:
        return 2;
    case ParameterKind::Vector:
        return 3;
    default:
        return 0;
    }
}

std::vector<float> numbersIn(const ArgumentValue& value) {
    using Numbers = std::vector<float>;
    return std::visit(Overloaded{[](int whole) { return Numbers{float(whole)}; },
                                 [](float number) { return Numbers{number}; },
                                 [](QVector2D v) {
                                     return Numbers{v.x(), v.y()};
                                 },
                                 [](QVector3D v) {
                                     return Numbers{v.x(), v.y(), v.z()};
                                 },
                                 [](const auto&) { return Numbers(); }},
                      value);
}

[[noreturn]] void refuse(const Parameter& parameter, const QString& text) {
    throw Error(phrase("%1 cannot be \"%2\": it takes %3.", parameter.name, text,
                       parameter.describeValues()));
}

bool isWithin(Range range, float number) {
    return number >= range.minimum && number <= range.maximum;
}

ArgumentValue readNumbers(const Parameter& parameter, const QString& text) {
    const QStringList words = text.split(',');
    if (words.size() != numberCount(parameter.kind)) {
        refuse(parameter, text);
    }
    QVector3D numbers;
    for (int index = 0; index < words.size(); ++index) {
        bool isNumber = false;
        numbers[index] = words[index].toFloat(&isNumber);
        if (!isNumber || !isWithin(parameter.range, numbers[index]) ||
            (parameter.kind == ParameterKind::Integer && numbers.x() != std::round(numbers.x()))) {
            refuse(parameter, text);
        }
    }
    switch (parameter.kind) {
    case ParameterKind::Integer:
        return int(numbers.x());
    case ParameterKind::Number:
        return numbers.x();
    case ParameterKind::Place:
        return numbers.toVector2D();
    default:
        return numbers;
    }
}

ArgumentValue readValue(const Parameter& parameter, const QJsonValue& json,
                        const Character& character, const QString& folder) {
    const QString text = textOf(json);
    if (json.isObject() || json.isNull()) {
        refuse(parameter, json.isNull() ? "null" : "{…}");
    }
    if (numberCount(parameter.kind) > 0) {
        return readNumbers(parameter, text);
    }
    const QStringList options = parameter.options(character);
    const qsizetype index = options.indexOf(text);
    switch (parameter.kind) {
    case ParameterKind::Flag:
        if (const std::optional<bool> flag = parseFlag(text)) {
            return *flag;
        }
        refuse(parameter, text);
    case ParameterKind::Text:
        return text;
    case ParameterKind::File:
    case ParameterKind::Folder:
    case ParameterKind::Path:
        if (text.isEmpty()) {
            refuse(parameter, text);
        }
        return QDir::cleanPath(QDir(folder).absoluteFilePath(text));
    case ParameterKind::Choice:
        if (index < 0) {
            refuse(parameter, text);
        }
        return parameter.terms[index].value;
    default:
        break;
    }
    if (index < 0) {
        throw Error(unknownNameMessage(
            parameter.refersToItem() ? parameter.kindName() : parameter.name, text, options));
    }
    if (parameter.refersToItem()) {
        return itemsOfKind(parameter.kind, character)[index].second;
    }
    return text;
}

/// A list may come as JSON in a text, as on the command line, or be its only item.
QJsonArray listItems(const Parameter& parameter, const QJsonValue& json) {
    if (json.isArray()) {
        return json.toArray();
    }
    if (const QJsonDocument inner = QJsonDocument::fromJson(json.toString().toUtf8());
        inner.isArray()) {
        return inner.array();
    }
    return numberCount(parameter.kind) == 1 ? QJsonArray::fromStringList(textOf(json).split(','))
                                            : QJsonArray{json};
}

const Term<int>& termFor(const Parameter& parameter, const ArgumentValue& value) {
    return *std::ranges::find(parameter.terms, std::get<int>(value), &Term<int>::value);
}

QJsonValue writeValue(const Parameter& parameter, const ArgumentValue& value,
                      const Character& character) {
    if (parameter.kind == ParameterKind::Choice) {
        return termFor(parameter, value).key;
    }
    return std::visit(
        Overloaded{[](float number) { return QJsonValue(toJson(number)); },
                   [](QVector2D v) {
                       return QJsonValue(QJsonArray{toJson(v.x()), toJson(v.y())});
                   },
                   [](QVector3D v) { return QJsonValue(toJson(v)); },
                   [&](quint64 id) {
                       return QJsonValue(
                           nameOfItem(parameter.kind, id, character).value_or(QString()));
                   },
                   [](const auto& plain) { return QJsonValue(plain); }},
        value);
}

} // namespace

const char* Parameter::kindName() const {
    constexpr std::array kinds{"flag",
                               "integer",
                               "number",
                               "text",
                               "choice",
                               "name",
                               "file",
                               "folder",
                               "path",
                               "place",
                               "vector",
                               "part",
                               "expression or shape",
                               "expression",
                               "bone",
                               "layer",
                               "zone",
                               "clip"};
    return kinds[std::size_t(kind)];
}

QString Parameter::describeValues() const {
    QString values;
    if (const int count = numberCount(kind); count > 0) {
        values = kind == ParameterKind::Integer ? "a whole number"
                                                : std::array{"a number", "X,Y", "X,Y,Z"}[count - 1];
        if (range.maximum < Range().maximum) {
            values += phrase(" from %1 to %2 %3", range.minimum, range.maximum, range.unit);
        } else if (range.minimum > Range().minimum) {
            values += phrase(" from %1 up", range.minimum);
        } else if (*range.unit != '\0') {
            values += phrase(" in %1", range.unit);
        }
    } else if (kind == ParameterKind::Flag) {
        values = "true or false";
    } else if (kind == ParameterKind::Choice) {
        values = "one of " + options({}).join(", ");
    } else if (refersToItem()) {
        values = phrase("the name of %1 %2", kindName()[0] == 'e' ? "an" : "a", kindName());
    } else {
        values = kind == ParameterKind::Text ? QString("text") : phrase("a %1", kindName());
    }
    return (isList ? "a list, each " : "") + values.trimmed();
}

QStringList Parameter::options(const Character& character) const {
    QStringList found = names != nullptr ? names(character) : QStringList();
    for (const Term<int>& term : terms) {
        found.append(term.key);
    }
    for (const auto& item : itemsOfKind(kind, character)) {
        found.append(item.first);
    }
    return found;
}

Argument Parameter::read(const QJsonValue& json, const Character& character,
                         const QString& folder) const {
    Argument argument;
    for (const QJsonValue item : isList ? listItems(*this, json) : QJsonArray{json}) {
        argument.push_back(readValue(*this, item, character, folder));
    }
    return argument;
}

QJsonValue Parameter::write(const Argument& argument, const Character& character) const {
    QJsonArray items;
    for (const ArgumentValue& value : argument) {
        items.append(writeValue(*this, value, character));
    }
    return isList ? items : items.at(0);
}

QString Parameter::display(const Argument& argument, const Character& character) const {
    if (argument.empty()) {
        return {};
    }
    return kind == ParameterKind::Choice ? QString(termFor(*this, argument.front()).label)
                                         : textOf(write(argument, character));
}

void Parameter::check(const Argument& argument, const Character& character) const {
    if (argument.empty() && !isOptional) {
        throw Error(phrase("%1 is needed: it takes %2.", name, describeValues()));
    }
    for (const ArgumentValue& value : argument) {
        if (refersToItem() && !nameOfItem(kind, std::get<quint64>(value), character)) {
            throw Outdated();
        }
        if (numberCount(kind) > 0 && !std::ranges::all_of(numbersIn(value), [&](float number) {
                return isWithin(range, number);
            })) {
            refuse(*this, textOf(writeValue(*this, value, character)));
        }
    }
}

} // namespace furrow
