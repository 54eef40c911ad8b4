#include "model/character/scripting/operation.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/core/registry.h"

#include <set>

namespace furrow {
namespace {

template <class Kind>
void checkDistinct(const std::vector<Id<Kind>>& ids) {
    if (std::set(ids.begin(), ids.end()).size() < ids.size()) {
        throw std::logic_error("An operation gave two things one identity.");
    }
}

void checkIdentities(const Character& character) {
    checkDistinct(idsOf(character.parts));
    checkDistinct(character.controlIds());
    checkDistinct(idsOf(character.bones));
    checkDistinct(idsOf(character.layers));
    checkDistinct(idsOf(character.zones));
    checkDistinct(idsOf(character.clips));
}

} // namespace

Operation::Operation(const OperationInfo& info, std::vector<Parameter> parameters, bool isSlow)
    : m_info(info), m_parameters(std::move(parameters)), m_isSlow(isSlow) {
    registry<Operation>().push_back(this);
}

QString Operation::obstacle(const Character& character) const {
    if (!character.surface) {
        return "Open a character first.";
    }
    if (QString own = m_info.obstacle != nullptr ? m_info.obstacle(character) : QString();
        !own.isEmpty()) {
        return own;
    }
    for (const Parameter& parameter : m_parameters) {
        const bool isNamed = parameter.refersToItem() || parameter.kind == ParameterKind::Name;
        if (isNamed && !parameter.isOptional && parameter.options(character).isEmpty()) {
            return phrase("The character has no %1 yet.",
                          parameter.refersToItem() ? parameter.kindName() : parameter.name);
        }
    }
    return {};
}

Call Operation::callFrom(const QJsonObject& values, const Character& character,
                         const QString& folder) const {
    QStringList names;
    for (const Parameter& parameter : m_parameters) {
        names.append(parameter.name);
    }
    for (const QString& key : values.keys()) {
        if (!names.contains(key)) {
            throw Error(names.isEmpty()
                            ? phrase("It takes no parameters, but was given \"%1\".", key)
                            : unknownNameMessage("parameter", key, names));
        }
    }
    Arguments arguments;
    for (const Parameter& parameter : m_parameters) {
        arguments.push_back(values.contains(parameter.name)
                                ? parameter.read(values[parameter.name], character, folder)
                                : parameter.fallback);
    }
    return {*this, std::move(arguments)};
}

std::size_t Call::indexOf(const QString& name) const {
    const std::vector<Parameter>& parameters = m_operation->parameters();
    return std::size_t(
        std::ranges::find_if(parameters,
                             [&](const Parameter& parameter) { return name == parameter.name; }) -
        parameters.begin());
}

const Argument& Call::argument(const char* name) const {
    return m_arguments.at(indexOf(name));
}

QString Call::display(const char* name, const Character& character) const {
    return m_operation->parameters().at(indexOf(name)).display(argument(name), character);
}

QString Call::stepName(const Character& character) const {
    const OperationInfo& info = m_operation->info();
    if (info.nameStep != nullptr) {
        return info.nameStep(*this, character);
    }
    // In one pass, so that braces in an artist's name stay text.
    QString name;
    for (const QString& piece : QString(info.step != nullptr ? info.step : info.label).split('{')) {
        const qsizetype end = piece.indexOf('}');
        name += (end > 0 ? display(qPrintable(piece.left(end)), character) : QString()) +
                piece.mid(end + 1);
    }
    return name;
}

QJsonObject Call::toJson(const Character& character) const {
    QJsonObject json{{"do", m_operation->info().name}};
    for (std::size_t index = 0; index < m_arguments.size(); ++index) {
        if (const Parameter& parameter = m_operation->parameters()[index];
            !m_arguments[index].empty()) {
            json[parameter.name] = parameter.write(m_arguments[index], character);
        }
    }
    return json;
}

void Call::check(const Character& character) const {
    if (const QString obstacle = m_operation->obstacle(character); !obstacle.isEmpty()) {
        throw Error(obstacle);
    }
    for (std::size_t index = 0; index < m_arguments.size(); ++index) {
        m_operation->parameters()[index].check(m_arguments[index], character);
    }
}

Edit Call::prepare(const Character& character, OperationContext& context) const {
    if (m_result) {
        return m_result;
    }
    check(character);
    return
        [*this, edit = m_operation->prepare(character, context, m_arguments)](Character& edited) {
            edit ? edit(edited) : m_operation->apply(edited, m_arguments);
            checkIdentities(edited);
        };
}

Call Call::withResult(Edit result) const {
    Call call = *this;
    call.m_result = std::move(result);
    return call;
}

std::vector<const Operation*> allOperations() {
    std::vector<const Operation*> operations = registry<Operation>();
    std::ranges::sort(operations, {}, [](const Operation* operation) {
        return std::string_view(operation->info().name);
    });
    return operations;
}

const Operation& operationNamed(const QString& name) {
    QStringList names;
    for (const Operation* operation : allOperations()) {
        if (name == operation->info().name) {
            return *operation;
        }
        names.append(operation->info().name);
    }
    throw Error(unknownNameMessage("operation", name, names));
}

} // namespace furrow
