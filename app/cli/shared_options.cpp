#include "app/cli/commands.h"
#include "model/animation/take_binding.h"
#include "model/character/problems.h"
#include "model/core/names.h"
#include "model/import/import.h"
#include "model/import/units.h"
#include "model/look/environment.h"
#include "model/look/presets.h"
#include "model/project/project_file.h"
#include "model/settings/setting_text.h"
#include "render/gpu/device.h"

namespace furrow {
namespace {

/// Exactly `count` finite numbers, or nothing.
std::optional<QVector3D> parseNumbers(const QString& text, int count) {
    const QStringList words = text.split(',');
    QVector3D numbers;
    for (int index = 0; index < count; ++index) {
        bool isNumber = false;
        numbers[index] = words.value(index).toFloat(&isNumber);
        if (!isNumber || words.size() != count || !(std::abs(numbers[index]) <= 1000)) {
            return std::nullopt;
        }
    }
    return numbers;
}

template <class Value>
void applyNamed(const std::map<QString, Value>& given, const QStringList& known,
                const QString& kind, std::map<QString, Value>& values) {
    for (const auto& [name, value] : given) {
        if (!known.contains(name)) {
            throw Error(unknownNameMessage(kind, name, known));
        }
        setValue(values, name, value);
    }
}

} // namespace

LoadedCharacter loadCharacter(const QString& path) {
    if (isProjectPath(path)) {
        return {openProject(path, Invocation::progress())};
    }
    const ImportResult imported = importCharacter(importRequestFor(path), Invocation::progress());
    printRemark(imported.summary);
    return {imported.character, imported.warnings};
}

std::vector<Clip> loadClips(const QString& path, const Character& character) {
    std::vector<Clip> clips;
    for (const BoundTake& take : loadTakes(path, character)) {
        clips.push_back(take.clip);
        if (!take.warning().isEmpty()) {
            printRemark("Warning: " + take.warning());
        }
    }
    return clips;
}

QStringList warningsOf(const LoadedCharacter& loaded) {
    QStringList warnings = loaded.fileWarnings;
    for (const Problem& problem : findProblems(loaded.character)) {
        const std::array cures{"", " (relink it with 'furrow set PROJECT --relink DIR')",
                               " Scale it with --life-size, in 'furrow new' or 'furrow set', or "
                               "give 'furrow new' the right --units."};
        warnings.append(problem.text + cures[std::size_t(problem.remedy)]);
    }
    return warnings;
}

void printWarnings(const LoadedCharacter& loaded) {
    printWarnings(warningsOf(loaded));
}

void PoseOptions::declare(Invocation& invocation) {
    invocation.option("pose", "NAME=WEIGHT", "Weights an expression or a shape. May be repeated.");
    invocation.option("bone", "NAME=X,Y,Z",
                      "Turns a bone, in degrees about the character's axes. May be repeated.");
    invocation.option("saved-pose", {},
                      "Starts from the pose saved in the project, not from the neutral one.");
}

PoseOptions::PoseOptions(const Invocation& invocation)
    : m_keepsSaved(invocation.has("saved-pose")) {
    const auto read = [&](const QString& text, const QString& form, int count) {
        const auto [name, value] = invocation.assignment(text, form);
        const std::optional<QVector3D> numbers = parseNumbers(value, count);
        if (!numbers) {
            invocation.misuse(phrase("\"%1\" is not of the form %2, with numbers.", text, form));
        }
        return std::pair(name, *numbers);
    };
    for (const QString& text : invocation.values("pose")) {
        const auto [name, weight] = read(text, "NAME=WEIGHT", 1);
        m_pose.weights[name] = weight.x();
    }
    for (const QString& text : invocation.values("bone")) {
        const auto [name, turn] = read(text, "NAME=X,Y,Z", 3);
        m_pose.turns[name] = turn;
    }
}

void PoseOptions::applyTo(Character& character) const {
    character.pose = m_keepsSaved ? character.pose : Pose();
    applyNamed(m_pose.weights, character.controlNames(), "expression or shape",
               character.pose.weights);
    applyNamed(m_pose.turns, namesOf(character.bones), "bone", character.pose.turns);
}

void LookOptions::declare(Invocation& invocation, const QString& example) {
    if (!example.isEmpty()) {
        invocation.option(
            "set", "KEY=VALUE",
            phrase("Changes a setting for this command, such as %1. May be repeated.", example));
    }
    invocation.option(
        "preset", "NAME|FILE",
        "Applies a skin, eye, light rig, camera or export preset first. May be repeated.");
    invocation.option("probe", "FILE|none",
                      "Lights with a latitude-longitude .hdr or .exr picture.");
}

LookOptions::LookOptions(const Invocation& invocation, const QStringList& assignments)
    : m_presets(invocation.values("preset")),
      m_probe(invocation.has("probe") ? std::optional(invocation.value("probe")) : std::nullopt) {
    for (const QString& text : assignments) {
        m_settings.push_back(invocation.assignment(text, "KEY=VALUE"));
    }
}

void LookOptions::applyTo(Character& character) const {
    for (const QString& preset : m_presets) {
        applyPreset(character, findPreset(preset));
    }
    if (m_probe) {
        character.probe = *m_probe == "none" ? Texture() : readProbe(*m_probe);
    }
    for (const auto& [key, text] : m_settings) {
        const SettingSpec& spec = settingNamed(key);
        character.settings.setValue(spec, parseSetting(spec, text));
    }
}

void declareBackendOption(Invocation& invocation) {
    invocation.option("backend", "NAME", "Draws with " + keysOf(backends).join(", ") + '.');
}

std::optional<Backend> backendOption(const Invocation& invocation) {
    if (!invocation.has("backend")) {
        return std::nullopt;
    }
    const qsizetype index = keysOf(backends).indexOf(invocation.value("backend"));
    if (index < 0) {
        invocation.misuse("--backend takes " + keysOf(backends).join(", ") + '.');
    }
    return Backend(index);
}

std::unique_ptr<Device> startDevice(std::optional<Backend> chosen) {
    QStringList reasons;
    std::unique_ptr<Device> device =
        startFirstDevice(chosen ? std::vector{*chosen} : systemBackends(), reasons);
    if (!device) {
        throw Error(reasons.join(' '));
    }
    return device;
}

void declareUnitOption(Invocation& invocation, const QString& subject) {
    invocation.option(
        "units", "UNIT",
        phrase("Of %1: mm, cm, m or in. The default, auto, takes what the file states or guesses.",
               subject));
}

std::optional<float> unitOption(const Invocation& invocation) {
    const QString key = invocation.value("units").toLower();
    for (const LengthUnit& unit : lengthUnits) {
        if (key == unit.key) {
            return unit.millimetres;
        }
    }
    if (invocation.has("units") && key != "auto") {
        invocation.misuse("--units takes mm, cm, m, in or auto.");
    }
    return std::nullopt;
}

QSize sizeOption(const Invocation& invocation, QSize fallback) {
    const QStringList sides = invocation.value("size").toLower().split('x');
    const QSize size = invocation.has("size")
                           ? QSize(sides.value(0).toInt(), sides.size() == 2 ? sides[1].toInt() : 0)
                           : fallback;
    if (size.isEmpty() || std::max(size.width(), size.height()) > largestImageSide) {
        invocation.misuse(phrase("--size takes WIDTHxHEIGHT, such as 1280x720, up to %1 a side.",
                                 largestImageSide));
    }
    return size;
}

} // namespace furrow
