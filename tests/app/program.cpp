#include "tests/app/program.h"

#include <QProcess>

namespace furrow::test {

Run runProgram(const QString& folder, const QString& line, const QString& searchPath) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.remove("WAYLAND_DISPLAY");
    environment.insert("PATH", searchPath.isEmpty() ? environment.value("PATH") : searchPath);
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(FURROW_PROGRAM, QProcess::splitCommand(line));
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput(), process.readAllStandardError()};
}

} // namespace furrow::test
