#include "app/cli/commands.h"
#include "model/authoring/look/environment.h"
#include "model/authoring/look/presets.h"
#include "model/authoring/operations/look_operations.h"
#include "model/base/core/names.h"
#include "model/base/mesh/units.h"
#include "model/base/settings/setting_text.h"
#include "model/character/edits/problems.h"
#include "model/character/operations/pose_operations.h"
#include "model/character/operations/setting_operations.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "model/project/storage/project_file.h"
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

std::vector<Clip> loadClips(const QString& path, const Character& character) {
    std::vector<Clip> clips;
    for (const BoundTake& take : loadTakes(path, character)) {
        clips.push_back(take.clip);
        printWarnings(take.warnings());
    }
    return clips;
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

void saveNewProject(const Character& character, const QString& path) {
    if (const QString kept = replaceProject(character, path, Invocation::progress());
        !kept.isEmpty()) {
        printRemark(phrase("%1 existed. It is kept as %2", QDir::toNativeSeparators(path),
                           QDir::toNativeSeparators(kept)));
    }
}

Clip clipOption(const Invocation& invocation, const Character& character) {
    const std::vector<Clip> clips =
        invocation.has("take") ? loadClips(invocation.value("take"), character) : character.clips;
    const std::optional<std::size_t> index =
        invocation.has("clip") ? indexOfName(clips, invocation.value("clip")) : 0;
    if (!index) {
        throw Error(unknownNameMessage("clip", invocation.value("clip"), namesOf(clips)));
    }
    return clips[*index];
}

void runCall(Character& character, const Call& call, OperationContext& context) {
    call.applyTo(character, context);
    printWarnings(std::exchange(context.report().warnings, {}) +
                  std::exchange(context.report().failures, {}));
}

void runCall(Character& character, const Call& call) {
    OperationContext context(Invocation::progress());
    runCall(character, call, context);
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
    invocation.option(
        "saved-pose", {},
        "Starts from the pose saved in the project, not from the one that its file showed.");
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
        m_weights[name] = weight.x();
    }
    for (const QString& text : invocation.values("bone")) {
        const auto [name, rotation] = read(text, "NAME=X,Y,Z", 3);
        m_rotations[name] = rotation;
    }
}

void PoseOptions::applyTo(Character& character, const std::optional<Pose>& start) const {
    character.pose = m_keepsSaved ? character.pose : start.value_or(character.defaultPose);
    for (const auto& [name, weight] : m_weights) {
        runCall(character,
                op::pose.callFrom({{"control", name}, {"weight", toJson(weight)}}, character));
    }
    for (const auto& [name, rotation] : m_rotations) {
        runCall(character,
                op::poseBone.callFrom({{"bone", name}, {"rotation", toJson(rotation)}}, character));
    }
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
        runCall(character, op::applyPreset(preset));
    }
    if (m_probe) {
        runCall(character, *m_probe == "none" ? op::removeProbe() : op::loadProbe(*m_probe));
    }
    for (const auto& [key, text] : m_settings) {
        runCall(character, op::set(key, text));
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
