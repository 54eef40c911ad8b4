#include "model/base/files/table.h"

#include "model/base/files/file_access.h"

#include <cmath>

namespace furrow {
namespace {

QStringList cellsOf(QStringView line, QChar delimiter) {
    QStringList cells;
    QString cell;
    bool isQuoted = false;
    for (qsizetype index = 0; index < line.size(); ++index) {
        const QChar letter = line[index];
        if (letter == '"' && isQuoted && line.mid(index + 1).startsWith('"')) {
            cell += line[++index];
        } else if (letter == '"') {
            isQuoted = !isQuoted;
        } else if (letter == delimiter && !isQuoted) {
            cells.append(std::exchange(cell, {}).trimmed());
        } else {
            cell += letter;
        }
    }
    return cells << cell.trimmed();
}

/// The one that gives the most cells, if the line is a header at all.
std::optional<QChar> delimiterOf(QStringView line, const QString& keyColumn) {
    std::optional<QChar> best;
    qsizetype most = 1;
    for (const QChar delimiter : QStringView(u",;\t|")) {
        if (const TableRow row{0, cellsOf(line, delimiter)};
            row.cells.size() > most && findColumn(row, keyColumn)) {
            most = row.cells.size();
            best = delimiter;
        }
    }
    return best;
}

} // namespace

std::optional<qsizetype> findColumn(const TableRow& header, const QString& name) {
    for (qsizetype column = 0; column < header.cells.size(); ++column) {
        if (header.cells[column].simplified().remove(' ').remove('_').compare(
                name, Qt::CaseInsensitive) == 0) {
            return column;
        }
    }
    return std::nullopt;
}

std::vector<TableRow> readTable(const QByteArray& bytes, const QString& keyColumn) {
    const QString text = QString::fromUtf8(decodeText(bytes));
    std::vector<TableRow> rows;
    std::optional<QChar> delimiter;
    qsizetype number = 0;
    for (const QStringView line : QStringView(text).split('\n')) {
        ++number;
        delimiter = delimiter ? delimiter : delimiterOf(line, keyColumn);
        if (const QStringList cells = delimiter ? cellsOf(line, *delimiter) : QStringList();
            !std::ranges::all_of(cells, &QString::isEmpty)) {
            rows.push_back({number, cells});
        }
    }
    return rows;
}

std::optional<float> numberInCell(const QString& cell) {
    bool isNumber = false;
    const auto number = float(QString(cell).replace(',', '.').toDouble(&isNumber));
    return isNumber && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

} // namespace furrow
