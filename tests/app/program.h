// Runs the shipped program, with no display.
#pragma once

#include <QString>

namespace furrow::test {

struct Run {
    int status = 0;
    QString output;
    QString remarks;
};

/// In `folder`. With a `searchPath`, it finds no other programs than those there.
Run runProgram(const QString& folder, const QString& line, const QString& searchPath = {});

} // namespace furrow::test
