#include "model/authoring/operations/look_operations.h"

#include "model/authoring/look/environment.h"
#include "model/authoring/look/presets.h"

#include <QFileInfo>

namespace furrow {

namespace op {

const Op<QString> applyPreset{
    {.name = "apply-preset",
     .label = "Apply Preset",
     .help = "Sets several settings at once: a skin, eyes, a light rig, a camera or an export.",
     .nameStep =
         [](const Call& call, const Character&) {
             const auto preset = valueAs<QString>(call.argument("preset"));
             return "Preset: " + QFileInfo(preset).completeBaseName();
         }},
    {"preset", "The name of a built-in preset, or the path of a preset file."},
    [](Character& character, const QString& preset) {
        furrow::applyPreset(character, findPreset(preset));
    }};

const Op<QString> loadProbe{
    {"load-probe", "Load Light Probe",
     "Lights the character with a picture, in the place of the built-in surroundings."},
    {"file", "A latitude-longitude .hdr or .exr picture.", ParameterKind::File},
    [](const Character&, OperationContext&, const QString& file) -> Edit {
        return [probe = readProbe(file)](Character& character) { character.probe = probe; };
    }};

const Op<> removeProbe{
    {"remove-probe", "Remove Light Probe", "Goes back to the built-in surroundings."},
    [](Character& character) { character.probe = {}; }};

} // namespace op

} // namespace furrow
