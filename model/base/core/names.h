// Keeps names unique, finds things by name and suggests names for mistyped ones.
#pragma once

#include <QStringList>

#include <QHash>
#include <optional>
#include <vector>

namespace furrow {

/// `wanted`, or `wanted` with the lowest number from 2 up that makes it new.
QString uniqueName(const QString& wanted, const QStringList& taken);

/// Gives the names that uniqueName() would, and stays quick however many there are.
class NameMaker {
public:
    QString take(const QString& wanted) {
        QString name = wanted;
        while (m_lastNumbers.contains(name)) {
            name = wanted + ' ' + QString::number(++m_lastNumbers[wanted]);
        }
        m_lastNumbers[name] = 1;
        return name;
    }

private:
    QHash<QString, int> m_lastNumbers;
};

/// A sentence that says that no `kind` is called `typed`, and lists the nearest names.
QString unknownNameMessage(const QString& kind, const QString& typed, const QStringList& known);

template <class Named>
QStringList namesOf(const std::vector<Named>& items) {
    QStringList names;
    for (const Named& item : items) {
        names.append(item.name);
    }
    return names;
}

template <class Named>
std::optional<std::size_t> indexOfName(const std::vector<Named>& items, const QString& name) {
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (items[index].name == name) {
            return index;
        }
    }
    return std::nullopt;
}

} // namespace furrow
