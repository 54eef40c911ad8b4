#include "app/cli/commands.h"
#include "model/authoring/generate/auto_wrinkle.h"
#include "model/authoring/operations/generate_operations.h"
#include "model/base/settings/setting_text.h"
#include "model/character/operations/setting_operations.h"
#include "model/project/storage/project_file.h"

namespace furrow {

void runAutoWrinkle(Invocation& invocation) {
    std::vector<const SettingSpec*> controls;
    const auto nameOf = [](const SettingSpec* spec) { return spec->key.section('.', 1); };
    for (const SettingSpec& spec : allSettings()) {
        if (spec.group() == "auto_wrinkle") {
            controls.push_back(&spec);
            invocation.option(nameOf(&spec), "N",
                              phrase("%1 (%2)", spec.help, describeValues(spec)));
        }
    }
    const QString path = invocation.parse("PROJECT [options]", 1, 1).first();
    for (const SettingSpec* spec : controls) {
        invocation.number(nameOf(spec), spec->range.minimum, spec->range.minimum,
                          spec->range.maximum);
    }
    invocation.start(Needs::Nothing);

    const Character grown = editProject(path, Invocation::progress(), [&](Character& character) {
        for (const SettingSpec* spec : controls) {
            runCall(character,
                    setSetting(*spec,
                               invocation.number(nameOf(spec),
                                                 std::get<float>(character.settings.value(*spec)),
                                                 spec->range.minimum, spec->range.maximum)));
        }
        blamingFile(path, [&] { runCall(character, op::autoWrinkle()); });
    });
    for (std::size_t index = 0; index < grown.layers.size(); ++index) {
        if (const WrinkleLayer& layer = grown.layers[index]; layer.origin) {
            printResult(phrase(
                "%1: %2 in %3", layer.name, counted(layer.creases->size(), "crease"),
                counted(std::ranges::count(grown.zones, index, &WrinkleZone::layer), "zone")));
        }
    }
}

} // namespace furrow
