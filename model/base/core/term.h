// Names for an enum's values.
#pragma once

#include <QStringList>

#include <array>

namespace furrow {

/// How an enum's value is written in files and shown to the artist. A table of them is in the
/// enum's order.
template <class Enum>
struct Term {
    Enum value;
    const char* key;
    const char* label;
};

template <class Enum, std::size_t Count>
const char* keyOf(const std::array<Term<Enum>, Count>& terms, Enum value) {
    return terms[std::size_t(value)].key;
}

template <class Enum, std::size_t Count>
QStringList keysOf(const std::array<Term<Enum>, Count>& terms) {
    QStringList keys;
    for (const Term<Enum>& term : terms) {
        keys.append(term.key);
    }
    return keys;
}

} // namespace furrow
