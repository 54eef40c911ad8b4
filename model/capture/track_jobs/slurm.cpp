#include "model/capture/track_jobs/slurm.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"

#include <QProcess>
#include <QStandardPaths>

namespace furrow {
namespace {

QByteArray slurmScript(const SlurmStage& stage) {
    QByteArray script = "#!/bin/sh\nexec";
    for (const QString& word : stage.command) {
        script += " '" + word.toLocal8Bit().replace('\'', R"('\'')") + '\'';
    }
    return script + (stage.jobs.empty() ? "\n" : " \"$SLURM_ARRAY_TASK_ID\"\n");
}

/// "0-3,7".
QString arrayOf(const std::vector<int>& jobs) {
    QStringList runs;
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        const int first = jobs[index];
        while (index + 1 < jobs.size() && jobs[index + 1] == jobs[index] + 1) {
            ++index;
        }
        runs.append(jobs[index] == first ? QString::number(first)
                                         : QString("%1-%2").arg(first).arg(jobs[index]));
    }
    return runs.join(',');
}

QString submitStage(const SlurmStage& stage, const QStringList& arguments) {
    QProcess sbatch;
    sbatch.start("sbatch", arguments);
    sbatch.write(slurmScript(stage));
    sbatch.closeWriteChannel();
    const bool isTaken = sbatch.waitForFinished(-1) &&
                         sbatch.exitStatus() == QProcess::NormalExit && sbatch.exitCode() == 0;
    // It prints the number, and the cluster after a semicolon if there are several.
    QString number =
        QString::fromLatin1(sbatch.readAllStandardOutput()).section(';', 0, 0).trimmed();
    if (!isTaken || number.toULongLong() == 0) {
        throw Error(phrase("Slurm refused the stage \"%1\": %2", stage.name,
                           QString::fromLocal8Bit(sbatch.readAllStandardError()).simplified()));
    }
    return number;
}

} // namespace

QStringList submitToSlurm(const std::vector<SlurmStage>& stages, const QString& logFolder,
                          const QStringList& options) {
    if (QStandardPaths::findExecutable("sbatch").isEmpty()) {
        throw Error("There is no sbatch program here. Submit from a machine of the Slurm cluster.");
    }
    makeFolder(logFolder);
    QStringList numbers;
    for (const SlurmStage& stage : stages) {
        const bool isArray = !stage.jobs.empty();
        QStringList arguments{"--parsable", "--job-name=furrow-" + stage.name,
                              "--output=" + QString(logFolder).replace('%', "%%") + '/' +
                                  stage.name + (isArray ? "-%a.log" : ".log")};
        if (isArray) {
            arguments << "--array=" + arrayOf(stage.jobs);
        }
        if (!numbers.isEmpty()) {
            arguments << "--dependency=afterok:" + numbers.last() << "--kill-on-invalid-dep=yes";
        }
        try {
            numbers.append(submitStage(stage, arguments + options));
        } catch (const Error&) {
            if (!numbers.isEmpty()) {
                QProcess::execute("scancel", numbers);
            }
            throw;
        }
    }
    return numbers;
}

} // namespace furrow
