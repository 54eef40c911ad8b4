#include "model/import/takes/take_table.h"

#include "model/base/core/error.h"
#include "model/base/files/table.h"
#include "model/import/takes/channel_names.h"

#include <QRegularExpression>

namespace furrow {
namespace {

struct Timecode {
    int second = 0;   ///< of the day
    double frame = 0; ///< within that second
};

[[noreturn]] void failAtCell(const TableRow& header, const TableRow& row, qsizetype column,
                             const QString& expected) {
    const QString cell = row.cells.value(column);
    throw Error(phrase(
        "Row %1, column %2 (%3): %4, where %5 belongs.", QString::number(row.number), column + 1,
        header.cells.value(column, "unnamed"),
        cell.isEmpty() ? "there is nothing" : phrase("it reads \"%1\"", cell.left(40)), expected));
}

Timecode timecodeIn(const TableRow& header, const TableRow& row, qsizetype column) {
    static const QRegularExpression form(
        R"(^(\d{1,2}):([0-5]?\d):([0-5]?\d)[:;](\d{1,3}([.,]\d*)?)$)");
    const QRegularExpressionMatch match = form.match(row.cells.value(column));
    if (!match.hasMatch()) {
        failAtCell(header, row, column, "a timecode such as 13:04:31:12.650");
    }
    return {match.captured(1).toInt() * 3600 + match.captured(2).toInt() * 60 +
                match.captured(3).toInt(),
            match.captured(4).replace(',', '.').toDouble()};
}

/// The file does not say how many frames its timecode counts to a second. The highest frame rules
/// out the slower rates. Of the rest, the right one makes the steps into a new second like the
/// others; a take that never reaches a new second is given the app's own 60.
double timecodeRate(const std::vector<Timecode>& codes) {
    std::vector<double> steps;
    std::vector<double> wraps;
    for (std::size_t index = 1; index < codes.size(); ++index) {
        const int seconds = codes[index].second - codes[index - 1].second;
        if (seconds == 0 || seconds == 1) {
            (seconds == 0 ? steps : wraps).push_back(codes[index].frame - codes[index - 1].frame);
        }
    }
    const auto middleOfAll = [](std::vector<double>& values) {
        std::ranges::sort(values);
        return values[values.size() / 2];
    };
    const double likely =
        steps.empty() || wraps.empty() ? 60 : middleOfAll(steps) - middleOfAll(wraps);
    const double highest = std::ranges::max(codes, {}, &Timecode::frame).frame;
    std::vector<double> rates{24, 25, 30, 48, 50, 60, 90, 100, 120, 240, 1000};
    std::erase_if(rates, [&](double rate) { return rate < highest; });
    return std::ranges::min(rates, {}, [&](double rate) { return std::abs(rate - likely); });
}

std::vector<float> timesOf(const std::vector<TableRow>& rows, qsizetype column) {
    constexpr int day = 86400;
    std::vector<Timecode> codes;
    for (const TableRow& row : std::span(rows).subspan(1)) {
        Timecode code = timecodeIn(rows.front(), row, column);
        code.second +=
            !codes.empty() && code.second < codes.front().second - day / 2 ? day : 0; // midnight
        codes.push_back(code);
    }
    const double rate = timecodeRate(codes);
    std::vector<float> times;
    for (const Timecode& code : codes) {
        const auto time =
            float(code.second - codes.front().second + (code.frame - codes.front().frame) / rate);
        if ((!times.empty() && time < times.back()) || time > longestClip) {
            failAtCell(rows.front(), rows[times.size() + 1], column,
                       "a later time than the row above has");
        }
        times.push_back(time);
    }
    return times;
}

/// Remarks, or nothing at all. Text under the name of a known channel is a fault instead.
bool holdsNoValues(const std::vector<TableRow>& rows, qsizetype column) {
    const bool isKnown = liveLinkName(rows.front().cells[column]).has_value();
    return std::all_of(rows.begin() + 1, rows.end(), [&](const TableRow& row) {
        return row.cells.value(column).isEmpty() || (!isKnown && !numberInCell(row.cells[column]));
    });
}

} // namespace

Take readTakeTable(const QByteArray& bytes) {
    const std::vector<TableRow> rows = readTable(bytes, "timecode");
    if (rows.size() < 2) {
        throw Error(rows.empty()
                        ? "It is not a take: no row names a Timecode column and channels beside it."
                        : "It has a header but no frames.");
    }
    const TableRow& header = rows.front();
    const qsizetype timeColumn = findColumn(header, "timecode").value();
    const std::vector<float> times = timesOf(rows, timeColumn);
    Take take{{}, times.size(), times.back()};
    std::vector<qsizetype> columns;
    for (qsizetype column = 0; column < header.cells.size(); ++column) {
        const bool isChannel =
            column != timeColumn && column != findColumn(header, "blendshapecount");
        const QString& name = header.cells[column];
        if (!isChannel || name.isEmpty()) {
            continue;
        }
        if (holdsNoValues(rows, column)) {
            take.otherColumns.append(name);
        } else {
            columns.push_back(column);
            take.channels.push_back({liveLinkName(name).value_or(name.toLower())});
        }
    }
    for (std::size_t frame = 0; frame < times.size(); ++frame) {
        const TableRow& row = rows[frame + 1];
        for (std::size_t channel = 0; channel < columns.size(); ++channel) {
            const std::optional<float> value = numberInCell(row.cells.value(columns[channel]));
            if (!value || std::abs(*value) > 1e6F) {
                failAtCell(header, row, columns[channel], "a number");
            }
            take.channels[channel].keys.push_back({times[frame], *value});
        }
        for (qsizetype column = header.cells.size(); column < row.cells.size(); ++column) {
            if (!row.cells[column].isEmpty()) {
                failAtCell(header, row, column, "nothing");
            }
        }
    }
    return take;
}

} // namespace furrow
