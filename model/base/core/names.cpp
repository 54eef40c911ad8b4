#include "model/base/core/names.h"

#include "model/base/core/phrase.h"

#include <algorithm>
#include <numeric>

namespace furrow {
namespace {

/// Levenshtein's distance.
int editDistance(const QString& a, const QString& b) {
    std::vector<int> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar letter : a) {
        int diagonal = row[0]++;
        for (qsizetype j = 0; j < b.size(); ++j) {
            const int replaced = diagonal + (letter == b[j] ? 0 : 1);
            diagonal = row[j + 1];
            row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
        }
    }
    return row.back();
}

/// The few `known` names that are most like `typed`, best first.
QStringList nearestNames(const QString& typed, const QStringList& known) {
    const QString lower = typed.toLower();
    QStringList names = known;
    std::ranges::stable_sort(names, {}, [&](const QString& name) {
        return std::pair(!name.toLower().contains(lower), editDistance(lower, name.toLower()));
    });
    return names.mid(0, 4);
}

} // namespace

QString uniqueName(const QString& wanted, const QStringList& taken) {
    QString name = wanted;
    for (int number = 2; taken.contains(name); ++number) {
        name = wanted + ' ' + QString::number(number);
    }
    return name;
}

QString unknownNameMessage(const QString& kind, const QString& typed, const QStringList& known) {
    const QString fact = phrase("There is no %1 called \"%2\".", kind, typed);
    return known.isEmpty()
               ? fact
               : phrase("%1 The nearest are: %2.", fact, nearestNames(typed, known).join(", "));
}

} // namespace furrow
