// The failures that the model reports. Their messages are written for the artist.
#pragma once

#include "model/base/core/phrase.h"

#include <QDir>

#include <cerrno>
#include <new>
#include <stdexcept>

namespace furrow {

class Error : public std::runtime_error {
public:
    explicit Error(const QString& message) : std::runtime_error(message.toStdString()) {}
    QString message() const { return QString::fromUtf8(what()); }
};

/// A failure that already names its file.
class FileError : public Error {
public:
    FileError(const QString& path, const QString& cause)
        : Error(QDir::toNativeSeparators(path) + ": " + cause) {}
};

/// For a library that has failed without saying why. Clear errno before calling it.
inline void throwIfOutOfMemory() {
    if (errno == ENOMEM) {
        throw std::bad_alloc();
    }
}

/// Runs `work`, and puts `path` in front of any failure that names no file yet. Parsers can then
/// work on bytes and know nothing of paths.
template <class Work>
auto blamingFile(const QString& path, const Work& work) {
    try {
        return work();
    } catch (const FileError&) {
        throw;
    } catch (const Error& error) {
        throw FileError(path, error.message());
    }
}

} // namespace furrow
