// One run of a command: its arguments, its Qt application and its cancellation.
#pragma once

#include "model/base/core/error.h"
#include "model/base/core/progress.h"
#include "model/character/stored/part.h"

#include <QCommandLineParser>
#include <QCoreApplication>
#include <QJsonObject>

namespace furrow {

class UsageError : public Error {
public:
    UsageError(const QString& message, const QString& command)
        : Error(phrase("%1 See '%2 --help'.", message, ("furrow " + command).trimmed())) {}
};

/// Ends a command that has printed its help or version.
class HelpShown : public std::exception {};

/// Results go to standard output; progress and warnings to standard error.
void printResult(const QString& line);
void printRemark(const QString& line);
void printWarnings(const QStringList& warnings);
QString jsonText(const QJsonObject& json);

enum class Needs {
    Nothing,
    AnyDisplay, ///< without one, the program starts again under xvfb-run
    Screen,
};

class Invocation {
public:
    Invocation(int argc, char** argv, QString command, QString summary);

    /// An option with no `valueName` is a flag. Names may be given as "o,output".
    void option(const QString& names, const QString& valueName, const QString& help);

    /// Checks the arguments against the options, and returns those that are not options.
    QStringList parse(const QString& syntax, qsizetype fewest, qsizetype most);

    bool has(const QString& name) const { return m_parser.isSet(name); }
    QString value(const QString& name) const { return m_parser.value(name); }
    QStringList values(const QString& name) const { return m_parser.values(name); }
    QString required(const QString& name) const;
    float number(const QString& name, float fallback, float minimum, float maximum) const;
    int integer(const QString& name, int fallback, int minimum, int maximum) const;

    /// Splits "name=value" at its last "=".
    std::pair<QString, QString> assignment(const QString& text, const QString& form) const;

    [[noreturn]] void misuse(const QString& message) const { throw UsageError(message, m_command); }

    /// Call once the usage is known to be right. From then on, Ctrl+C cancels progress().
    QCoreApplication& start(Needs needs);
    static Progress& progress();

private:
    [[noreturn]] void restartWithVirtualDisplay() const;

    int m_argc;
    char** m_argv;
    int m_argcForQt = 1; ///< Qt is shown no arguments, so that it takes none for its own
    QString m_command;
    QString m_summary;
    QCommandLineParser m_parser;
    QString m_optionHelp;
    std::unique_ptr<QCoreApplication> m_application;
};

} // namespace furrow
