// Settings as text and as JSON. What does not fit a setting throws an Error that says what would.
#pragma once

#include "model/base/settings/setting_spec.h"

#include <QJsonObject>

namespace furrow {

SettingValue parseSetting(const SettingSpec& spec, const QString& text);

/// In a form that parseSetting() reads.
QString formatSetting(const SettingSpec& spec, const SettingValue& value);

/// What a setting takes, such as "0 to 1".
QString describeValues(const SettingSpec& spec);

QJsonValue settingToJson(const SettingSpec& spec, const SettingValue& value);

/// A value as parseSetting() reads it. A list is joined by commas.
QString textOf(const QJsonValue& value);

/// Such as "on" or "false"; nothing for other text.
std::optional<bool> parseFlag(const QString& text);

} // namespace furrow
