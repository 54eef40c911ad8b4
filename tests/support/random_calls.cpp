#include "tests/support/random_calls.h"

#include "model/authoring/look/presets.h"
#include "model/base/files/json.h"
#include "model/project/storage/project_file.h"

namespace furrow::test {

RandomCalls::RandomCalls(const Character& character, std::uint32_t seed) : m_random(seed) {
    Mesh moved = character.mesh();
    moved.positions.front() += {0, 0, 3};
    saveProject(character, m_scratch.filePath("other.furrow"), noProgress());
    m_files = {m_scratch.write("ridges.png", ridgeMap(32, 4)),
               m_scratch.writeObj("bump.obj", moved), m_scratch.filePath("other.furrow"),
               m_scratch.write("take.csv", ("Timecode," + character.controlNames().last() +
                                            "\n00:00:00:00.000,0\n00:00:01:00.000,1\n")
                                               .toUtf8())};
}

const Operation& RandomCalls::anyOperation() {
    const std::vector<const Operation*> operations = allOperations();
    return *operations[below(operations.size())];
}

/// Near one, where a range is wide: that suits times, weights, indices and units alike.
float RandomCalls::within(Range range) {
    const float low = std::max(range.minimum, range.minimum > 0 ? range.minimum + 0.001F : -1);
    return mix(low, std::min(range.maximum, low + 2), m_random.next());
}

QJsonValue RandomCalls::drawValue(const Parameter& parameter, const Character& character) {
    if (const QStringList options = parameter.options(character); !options.isEmpty()) {
        return options[qsizetype(below(options.size()))];
    }
    const Range range = parameter.range;
    switch (parameter.kind) {
    case ParameterKind::Flag:
        return m_random.next() < 0.5F;
    case ParameterKind::Integer:
        return qRound(within(range));
    case ParameterKind::Number:
        // Keys and the like lie at round numbers.
        return m_random.next() < 0.5F
                   ? within(range)
                   : std::clamp(std::round(within(range)), range.minimum, range.maximum);
    case ParameterKind::Place:
        return QJsonArray{within(range), within(range)};
    case ParameterKind::Vector:
        return QString(range.unit) == "mm"
                   ? furrow::toJson(
                         character.mesh().positions[below(character.mesh().positions.size())])
                   : QJsonArray{within(range), within(range), within(range)};
    case ParameterKind::File:
    case ParameterKind::Path:
        return m_files[qsizetype(below(m_files.size()))];
    case ParameterKind::Folder:
        return m_scratch.path();
    default:
        break;
    }
    const QStringList texts{"Look \"%1\" {zone} <b>é", "Other", "7", "0.5",
                            builtInPresets()[below(builtInPresets().size())].name};
    return texts[qsizetype(below(texts.size()))];
}

QJsonObject RandomCalls::draw(const Operation& operation, const Character& character) {
    QJsonObject values;
    for (const Parameter& parameter : operation.parameters()) {
        if (parameter.isOptional && m_random.next() < 0.5F) {
            continue;
        }
        const QJsonValue first = drawValue(parameter, character);
        values[parameter.name] =
            parameter.isList ? QJsonArray{first, drawValue(parameter, character)} : first;
    }
    values["do"] = operation.info().name;
    return values;
}

} // namespace furrow::test
