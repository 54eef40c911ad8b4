// libFuzzer's way in. FURROW_PARSER names the parser, whose seeds go into the folder FURROW_SEEDS.
// With no name it lists them.
#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "tests/support/parsers.h"

#include <QCoreApplication>

#include <cstdio>

namespace {

const furrow::test::Parser* chosenParser = nullptr;

} // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chose them
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
    new QCoreApplication(*argc, *argv);
    const std::vector<furrow::test::Parser>& parsers = furrow::test::allParsers();
    const auto found = std::ranges::find(parsers, qEnvironmentVariable("FURROW_PARSER"),
                                         &furrow::test::Parser::name);
    if (found == parsers.end()) {
        for (const furrow::test::Parser& parser : parsers) {
            std::puts(qPrintable(parser.name));
        }
        std::fflush(stdout);
        std::_Exit(0);
    }
    chosenParser = &*found;
    int number = 0;
    for (const QByteArray& seed : chosenParser->seeds()) {
        furrow::writeFile(
            qEnvironmentVariable("FURROW_SEEDS") + "/seed" + QString::number(++number), seed);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const furrow::test::Scratch scratch;
    try {
        chosenParser->read({reinterpret_cast<const char*>(data), qsizetype(size)}, scratch);
    } catch (const furrow::Error&) {
        return 0; // a refusal is right
    }
    return 0;
}
// NOLINTEND(readability-identifier-naming)
