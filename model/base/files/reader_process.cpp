#include "model/base/files/reader_process.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QFile>
#include <QProcess>
#include <QScopeGuard>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace furrow {
namespace {

constexpr const char* readerFlag = "--reader-" FURROW_VERSION;
/// The first byte of the answer.
enum ReaderAnswer : char { Success = 'S', Failure = 'F', NoMemory = 'M' };

constexpr int noMemoryStatus = 12;

QString& readerProgram() {
    static QString program;
    return program;
}

#if defined(Q_OS_UNIX) && !defined(FURROW_SANITIZED)
/// A library that does not check its allocations crashes when one fails.
void reportCrash(int signal) {
    _exit(errno == ENOMEM ? noMemoryStatus : 128 + signal);
}
#endif

void limitThisProcess([[maybe_unused]] qint64 fileBytes) {
#if defined(Q_OS_UNIX) && !defined(FURROW_SANITIZED) // a sanitizer reserves terabytes
    const rlim_t bytes = 8'000'000'000 + 100 * rlim_t(fileBytes);
    const rlimit memory{bytes, bytes};
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_DATA, &memory);
    setrlimit(RLIMIT_CORE, &noCore);
    for (const int crash : {SIGSEGV, SIGABRT}) {
        std::ignore = std::signal(crash, reportCrash);
    }
#endif
}

QByteArray outcomeOf(const std::function<QByteArray()>& work) {
    try {
        errno = 0;
        return char(ReaderAnswer::Success) + work();
    } catch (const std::bad_alloc&) {
        return {1, char(ReaderAnswer::NoMemory)};
    } catch (const std::exception& error) {
        return errno == ENOMEM ? QByteArray(1, char(ReaderAnswer::NoMemory))
                               : char(ReaderAnswer::Failure) + QByteArray(error.what());
    }
}

} // namespace

void setReaderProgram(const QString& program) {
    readerProgram() = program;
}

bool serveAsReader(int argc, char** argv,
                   const std::function<QByteArray(const ReaderRequest&)>& answer) {
    if (argc != 4 || qstrcmp(argv[1], readerFlag) != 0) {
        return false;
    }
    const QCoreApplication findsPlugins(argc, argv);
    QFile input;
    QFile output;
    if (input.open(0, QIODevice::ReadOnly) && output.open(1, QIODevice::WriteOnly)) {
        const ReaderRequest request{ReaderTask(QByteArray(argv[2]).toInt()),
                                    QByteArray::fromBase64(input.readAll()),
                                    QByteArray(argv[3]).toLongLong()};
        limitThisProcess(request.fileBytes);
        const QByteArray outcome = outcomeOf([&] { return answer(request); });
        constexpr qsizetype piece = 3 << 16; // so that the text never needs memory of its own
        for (qsizetype first = 0; first < outcome.size(); first += piece) {
            output.write(outcome.mid(first, piece).toBase64());
        }
    }
    return true;
}

std::optional<QByteArray> askReader(const ReaderRequest& request, Progress* progress) {
    if (readerProgram().isEmpty()) {
        return std::nullopt;
    }
    QProcess reader;
    reader.setStandardErrorFile(QProcess::nullDevice());
    reader.start(readerProgram(), {readerFlag, QString::number(int(request.task)),
                                   QString::number(request.fileBytes)});
    if (!reader.waitForStarted()) {
        return std::nullopt;
    }
    // Both ways as text, which no system's pipes or argument lists alter.
    reader.write(request.data.toBase64());
    reader.closeWriteChannel();
    const int seconds = 60 + int(std::min(request.fileBytes, fileByteLimit.most) / 500'000);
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
    // A system that runs out of memory kills its largest process, with signal 9.
    const bool wasKilled = reader.exitStatus() == QProcess::CrashExit && reader.exitCode() == 9;
    if (wasKilled || reader.exitCode() == noMemoryStatus ||
        answer.startsWith(char(ReaderAnswer::NoMemory))) {
        throw std::bad_alloc();
    }
    if (reader.exitStatus() != QProcess::NormalExit || reader.exitCode() != 0 || answer.isEmpty()) {
        throw Error("The reader crashed on it, so it is probably damaged. Export it again.");
    }
    if (answer.front() != ReaderAnswer::Success) {
        throw Error(QString::fromUtf8(answer.sliced(1)));
    }
    return answer.sliced(1);
}

} // namespace furrow
