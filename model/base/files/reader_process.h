// Runs other people's parsers in a process of their own. A damaged file can crash one, hang it or
// have it take all the memory, and the open document must outlive that.
#pragma once

#include "model/base/core/progress.h"

#include <QString>

#include <functional>
#include <optional>

namespace furrow {

enum class ReaderTask { Scene, Skeleton, Picture };

struct ReaderRequest {
    ReaderTask task = ReaderTask::Scene;
    QByteArray data;      ///< a picture's bytes, or else a path
    qint64 fileBytes = 0; ///< sets how much time and memory the reader may take
};

/// `program` must begin with serveAsReader(). Until there is one, files are read in this process.
/// Call it before any thread reads.
void setReaderProgram(const QString& program);

/// If the arguments are those of a reader process, answers its request and returns true.
bool serveAsReader(int argc, char** argv,
                   const std::function<QByteArray(const ReaderRequest&)>& answer);

/// Throws what the reader threw, or that it died. Nothing if there is no reader program that
/// starts.
std::optional<QByteArray> askReader(const ReaderRequest& request, Progress* progress = nullptr);

} // namespace furrow
