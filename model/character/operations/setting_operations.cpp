#include "model/character/operations/setting_operations.h"

#include "model/base/settings/setting_text.h"
#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

QStringList settingKeys(const Character& /*character*/) {
    QStringList keys;
    for (const SettingSpec& spec : allSettings()) {
        keys.append(spec.key);
    }
    return keys;
}

/// Such as "Skin: Gloss". A group with a switch goes by the switch's label.
QString settingStepName(const Call& call, const Character& /*character*/) {
    const SettingSpec& spec = settingNamed(valueAs<QString>(call.argument("key")));
    const auto enabled =
        std::ranges::find(allSettings(), spec.group() + ".enabled", &SettingSpec::key);
    QString group =
        enabled != allSettings().end() ? enabled->label : spec.group().replace('_', '-');
    group[0] = group[0].toUpper();
    return group == spec.label ? group : group + ": " + spec.label;
}

} // namespace

namespace op {

const Op<QString, QString> set{
    {.name = "set",
     .label = "Change a Setting",
     .help = "Changes one of the settings that `furrow set --list` shows.",
     .nameStep = settingStepName},
    {"key", "Such as skin.gloss.", &settingKeys},
    {"value", "It must suit the setting."},
    [](Character& character, const QString& key, const QString& value) {
        const SettingSpec& spec = settingNamed(key);
        character.settings.setValue(spec, parseSetting(spec, value));
    }};

const Op<QVector3D> focusOn{
    {"focus-on", "Focus", "Switches depth of field on, and makes a point sharp."},
    {"point", "Where it is in the present pose.", Range{.unit = "mm"}},
    [](Character& character, QVector3D point) {
        character.focusPoint = point;
        character.settings.set(setting::focusShift, 0);
        character.settings.set(setting::focusEnabled, true);
    }};

const Op<QVector3D> aimGaze{{"aim-gaze", "Gaze", "Makes the eyes look at a point."},
                            {"target", "It counts from the head's centre.", Range{.unit = "mm"}},
                            [](Character& character, QVector3D target) {
                                character.gazeTarget = target;
                                character.settings.set(setting::gazeMode, Gaze::Target);
                            }};

} // namespace op

Call setSetting(const SettingSpec& spec, const SettingValue& value) {
    return op::set(spec.key, formatSetting(spec, value));
}

} // namespace furrow
