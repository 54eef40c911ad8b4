// Settings as text and as JSON. What does not fit a setting throws an Error that says what would.
#pragma once

#include "model/settings/settings.h"

#include <QJsonObject>

namespace furrow {

const SettingSpec& settingNamed(const QString& key);

SettingValue parseSetting(const SettingSpec& spec, const QString& text);

/// In a form that parseSetting() reads.
QString formatSetting(const SettingSpec& spec, const SettingValue& value);

/// What a setting takes, such as "0 to 1".
QString describeValues(const SettingSpec& spec);

QJsonValue settingToJson(const SettingSpec& spec, const SettingValue& value);

/// Holds every setting, so that a change of default never changes a saved look.
QJsonObject settingsToJson(const Settings& settings);

/// Settings that the object lacks keep their defaults.
Settings settingsFromJson(const QJsonObject& json);

/// The manual's reference, as Markdown.
QString settingsTable();

} // namespace furrow
