#include "model/import/takes/take_table.h"

#include "model/base/core/error.h"
#include "model/base/files/json.h"
#include "model/import/takes/channel_names.h"
#include "model/import/takes/take_clock.h"

namespace furrow {
namespace {

/// Live Link Face's spelling, also of Audio2Face's "blendShapes.JawOpen".
QString channelNameOf(const QString& name) {
    return liveLinkName(name.section('.', -1)).value_or(name.toLower());
}

class TakeTable {
public:
    explicit TakeTable(const QByteArray& bytes) {
        for (const QString& name : timeColumnNames()) {
            if (m_rows = readTable(bytes, name); !m_rows.empty()) {
                m_timeColumn = findColumn(header(), name).value();
                break;
            }
        }
        if (m_rows.size() < 2) {
            throw Error(m_rows.empty() ? "It is not a take: no row names a Timecode or time column "
                                         "and channels beside it."
                                       : "It has a header but no frames.");
        }
        m_countColumn = findColumn(header(), "blendshapecount");
        // These only count the rows, or are what MediaPipe has left over.
        std::set<std::optional<qsizetype>> others{m_countColumn, findColumn(header(), "neutral"),
                                                  findColumn(header(), "index")};
        for (const QString& name : timeColumnNames()) {
            others.insert(findColumn(header(), name));
        }
        for (qsizetype column = 0; column < header().cells.size(); ++column) {
            if (!others.contains(column) && !header().cells[column].isEmpty()) {
                m_columns.push_back(column);
            }
        }
    }

    Take read() {
        Take take;
        const std::vector<float> times = timesOfRows(m_rows, m_timeColumn, take.warnings);
        take.frames = times.size();
        take.seconds = times.back();
        std::erase_if(m_columns, [&](qsizetype column) {
            const QString& name = header().cells[column];
            const bool isOther = holdsNoValues(column);
            isOther ? take.otherColumns.append(name)
                    : take.channels.push_back({channelNameOf(name)});
            return isOther;
        });
        std::vector<float> lost;
        for (std::size_t frame = 0; frame < times.size(); ++frame) {
            isLost(m_rows[frame + 1]) ? lost.push_back(times[frame])
                                      : addRow(m_rows[frame + 1], times[frame], take);
        }
        if (lost.size() == times.size()) {
            throw Error("The face was lost in every row.");
        }
        if (!lost.empty()) {
            take.warnings.append(
                phrase("The face was lost in %1, first at %2 s. The gaps are bridged.",
                       counted(lost.size(), "row"), QString::number(lost.front(), 'f', 2)));
        }
        return take;
    }

private:
    const TableRow& header() const { return m_rows.front(); }

    /// Its count is 0, or it has a time and nothing else.
    bool isLost(const TableRow& row) const {
        if (m_countColumn) {
            return numberInCell(row.cells.value(*m_countColumn)) == 0;
        }
        return !m_columns.empty() && std::ranges::all_of(m_columns, [&](qsizetype column) {
            return row.cells.value(column).isEmpty();
        });
    }

    /// Remarks, or nothing at all. Text under the name of a known channel is a fault instead.
    bool holdsNoValues(qsizetype column) const {
        const bool isKnown = liveLinkName(channelNameOf(header().cells[column])).has_value();
        return std::all_of(m_rows.begin() + 1, m_rows.end(), [&](const TableRow& row) {
            return row.cells.value(column).isEmpty() ||
                   (!isKnown && !numberInCell(row.cells[column]));
        });
    }

    void addRow(const TableRow& row, float time, Take& take) const {
        for (std::size_t channel = 0; channel < m_columns.size(); ++channel) {
            const std::optional<float> value = numberInCell(row.cells.value(m_columns[channel]));
            if (!value || std::abs(*value) > 1e6F) {
                failAtCell(header(), row, m_columns[channel], "a number");
            }
            take.channels[channel].keys.push_back({time, *value});
        }
        for (qsizetype column = header().cells.size(); column < row.cells.size(); ++column) {
            if (!row.cells[column].isEmpty()) {
                failAtCell(header(), row, column, "nothing");
            }
        }
    }

    std::vector<TableRow> m_rows;
    qsizetype m_timeColumn = 0;
    std::optional<qsizetype> m_countColumn;
    std::vector<qsizetype> m_columns;
};

} // namespace

Take readTakeTable(const QByteArray& bytes) {
    return TakeTable(bytes).read();
}

Take readTakeJson(const QByteArray& bytes) {
    const JsonValue json = JsonValue::parse(bytes);
    if (!json.has("weightMat")) {
        throw Error("It is not a take from Audio2Face: it has no \"weightMat\".");
    }
    Take take;
    for (const QString& name : json["facsNames"].texts()) {
        take.channels.push_back({channelNameOf(name)});
    }
    const float rate = json.has("exportFps") ? json["exportFps"].between(1, 1000) : 30;
    if (!json.has("exportFps")) {
        take.warnings.append("It states no rate, so it is taken to run at 30 frames a second.");
    }
    for (const JsonValue& frame : json["weightMat"].items()) {
        take.seconds = float(take.frames++) / rate;
        const std::vector<float> weights = frame.numbers(take.channels.size());
        for (std::size_t channel = 0; channel < weights.size(); ++channel) {
            take.channels[channel].keys.push_back(
                {take.seconds, std::clamp(weights[channel], -1e6F, 1e6F)});
        }
    }
    if (take.frames == 0 || take.seconds > longestClip) {
        json["weightMat"].fail("a list of frames, of up to a day");
    }
    if (json.has("joints") && !json["joints"].items().empty()) {
        take.warnings.append(
            phrase("The motion of its joints is left out: %1.", json["joints"].texts().join(", ")));
    }
    return take;
}

} // namespace furrow
