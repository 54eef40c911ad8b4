// Every parser that Furrow has written itself, with good files to start from. The tests cut and
// damage those, and the fuzzer takes them as its seeds.
#pragma once

#include "tests/support/fixtures.h"

namespace furrow::test {

struct Parser {
    QString name;
    std::function<std::vector<QByteArray>()> seeds;
    /// Throws an Error for bytes that it refuses. Anything else that it throws is a fault.
    std::function<void(const QByteArray&, const Scratch&)> read;
};

const std::vector<Parser>& allParsers();

} // namespace furrow::test
