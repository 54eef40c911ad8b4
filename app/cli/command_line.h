// The program's entry: finds the command, runs it, and turns failures into exit codes.
#pragma once

namespace furrow {

/// Returns 0 if done, 1 if the input or the work failed, and 2 for wrong usage.
int runCommandLine(int argc, char** argv);

} // namespace furrow
