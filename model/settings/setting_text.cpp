#include "model/settings/setting_text.h"

#include "model/core/error.h"
#include "model/core/names.h"
#include "model/files/json.h"

namespace furrow {
namespace {

std::optional<float> parseNumber(const QString& text, float minimum, float maximum) {
    bool ok = false;
    const float number = text.toFloat(&ok);
    return ok && number >= minimum && number <= maximum ? std::optional(number) : std::nullopt;
}

std::optional<SettingValue> parseAs(bool /*type*/, const SettingSpec& /*spec*/,
                                    const QString& text) {
    if (QStringList{"true", "on", "yes", "1"}.contains(text, Qt::CaseInsensitive)) {
        return true;
    }
    if (QStringList{"false", "off", "no", "0"}.contains(text, Qt::CaseInsensitive)) {
        return false;
    }
    return std::nullopt;
}

std::optional<SettingValue> parseAs(float /*type*/, const SettingSpec& spec, const QString& text) {
    return parseNumber(text, spec.range.minimum, spec.range.maximum);
}

std::optional<SettingValue> parseAs(Colour /*type*/, const SettingSpec& /*spec*/,
                                    const QString& text) {
    if (const QColor srgb(text); text.startsWith('#') && srgb.isValid()) {
        return toLinear(srgb);
    }
    const QStringList channels = text.split(',');
    Colour colour;
    for (int channel = 0; channel < 3; ++channel) {
        const std::optional<float> value = parseNumber(channels.value(channel), 0, 1);
        if (!value || channels.size() != 3) {
            return std::nullopt;
        }
        colour[channel] = *value;
    }
    return colour;
}

std::optional<SettingValue> parseAs(Choice /*type*/, const SettingSpec& spec, const QString& text) {
    const auto found = std::ranges::find(spec.options, text.toLower(), &ChoiceOption::key);
    if (found == spec.options.end()) {
        return std::nullopt;
    }
    return Choice{int(found - spec.options.begin())};
}

QString textOf(const QJsonValue& value) {
    if (!value.isArray()) {
        return value.toVariant().toString();
    }
    QStringList items;
    for (const auto& item : value.toArray()) {
        items.append(item.toVariant().toString());
    }
    return items.join(',');
}

} // namespace

const SettingSpec& settingNamed(const QString& key) {
    QStringList keys;
    for (const SettingSpec& spec : allSettings()) {
        if (spec.key == key) {
            return spec;
        }
        keys.append(spec.key);
    }
    throw Error(unknownNameMessage("setting", key, keys));
}

SettingValue parseSetting(const SettingSpec& spec, const QString& text) {
    const std::optional<SettingValue> value =
        std::visit([&](auto type) { return parseAs(type, spec, text.trimmed()); }, spec.fallback);
    if (!value) {
        throw Error(
            phrase("%1 cannot be \"%2\": it takes %3.", spec.key, text, describeValues(spec)));
    }
    return *value;
}

QString formatSetting(const SettingSpec& spec, const SettingValue& value) {
    return textOf(settingToJson(spec, value));
}

QString describeValues(const SettingSpec& spec) {
    if (std::holds_alternative<bool>(spec.fallback)) {
        return "true or false";
    }
    if (std::holds_alternative<float>(spec.fallback)) {
        return phrase("%1 to %2 %3", spec.range.minimum, spec.range.maximum, spec.range.unit)
            .trimmed();
    }
    if (std::holds_alternative<Colour>(spec.fallback)) {
        return "linear R,G,B from 0 to 1, or sRGB #rrggbb";
    }
    QStringList keys;
    for (const ChoiceOption& option : spec.options) {
        keys.append(option.key);
    }
    return keys.join(", ");
}

QJsonValue settingToJson(const SettingSpec& spec, const SettingValue& value) {
    if (const auto* on = std::get_if<bool>(&value)) {
        return *on;
    }
    if (const auto* number = std::get_if<float>(&value)) {
        return toJson(*number);
    }
    if (const auto* colour = std::get_if<Colour>(&value)) {
        return toJson(*colour);
    }
    return spec.options[std::get<Choice>(value).index].key;
}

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
