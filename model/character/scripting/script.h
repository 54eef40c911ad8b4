// Operations as JSON: scripts of them, and their descriptions.
#pragma once

#include "model/character/scripting/operation.h"

#include <QJsonArray>

namespace furrow {

/// A script is a list of steps, each `{"do": NAME, KEY: VALUE, ...}`, and a step can name what an
/// earlier one made. Paths count from `folder`. A failure says which step it was in, and leaves the
/// character as it was.
void runScript(Character& character, const QJsonArray& steps, OperationContext& context,
               const QString& folder = {});
/// Its paths count from its own folder. Failures name the file.
void runScriptFile(Character& character, const QString& path, OperationContext& context);

/// For `furrow do --list --json`.
QJsonObject describeOperation(const Operation& operation);
/// A parameter's help, values and default, in a sentence or two.
QString describeParameter(const Parameter& parameter);
/// The manual's reference, as Markdown.
QString operationsReference();

} // namespace furrow
