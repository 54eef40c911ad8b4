// Declares operations with C++ types, so that the compiler checks both their code and their calls:
//
//     const Op<ZoneId, QString> renameZone{
//         {"rename-zone", "Rename Zone", "Gives a zone another name."},
//         {"zone", "The zone."},
//         {"name", "Its new name."},
//         [](Character& character, ZoneId zone, const QString& name) { ... }};
//
// The constant joins allOperations() by itself, and `renameZone(zone, "Brow")` makes a Call.
#pragma once

#include "model/base/settings/setting_spec.h"
#include "model/character/scripting/operation.h"

#include <tuple>

namespace furrow {

/// A struct that stands for several parameters, which many operations share.
template <class T>
concept ParameterGroup = requires { T::parameters(); };

template <class T>
inline constexpr bool isOptionalType = false;
template <class T>
inline constexpr bool isOptionalType<std::optional<T>> = true;

template <class T>
concept ListType =
    !std::is_same_v<T, QString> && requires(T list) { list.push_back(list.front()); };

template <class T>
concept IdType = requires { T::minted(QString()); };

template <class T>
constexpr ParameterKind parameterKindOf() {
    if constexpr (isOptionalType<T> || ListType<T>) {
        return parameterKindOf<typename T::value_type>();
    } else {
        using enum ParameterKind;
        constexpr std::array<std::pair<bool, ParameterKind>, 13> kinds{
            {{std::is_same_v<T, bool>, Flag},
             {std::is_same_v<T, int>, Integer},
             {std::is_same_v<T, float>, Number},
             {std::is_same_v<T, QString>, Text},
             {std::is_enum_v<T>, Choice},
             {std::is_same_v<T, QVector2D>, Place},
             {std::is_same_v<T, QVector3D>, Vector},
             {std::is_same_v<T, PartId>, Part},
             {std::is_same_v<T, ControlId>, Control},
             {std::is_same_v<T, BoneId>, Bone},
             {std::is_same_v<T, LayerId>, Layer},
             {std::is_same_v<T, ZoneId>, Zone},
             {std::is_same_v<T, ClipId>, Clip}}};
        for (const auto& [isIt, kind] : kinds) {
            if (isIt) {
                return kind;
            }
        }
        throw std::logic_error("No parameter can have this type."); // at compile time
    }
}

/// A null identity counts as left out.
template <class T>
void appendValues(Argument& argument, const T& value) {
    if constexpr (isOptionalType<T>) {
        if (value) {
            appendValues(argument, *value);
        }
    } else if constexpr (ListType<T>) {
        for (const auto& item : value) {
            appendValues(argument, item);
        }
    } else if constexpr (IdType<T>) {
        if (value) {
            argument.emplace_back(value.value());
        }
    } else if constexpr (std::is_enum_v<T>) {
        argument.emplace_back(int(value));
    } else {
        argument.emplace_back(value);
    }
}

template <class T>
T valueAs(std::span<const ArgumentValue> values) {
    if (values.empty()) {
        return T();
    }
    if constexpr (isOptionalType<T>) {
        return valueAs<typename T::value_type>(values);
    } else if constexpr (ListType<T>) {
        T list;
        for (const ArgumentValue& value : values) {
            list.push_back(valueAs<typename T::value_type>({&value, 1}));
        }
        return list;
    } else if constexpr (IdType<T>) {
        return T(std::get<quint64>(values.front()));
    } else if constexpr (std::is_enum_v<T>) {
        return T(std::get<int>(values.front()));
    } else {
        return std::get<T>(values.front());
    }
}

template <class T>
void packOne(Arguments& arguments, const T& value) {
    if constexpr (ParameterGroup<T>) {
        value.packInto(arguments);
    } else {
        appendValues(arguments.emplace_back(), value);
    }
}

template <class... Types>
void pack(Arguments& arguments, const Types&... values) {
    (packOne(arguments, values), ...);
}

/// Takes arguments in their order.
class Unpacker {
public:
    explicit Unpacker(const Arguments& arguments) : m_next(arguments.begin()) {}

    template <class T>
    T take() {
        if constexpr (ParameterGroup<T>) {
            return T::unpack(*this);
        } else {
            return valueAs<T>(*m_next++);
        }
    }

