// Hands stages of jobs to Slurm, as arrays that wait for one another.
#pragma once

#include <QStringList>

#include <vector>

namespace furrow {

struct SlurmStage {
    QString name;
    /// A program and its arguments. With `jobs`, each one's number is added as the last.
    QStringList command;
    std::vector<int> jobs;
};

/// Returns Slurm's number for each stage. The jobs start in the current folder, and write what
/// they say into `logFolder`. If a stage is refused, those before it are cancelled.
QStringList submitToSlurm(const std::vector<SlurmStage>& stages, const QString& logFolder,
                          const QStringList& options);

} // namespace furrow
