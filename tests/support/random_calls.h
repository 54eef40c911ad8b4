// Calls of any operation, drawn from its declaration alone, so that a new one needs no mention.
#pragma once

#include "model/base/core/random.h"
#include "model/character/scripting/operation.h"
#include "tests/support/fixtures.h"

namespace furrow::test {

/// Draws arguments that are in range and name things that the character has. Many calls still fail,
/// as when a picture is given where a take is wanted, and must then do so with an Error.
class RandomCalls {
public:
    /// It writes a few files of the common kinds for `character`, to draw paths from.
    RandomCalls(const Character& character, std::uint32_t seed);

    /// As a step of a script.
    QJsonObject draw(const Operation& operation, const Character& character);
    const Operation& anyOperation();

private:
    std::size_t below(std::size_t count) {
        return std::min(std::size_t(m_random.next() * float(count)), count - 1);
    }
    float within(Range range);
    QJsonValue drawValue(const Parameter& parameter, const Character& character);

    Random m_random;
    Scratch m_scratch;
    QStringList m_files;
};

} // namespace furrow::test