    template <class... Types>
    void fill(Types&... values) {
        ((values = take<Types>()), ...);
    }

private:
    Arguments::const_iterator m_next;
};

/// What a parameter is when it is left out.
template <class T>
struct Default {
    T value;
};
template <class T>
Default(T) -> Default<T>;

/// Marks a parameter that may be left out, and is then null or empty.
struct Optional {};

/// One parameter's declaration: its name, its help, and then any of a Range, a table of terms, a
/// ParameterKind for a path or an expression, a function that lists names, a Default, or Optional.
template <class T>
struct Param {
    Param()
        requires ParameterGroup<T>
        : parameters(T::parameters()) {}

    template <class... Details>
    Param(const char* name, const char* help, const Details&... details) : parameters(1) {
        constexpr ParameterKind kind = parameterKindOf<T>();
        Parameter& parameter =
            parameters.front() = {name, help, kind, ListType<T>, isOptionalType<T>};
        (refine(parameter, details), ...);
    }

    std::vector<Parameter> parameters;

private:
    static void refine(Parameter& parameter, Range range) { parameter.range = range; }
    static void refine(Parameter& parameter, ParameterKind kind) { parameter.kind = kind; }
    static void refine(Parameter& parameter, Optional /*mark*/) { parameter.isOptional = true; }
    static void refine(Parameter& parameter, QStringList (*names)(const Character&)) {
        parameter.kind = ParameterKind::Name;
        parameter.names = names;
    }
    template <class Value>
    static void refine(Parameter& parameter, const Default<Value>& fallback) {
        parameter.isOptional = true;
        appendValues(parameter.fallback, T(fallback.value));
    }
    template <class Enum, std::size_t Count>
    static void refine(Parameter& parameter, const std::array<Term<Enum>, Count>& terms) {
        for (const Term<Enum>& term : terms) {
            parameter.terms.push_back({int(term.value), term.key, term.label});
        }
    }
};

std::vector<Parameter> joinedParameters(std::initializer_list<const std::vector<Parameter>*> lists);

template <class... Types>
std::vector<Parameter> parametersOf(const Param<Types>&... declared) {
    return joinedParameters({&declared.parameters...});
}

/// How an operation's code takes an argument.
template <class T>
using In = std::conditional_t<std::is_trivially_copyable_v<T>, T, const T&>;

template <class... Types>
class Op : public Operation {
public:
    /// An edit that is made at once.
    using Apply = void (*)(Character&, In<Types>...);
    /// Slow work on a snapshot, which returns the edit; see Call::prepare().
    using Prepare = Edit (*)(const Character&, OperationContext&, In<Types>...);

    Op(const OperationInfo& about, const Param<Types>&... declared, Apply edit)
        : Operation(about, parametersOf(declared...), false), m_apply(edit) {}
    Op(const OperationInfo& about, const Param<Types>&... declared, Prepare work)
        : Operation(about, parametersOf(declared...), !about.isQuick), m_prepare(work) {}

    Call operator()(In<Types>... values) const {
        Arguments arguments;
        pack(arguments, values...);
        return {*this, std::move(arguments)};
    }

private:
    /// Braces keep the arguments in their order.
    template <class Function, class... First>
    static auto invoke(Function function, const Arguments& arguments, First&... first) {
        [[maybe_unused]] Unpacker next(arguments);
        return std::apply(function,
                          std::tuple<First&..., Types...>{first..., next.take<Types>()...});
    }

    Edit prepare(const Character& character, OperationContext& context,
                 const Arguments& arguments) const override {
        return m_prepare != nullptr ? invoke(m_prepare, arguments, character, context) : Edit();
    }
    void apply(Character& character, const Arguments& arguments) const override {
        invoke(m_apply, arguments, character);
    }

    Apply m_apply = nullptr;
    Prepare m_prepare = nullptr;
};

/// The thing that an argument names. These throw Outdated if it has gone since the call was made.
template <class Item>
std::size_t indexIn(const std::vector<Item>& items, IdOf<Item> id) {
    if (const std::optional<std::size_t> index = indexOfId(items, id)) {
        return *index;
    }
    throw Outdated();
}

template <class Items>
auto& itemIn(Items& items, IdOf<typename Items::value_type> id) {
    return items[indexIn(items, id)];
}

/// Throws an Error that gives the range unless there is a `thing` of that number.
std::size_t checkedIndex(int number, std::size_t count, const QString& thing);

/// Slow work is void if the artist has meanwhile changed what it started from.
template <class Value>
void checkUnchanged(const Value& then, const Value& now) {
    if (then != now) {
        throw Outdated();
    }
}

/// Or has removed a control or a bone that its result may refer to.
inline void checkTakesPoses(const Character& then, const Character& now) {
    if (!now.takesPosesOf(then)) {
        throw Outdated();
    }
}

} // namespace furrow
