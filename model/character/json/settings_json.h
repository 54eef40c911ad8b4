// All settings together, as JSON and as the manual's table.
#pragma once

#include "model/character/stored/settings.h"

#include <QJsonObject>

namespace furrow {

/// Holds every setting, so that a change of default never changes a saved look.
QJsonObject settingsToJson(const Settings& settings);

/// Settings that the object lacks keep their defaults.
Settings settingsFromJson(const QJsonObject& json);

/// The manual's reference, as Markdown.
QString settingsTable();

} // namespace furrow
