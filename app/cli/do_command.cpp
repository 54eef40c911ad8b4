#include "app/cli/commands.h"
#include "model/character/scripting/script.h"
#include "model/project/storage/project_file.h"

#include <QJsonDocument>

namespace furrow {
namespace {

void listOperations(const Invocation& invocation, const QStringList& names) {
    if (invocation.has("markdown")) {
        printResult(operationsReference().trimmed());
        return;
    }
    const std::vector<const Operation*> operations =
        names.isEmpty() ? allOperations() : std::vector{&operationNamed(names.first())};
    if (invocation.has("json")) {
        QJsonArray list;
        for (const Operation* operation : operations) {
            list.append(describeOperation(*operation));
        }
        printResult(QString::fromUtf8(QJsonDocument(list).toJson().trimmed()));
        return;
    }
    for (const Operation* operation : operations) {
        printResult(QString(operation->info().name).leftJustified(22) + operation->info().help);
        for (const Parameter& parameter :
             names.isEmpty() ? std::vector<Parameter>() : operation->parameters()) {
            printResult("  " + QString(parameter.name).leftJustified(20) +
                        describeParameter(parameter));
        }
    }
}

/// A key that is given several times makes a list.
QJsonObject stepFrom(const Invocation& invocation, const QStringList& words) {
    std::map<QString, QStringList> values;
    for (const QString& word : words.mid(1)) {
        const qsizetype sign = word.indexOf('=');
        if (sign < 1) {
            invocation.misuse(phrase("\"%1\" is not of the form KEY=VALUE.", word));
        }
        values[word.left(sign)].append(word.mid(sign + 1));
    }
    QJsonObject step;
    for (const auto& [key, texts] : values) {
        step[key] =
            texts.size() == 1 ? QJsonValue(texts.first()) : QJsonArray::fromStringList(texts);
    }
    step["do"] = words.first();
    return step;
}

} // namespace

void runDo(Invocation& invocation) {
    invocation.option("script", "FILE",
                      R"(Runs a JSON list of {"do": NAME, KEY: VALUE, ...} as one change.)");
    invocation.option("list", {},
                      "Lists the operations, or the parameters of the one that is named.");
    invocation.option("json", {}, "With --list, prints JSON, with all the parameters.");
    invocation.option("markdown", {}, "With --list, prints the manual's reference.");
    const QStringList arguments = invocation.parse(
        "PROJECT OPERATION [KEY=VALUE]... | PROJECT --script FILE | --list [OPERATION]", 0,
        std::numeric_limits<int>::max());
    const bool lists = invocation.has("list");
    const bool hasScript = invocation.has("script");
    if (lists ? hasScript || arguments.size() > 1
              : (hasScript ? arguments.size() != 1 : arguments.size() < 2)) {
        invocation.misuse("Give a project and an operation, or a project and --script, or --list.");
    }
    const QJsonArray steps =
        lists || hasScript ? QJsonArray() : QJsonArray{stepFrom(invocation, arguments.mid(1))};
    invocation.start(Needs::Nothing);
    if (lists) {
        listOperations(invocation, arguments);
        return;
    }

    const QString& path = arguments.first();
    OperationContext context(Invocation::progress());
    editProject(path, Invocation::progress(), [&](Character& character) {
        if (hasScript) {
            runScriptFile(character, invocation.value("script"), context);
        } else {
            blamingFile(path, [&] { runScript(character, steps, context); });
        }
    });
    std::ranges::for_each(context.report().notes, printResult);
    printWarnings(context.report().warnings + context.report().failures);
}

} // namespace furrow
