#include "model/import/takes/take_clock.h"

#include "model/base/core/error.h"
#include "model/base/core/median.h"
#include "model/character/stored/clip.h"
#include <QRegularExpression>

namespace furrow {
namespace {

struct Timecode {
    int second = 0;      ///< of the day
    double frame = 0;    ///< within that second
    double fraction = 0; ///< of that second, where it counts no frames
    bool dropsFrames = false;
};

Timecode timecodeIn(const TableRow& header, const TableRow& row, qsizetype column) {
    static const QRegularExpression form(
        R"(^(\d{1,2})[:;]([0-5]?\d)[:;]([0-5]?\d)(?:([:;])(\d{1,3}(?:[.,]\d*)?)|[.,](\d+))?$)");
    const QRegularExpressionMatch match = form.match(row.cells.value(column));
    if (!match.hasMatch()) {
        failAtCell(header, row, column, "a timecode such as 13:04:31:12.650");
    }
    return {match.captured(1).toInt() * 3600 + match.captured(2).toInt() * 60 +
                match.captured(3).toInt(),
            match.captured(5).replace(',', '.').toDouble(), ("0." + match.captured(6)).toDouble(),
            match.captured(4) == ";"};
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

/// Drop-frame timecode runs at 29.97 or 59.94, and keeps up with the clock by skipping the first
/// two or four numbers of nine minutes in ten.
double secondsOf(const Timecode& code, double rate) {
    if (!code.dropsFrames || (rate != 30 && rate != 60)) {
        return code.second + code.fraction + code.frame / rate;
    }
    const int minutes = code.second / 60;
    const int skipping = minutes - minutes / 10;
    return (code.second * rate + code.frame - skipping * rate / 15) * 1.001 / rate;
}

std::vector<double> timecodeSeconds(const std::vector<TableRow>& rows, qsizetype column) {
    constexpr int day = 86400;
    std::vector<Timecode> codes;
    for (const TableRow& row : std::span(rows).subspan(1)) {
        Timecode code = timecodeIn(rows.front(), row, column);
        code.second +=
            !codes.empty() && code.second < codes.back().second - day / 2 ? day : 0; // midnight
        codes.push_back(code);
    }
    const double rate = timecodeRate(codes);
    std::vector<double> seconds(codes.size());
    std::ranges::transform(codes, seconds.begin(),
                           [&](const Timecode& code) { return secondsOf(code, rate); });
    return seconds;
}

double usualStep(const std::vector<double>& times) {
    std::vector<float> steps;
    for (std::size_t index = 1; index < times.size(); ++index) {
        steps.push_back(float(times[index] - times[index - 1]));
    }
    return medianOf(steps);
}

std::vector<double> plainSeconds(const std::vector<TableRow>& rows, qsizetype column,
                                 QStringList& warnings) {
    std::vector<double> times;
    for (const TableRow& row : std::span(rows).subspan(1)) {
        bool isNumber = false;
        times.push_back(row.cells.value(column).replace(',', '.').toDouble(&isNumber));
        if (!isNumber || !(std::abs(times.back()) < 1e19)) {
            failAtCell(rows.front(), row, column, "a time");
        }
    }
    static const QRegularExpression inMilliseconds(R"(ms\W*$|milli)",
                                                   QRegularExpression::CaseInsensitiveOption);
    const QString& name = rows.front().cells[column];
    double unit = name.contains(inMilliseconds) ? 1e-3 : 1;
    if (name.startsWith("frame", Qt::CaseInsensitive)) {
        unit = 1.0 / 30;
        warnings.append(
            "It numbers its frames but has no times, so it is taken to run at 30 a second.");
    } else if (const double step = usualStep(times); unit == 1 && step >= 4) {
        unit = step >= 4000 ? 1e-6 : 1e-3;
        warnings.append(phrase("Its times are %1 apart, so they are taken to be %2.", step,
                               step >= 4000 ? "microseconds" : "milliseconds"));
    }
    std::ranges::for_each(times, [&](double& time) { time *= unit; });
    return times;
}

/// A recorder may write its first rows at midnight, before it has been given the time.
void closeUnsetClock(std::vector<double>& seconds, QStringList& warnings) {
    const auto set = std::ranges::find_if(seconds, [](double time) { return time >= 1; });
    if (set == seconds.begin() || set == seconds.end() || *set < 30) {
        return;
    }
    const double step = usualStep({set, seconds.end()});
    for (auto row = seconds.begin(); row != set; ++row) {
        *row = *set - step * double(set - row);
    }
    warnings.append(phrase(
        "It starts with %1 from before the clock was set, which is put just before the rest.",
        counted(set - seconds.begin(), "row")));
}

} // namespace

[[noreturn]] void failAtCell(const TableRow& header, const TableRow& row, qsizetype column,
                             const QString& expected) {
    const QString cell = row.cells.value(column);
    throw Error(phrase(
        "Row %1, column %2 (%3): %4, where %5 belongs.", QString::number(row.number), column + 1,
        header.cells.value(column, "unnamed"),
        cell.isEmpty() ? "there is nothing" : phrase("it reads \"%1\"", cell.left(40)), expected));
}

QStringList timeColumnNames() {
    return {"timecode",  "timestampms", "timems",  "time(ms)", "timestamp(ms)", "milliseconds",
            "timestamp", "time",        "time(s)", "seconds",  "frame"};
}

std::vector<float> timesOfRows(const std::vector<TableRow>& rows, qsizetype column,
                               QStringList& warnings) {
    std::vector<double> seconds = numberInCell(rows[1].cells.value(column))
                                      ? plainSeconds(rows, column, warnings)
                                      : timecodeSeconds(rows, column);
    closeUnsetClock(seconds, warnings);
    std::vector<float> times;
    float longestGap = 0;
    for (const double second : seconds) {
        const auto time = float(second - seconds.front());
        if ((!times.empty() && time < times.back()) || time > longestClip) {
            failAtCell(rows.front(), rows[times.size() + 1], column,
                       "a later time than the row above has");
        }
        longestGap = std::max(longestGap, times.empty() ? 0 : time - times.back());
        times.push_back(time);
    }
    if (longestGap > 10) {
        warnings.append(phrase("Two of its rows are %1 s apart.", longestGap));
    }
    return times;
}

} // namespace furrow
