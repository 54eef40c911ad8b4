#include "model/character/json/settings_json.h"

#include "model/base/core/phrase.h"
#include "model/base/settings/setting_text.h"

namespace furrow {

QJsonObject settingsToJson(const Settings& settings) {
    QJsonObject json;
    for (const SettingSpec& spec : allSettings()) {
        json[spec.key] = settingToJson(spec, settings.value(spec));
    }
    return json;
}

Settings settingsFromJson(const QJsonObject& json) {
    Settings settings;
    for (auto entry = json.begin(); entry != json.end(); ++entry) {
        const SettingSpec& spec = settingNamed(entry.key());
        settings.setValue(spec, parseSetting(spec, textOf(entry.value())));
    }
    return settings;
}

QString settingsTable() {
    QString table =
        "| Key | Label | Takes | Default | What it does |\n| --- | --- | --- | --- | --- |\n";
    for (const SettingSpec& spec : allSettings()) {
        table += phrase("| `%1` | %2 | %3 | %4 | %5 |\n", spec.key, spec.label,
                        describeValues(spec), formatSetting(spec, spec.fallback), spec.help);
    }
    return table;
}

} // namespace furrow
