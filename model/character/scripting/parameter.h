// The typed parameters of operations, and their values.
#pragma once

#include "model/base/settings/setting_spec.h"
#include "model/character/stored/character.h"

#include <QJsonValue>

#include <variant>

namespace furrow {

enum class ParameterKind {
    Flag,
    Integer,
    Number,
    Text,
    Choice, ///< one of an enum's keys
    Name,   ///< one of the names that the character offers for it
    File,
    Folder,
    Path,   ///< a file or a folder
    Place,  ///< two numbers
    Vector, ///< three numbers
    // Things of the character. Scripts give their names, and calls hold their identities.
    Part,
    Control,
    Expression,
    Bone,
    Layer,
    Zone,
    Clip
};

/// A choice is an int, and an identity is a quint64.
using ArgumentValue = std::variant<bool, int, float, QString, QVector2D, QVector3D, quint64>;
/// One value; or none, if it is left out; or any number, for a list.
using Argument = std::vector<ArgumentValue>;
using Arguments = std::vector<Argument>;

/// Of a number, or of each number of a place or vector.
struct Range {
    float minimum = -1e6F;
    float maximum = 1e6F;
    const char* unit = "";
};

struct Parameter {
    const char* name = "";
    const char* help = "";
    ParameterKind kind = ParameterKind::Text;
    bool isList = false;
    bool isOptional = false;
    Range range;
    std::vector<Term<int>> terms;                     ///< of a Choice
    QStringList (*names)(const Character&) = nullptr; ///< of a Name
    Argument fallback;                                ///< if it is left out

    bool refersToItem() const { return kind >= ParameterKind::Part; }
    /// Such as "zone" or "number".
    const char* kindName() const;
    /// What it takes, such as "a number from 0 to 1".
    QString describeValues() const;
    /// All that a Choice, a Name or an item can be, as a script would write it. Else empty.
    QStringList options(const Character& character) const;

    /// From a script, where text stands for any kind too. Paths count from `folder`. Throws an
    /// Error that gives the nearest names or the range.
    Argument read(const QJsonValue& json, const Character& character, const QString& folder) const;
    /// In a form that read() takes.
    QJsonValue write(const Argument& argument, const Character& character) const;
    /// For people: a name or a label.
    QString display(const Argument& argument, const Character& character) const;
    /// Throws as read() does, or Outdated for an item that the character has lost.
    void check(const Argument& argument, const Character& character) const;
};

/// Thrown by work that finds what it started from has been edited since.
class Outdated : public std::exception {};

} // namespace furrow
