// TRC: a few lines of facts, a line of names, and a row for each frame.
#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/table.h"
#include "model/rigging/markers/marker_take.h"

#include <QRegularExpression>

namespace furrow {
namespace {

/// Some writers part the cells by spaces. A gap cannot be blank then.
std::vector<TableRow> trcTable(const QByteArray& text, const QString& keyColumn) {
    static const QRegularExpression spaces("[ \t]+");
    static const QRegularExpression indent("^ +", QRegularExpression::MultilineOption);
    std::vector<TableRow> rows = readTable(text, keyColumn);
    return rows.empty()
               ? readTable(QString::fromUtf8(text).remove(indent).replace(spaces, "\t").toUtf8(),
                           keyColumn)
               : rows;
}

float trcNumber(const TableRow& row, qsizetype column) {
    const QString cell = row.cells.value(column);
    if (cell.isEmpty() || cell.contains("nan", Qt::CaseInsensitive)) {
        return std::numeric_limits<float>::quiet_NaN();
    }
    const std::optional<float> number = numberInCell(cell);
    if (!number) {
        throw Error(phrase("Row %1, column %2 has \"%3\", which is not a number.", row.number,
                           column + 1, cell.left(40)));
    }
    return *number;
}

/// Each row's frame, counted from the first. Frames may be left out.
std::vector<std::size_t> trcFrames(std::span<const TableRow> rows, qsizetype column) {
    std::vector<std::size_t> frames;
    for (const TableRow& row : rows) {
        const float frame = trcNumber(row, column) - trcNumber(rows.front(), column);
        if (const bool isNext =
                frame < 1e8F && (frames.empty() || frame >= float(frames.back() + 1));
            !isNext) {
            throw Error(
                phrase("Row %1 needs a frame number above that of the row before.", row.number));
        }
        frames.push_back(std::size_t(frame));
    }
    return frames;
}

} // namespace

MarkerTake parseTrc(const QByteArray& bytes) {
    const QByteArray text = decodeText(bytes);
    const std::vector<TableRow> facts = trcTable(text.left(4096), "DataRate");
    const std::vector<TableRow> table = trcTable(text, "Frame#");
    if (facts.size() < 2 || table.empty()) {
        throw Error("It is not a TRC file: it needs a line with DataRate, and one with Frame# and "
                    "the markers' names.");
    }
    const auto fact = [&](const QString& name) {
        return facts[1].cells.value(findColumn(facts[0], name).value_or(-1));
    };
    const qsizetype frameColumn = findColumn(table[0], "Frame#").value_or(0);
    QStringList names = table[0].cells.mid(frameColumn + 2);
    names.removeAll(QString());
    std::span rows = std::span(table).subspan(1);
    if (!rows.empty() && !numberInCell(rows.front().cells.value(frameColumn))) {
        rows = rows.subspan(1); // X1, Y1, Z1 and so on
    }
    const std::vector<std::size_t> frames = trcFrames(rows, frameColumn);
    checkMarkerCounts(names.size(), frames.empty() ? 0 : frames.back() + 1);
    if (const float stated = numberInCell(fact("NumMarkers")).value_or(float(names.size()));
        stated != float(names.size())) {
        throw Error(phrase("It says that it has %1 markers, but names %2.", stated, names.size()));
    }

    MarkerTake take{{}, numberInCell(fact("DataRate")).value_or(0)};
    const float unit = markerUnit(fact("Units"));
    for (const QString& name : std::as_const(names)) {
        const qsizetype column = frameColumn + 2 + 3 * std::ssize(take.markers);
        MarkerPath path(frames.back() + 1);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            path[frames[row]] = seenMarker(unit * QVector3D(trcNumber(rows[row], column),
                                                            trcNumber(rows[row], column + 1),
                                                            trcNumber(rows[row], column + 2)));
        }
        take.markers.push_back({name, std::move(path)});
    }
    if (const float stated = numberInCell(fact("NumFrames")).value_or(0);
        stated > float(take.frameCount())) {
        take.remarks.append(
            phrase("It has %1 of the %2 frames that it states, and may be cut short.",
                   take.frameCount(), qRound64(stated)));
    }
    return take;
}

} // namespace furrow
