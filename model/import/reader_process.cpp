#include "model/import/reader_process.h"

#include "model/core/limits.h"
#include "model/import/mesh_file_bytes.h"

#include <QDeadlineTimer>
#include <QProcess>
#include <QScopeGuard>

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

namespace furrow {
namespace {

constexpr const char* readerFlag = "--read-scene-" FURROW_VERSION;
/// The first byte of the answer.
enum ReaderAnswer : char { Scene = 'S', Failure = 'F' };

QString& readerProgram() {
    static QString program;
    return program;
}

void limitThisProcess([[maybe_unused]] const QString& path) {
#if defined(Q_OS_UNIX) && !defined(FURROW_SANITIZED) // a sanitizer reserves terabytes
    const rlim_t bytes = 8'000'000'000 + 100 * rlim_t(QFileInfo(path).size());
    const rlimit memory{bytes, bytes};
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_DATA, &memory);
    setrlimit(RLIMIT_CORE, &noCore);
#endif
}

QByteArray answerFor(const QString& path, Unskinned unskinned) {
    try {
        return char(ReaderAnswer::Scene) + packMeshFile(readSceneHere(path, unskinned));
    } catch (const std::bad_alloc&) {
        return char(ReaderAnswer::Failure) +
               QByteArray("It asks for more memory than is plausible.");
    } catch (const std::exception& error) {
        return char(ReaderAnswer::Failure) + QByteArray(error.what());
    }
}

} // namespace

void setReaderProgram(const QString& program) {
    readerProgram() = program;
}

bool serveAsReader(int argc, char** argv) {
    if (argc != 3 || qstrcmp(argv[1], readerFlag) != 0) {
        return false;
    }
    QFile input;
    QFile output;
    if (input.open(0, QIODevice::ReadOnly) && output.open(1, QIODevice::WriteOnly)) {
        const QString path = QString::fromUtf8(input.readAll());
        limitThisProcess(path);
        output.write(answerFor(path, Unskinned(QByteArray(argv[2]).toInt())).toBase64());
    }
    return true;
}

std::optional<MeshFile> readSceneApart(const QString& path, Unskinned unskinned,
                                       Progress* progress) {
    if (readerProgram().isEmpty() || !QFileInfo(path).isFile()) {
        return std::nullopt;
    }
    QProcess reader;
    reader.setStandardErrorFile(QProcess::nullDevice());
    reader.start(readerProgram(), {readerFlag, QString::number(int(unskinned))});
    if (!reader.waitForStarted()) {
        return std::nullopt;
    }
    // Both ways as text, which no system's pipes or argument lists alter.
    reader.write(path.toUtf8());
    reader.closeWriteChannel();
    const int seconds = 60 + int(std::min(QFileInfo(path).size(), fileByteLimit.most) / 500'000);
    const auto stop = qScopeGuard([&] {
        reader.kill();
        reader.waitForFinished();
    });
    for (const QDeadlineTimer deadline{std::chrono::seconds(seconds)};
         !reader.waitForFinished(100) && reader.state() != QProcess::NotRunning;) {
        if (progress != nullptr) {
            progress->poll();
        }
        if (deadline.hasExpired()) {
            throw Error(phrase(
                "The reader was stopped after %1 seconds. The file is probably damaged.", seconds));
        }
    }
    const QByteArray answer = QByteArray::fromBase64(reader.readAllStandardOutput());
    if (reader.exitStatus() != QProcess::NormalExit || reader.exitCode() != 0 || answer.isEmpty()) {
        throw Error("The reader crashed on it, so it is probably damaged. Export it again.");
    }
    if (answer.front() != ReaderAnswer::Scene) {
        throw Error(
            QString::fromUtf8(answer.sliced(1)).remove(QDir::toNativeSeparators(path) + ": "));
    }
    return unpackMeshFile(QByteArrayView(answer).sliced(1));
}

} // namespace furrow
