#include "model/character/scripting/script.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/settings/setting_text.h"

#include <QFileInfo>

namespace furrow {

void runScript(Character& character, const QJsonArray& steps, OperationContext& context,
               const QString& folder) {
    Character edited = character;
    for (qsizetype index = 0; index < steps.size(); ++index) {
        QJsonObject values = steps[index].toObject();
        const QString name = values.take("do").toString();
        QString place = steps.size() > 1 ? phrase("Step %1", index + 1) : QString();
        try {
            context.progress().poll();
            if (name.isEmpty()) {
                throw Error("A step must be an object with an operation's name under \"do\".");
            }
            const Operation& operation = operationNamed(name);
            place = place.isEmpty() ? name : place + ", " + name;
            operation.callFrom(values, edited, folder).applyTo(edited, context);
        } catch (const Error& error) {
            throw Error(place.isEmpty() ? error.message() : place + ": " + error.message());
        }
    }
    character = std::move(edited);
}

void runScriptFile(Character& character, const QString& path, OperationContext& context) {
    blamingFile(path, [&] {
        const JsonValue script = JsonValue::parse(readFile(path));
        QJsonArray steps;
        for (const JsonValue& step : script.items()) {
            steps.append(step.object());
        }
        runScript(character, steps, context, QFileInfo(path).absolutePath());
    });
}

QJsonObject describeOperation(const Operation& operation) {
    QJsonArray parameters;
    for (const Parameter& parameter : operation.parameters()) {
        QJsonObject json{{"name", parameter.name},
                         {"help", parameter.help},
                         {"type", parameter.kindName()},
                         {"list", parameter.isList},
                         {"required", !parameter.isOptional},
                         {"takes", parameter.describeValues()}};
        if (parameter.range.minimum > Range().minimum) {
            json["minimum"] = toJson(parameter.range.minimum);
        }
        if (parameter.range.maximum < Range().maximum) {
            json["maximum"] = toJson(parameter.range.maximum);
        }
        if (parameter.kind == ParameterKind::Choice) {
            json["options"] = QJsonArray::fromStringList(parameter.options({}));
        }
        if (!parameter.fallback.empty()) {
            json["default"] = parameter.write(parameter.fallback, {});
        }
        parameters.append(json);
    }
    const OperationInfo& info = operation.info();
    return {{"name", info.name},
            {"label", info.label},
            {"help", info.help},
            {"parameters", parameters}};
}

QString describeParameter(const Parameter& parameter) {
    QString text = phrase("%1 It takes %2", parameter.help, parameter.describeValues());
    if (!parameter.fallback.empty()) {
        return text +
               phrase("; the default is %1.", textOf(parameter.write(parameter.fallback, {})));
    }
    return text + (parameter.isOptional ? ", and may be left out." : ".");
}

QString operationsReference() {
    QString text;
    for (const Operation* operation : allOperations()) {
        const OperationInfo& info = operation->info();
        text += phrase("\n## %1\n\n**%2.** %3\n", info.name, info.label, info.help);
        text += operation->parameters().empty() ? "" : "\n";
        for (const Parameter& parameter : operation->parameters()) {
            text += phrase("- `%1`: %2\n", parameter.name, describeParameter(parameter));
        }
    }
    return text;
}

} // namespace furrow
