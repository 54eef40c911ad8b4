#include "model/base/settings/setting_text.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/json.h"

namespace furrow {
namespace {

std::optional<float> parseNumber(const QString& text, float minimum, float maximum) {
    bool ok = false;
    const float number = text.toFloat(&ok);
    return ok && number >= minimum && number <= maximum ? std::optional(number) : std::nullopt;
}

std::optional<SettingValue> parseAs(bool /*type*/, const SettingSpec& /*spec*/,
                                    const QString& text) {
    return parseFlag(text);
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

} // namespace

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

std::optional<bool> parseFlag(const QString& text) {
    if (QStringList{"true", "on", "yes", "1"}.contains(text, Qt::CaseInsensitive)) {
        return true;
    }
    if (QStringList{"false", "off", "no", "0"}.contains(text, Qt::CaseInsensitive)) {
        return false;
    }
    return std::nullopt;
}

} // namespace furrow
