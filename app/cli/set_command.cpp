#include "app/cli/commands.h"
#include "model/base/settings/setting_text.h"
#include "model/character/edits/edits.h"
#include "model/character/json/settings_json.h"
#include "model/character/operations/part_operations.h"
#include "model/import/characters/relink.h"
#include "model/import/clips/take_binding.h"
#include "model/import/operations/import_operations.h"
#include "model/project/storage/project_file.h"

namespace furrow {
namespace {

void listSettings(const Settings& settings) {
    for (const SettingSpec& spec : allSettings()) {
        printResult(
            phrase("%1 %2 (%3)",
                   (spec.key + '=' + formatSetting(spec, settings.value(spec))).leftJustified(40),
                   spec.help, describeValues(spec)));
    }
}

} // namespace

void runSet(Invocation& invocation) {
    LookOptions::declare(invocation);
    invocation.option("life-size", {}, "Scales the character to an average adult.");
    invocation.option("relink", "DIR", "Looks for missing textures in and below the folder.");
    invocation.option("take", "FILE",
                      "Adds the clips of a CSV, FBX or glTF file. May be repeated.");
    invocation.option("list", {},
                      "Lists the settings, with the project's values or else their defaults.");
    invocation.option("markdown", {}, "With --list, prints the manual's table.");
    const QStringList arguments = invocation.parse("PROJECT KEY=VALUE... | [PROJECT] --list", 0,
                                                   std::numeric_limits<int>::max());
    const LookOptions look(invocation, arguments.mid(1));
    const bool changes = !look.isEmpty() || invocation.has("life-size") ||
                         invocation.has("relink") || invocation.has("take");
    if (invocation.has("list") ? changes : (arguments.isEmpty() || !changes)) {
        invocation.misuse("Give a project and what to change, or --list.");
    }

    invocation.start(Needs::Nothing);
    if (invocation.has("list")) {
        const Character character = arguments.isEmpty()
                                        ? Character()
                                        : openProject(arguments.first(), Invocation::progress());
        invocation.has("markdown") ? printResult(settingsTable().trimmed())
                                   : listSettings(character.settings);
        return;
    }
    editProject(arguments.first(), Invocation::progress(), [&](Character& character) {
        look.applyTo(character);
        if (invocation.has("life-size")) {
            runCall(character, op::scaleToLifeSize());
        }
        if (invocation.has("relink")) {
            runCall(character, op::relinkTextures(invocation.value("relink")));
        }
        for (const QString& path : invocation.values("take")) {
            runCall(character, op::importClips(path));
        }
    });
}

} // namespace furrow
