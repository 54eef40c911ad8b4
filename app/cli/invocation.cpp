#include "app/cli/invocation.h"

#include "model/base/files/reader_process.h"

#include <QApplication>
#include <QJsonDocument>
#include <QStandardPaths>

#include <cmath>
#include <csignal>
#include <cstdio>

#ifdef Q_OS_UNIX
#include <unistd.h>
#endif

namespace furrow {
namespace {

void printLine(std::FILE* stream, const QString& line) {
    std::fputs((line + '\n').toLocal8Bit().constData(), stream);
    std::fflush(stream);
}

bool hasDisplay() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
#else
    return true;
#endif
}

/// Qt aborts when the display that is named does not answer.
void exitIfNoDisplay(QtMsgType type, const QMessageLogContext& /*context*/,
                     const QString& /*text*/) {
    if (type == QtFatalMsg) {
        printRemark(phrase(
            "furrow: The display \"%1\" does not answer. Unset DISPLAY to render without one.",
            qEnvironmentVariable("DISPLAY")));
        std::_Exit(1);
    }
}

void cancelOnSignal(int signal) {
    Invocation::progress().cancel();
    std::signal(signal, SIG_DFL); // a second one ends the program at once
}

} // namespace

void printResult(const QString& line) {
    printLine(stdout, line);
}

void printRemark(const QString& line) {
    printLine(stderr, line);
}

void printWarnings(const QStringList& warnings) {
    for (const QString& warning : warnings) {
        printRemark("Warning: " + warning);
    }
}

QString jsonText(const QJsonObject& json) {
    return QString::fromUtf8(QJsonDocument(json).toJson().trimmed());
}

Invocation::Invocation(int argc, char** argv, QString command, QString summary)
    : m_argc(argc), m_argv(argv), m_command(std::move(command)), m_summary(std::move(summary)) {}

Progress& Invocation::progress() {
    static Progress shared;
    return shared;
}

void Invocation::option(const QString& names, const QString& valueName, const QString& help) {
    QStringList spellings = names.split(',');
    m_parser.addOption({spellings, help, valueName});
    for (QString& spelling : spellings) {
        spelling.prepend(spelling.size() == 1 ? "-" : "--");
    }
    m_optionHelp +=
        phrase("\n  %1 %2", (spellings.join(", ") + ' ' + valueName).leftJustified(22), help);
}

QStringList Invocation::parse(const QString& syntax, qsizetype fewest, qsizetype most) {
    option("h,help", {}, "Shows this help.");
    QStringList arguments{"furrow"};
    for (int index = m_command.isEmpty() ? 1 : 2; index < m_argc; ++index) {
        arguments.append(QString::fromLocal8Bit(m_argv[index]));
    }
    const bool isParsed = m_parser.parse(arguments);
    const QString usage = phrase("furrow %1 %2", m_command, syntax).simplified();
    if (has("help")) {
        printResult(phrase("Usage: %1\n\n%2\n\nOptions:%3", usage, m_summary, m_optionHelp));
        throw HelpShown();
    }
    if (!isParsed) {
        misuse(m_parser.errorText());
    }
    QStringList positional = m_parser.positionalArguments();
    if (positional.size() < fewest || positional.size() > most) {
        misuse(phrase("%1 The form is: %2.",
                      positional.size() < fewest ? "An argument is missing."
                                                 : "There are too many arguments.",
                      usage));
    }
    return positional;
}

QString Invocation::required(const QString& name) const {
    if (value(name).isEmpty()) {
        misuse(phrase("--%1 is needed.", name));
    }
    return value(name);
}

float Invocation::number(const QString& name, float fallback, float minimum, float maximum) const {
    bool isNumber = true;
    const float given = has(name) ? value(name).toFloat(&isNumber) : fallback;
    if (!isNumber || std::isnan(given) || given < minimum || given > maximum) {
        misuse(phrase("--%1 takes a number from %2 to %3.", name, minimum, maximum));
    }
    return given;
}

int Invocation::integer(const QString& name, int fallback, int minimum, int maximum) const {
    const long long given =
        std::llround(number(name, float(fallback), float(minimum), float(maximum)));
    return int(std::min<long long>(given, maximum)); // a float may round the largest int up
}

std::pair<QString, QString> Invocation::assignment(const QString& text, const QString& form) const {
    const qsizetype sign = text.lastIndexOf('=');
    if (sign < 1) {
        misuse(phrase("\"%1\" is not of the form %2.", text, form));
    }
    return {text.left(sign), text.mid(sign + 1)};
}

void Invocation::restartWithVirtualDisplay() const {
#ifdef Q_OS_UNIX
    if (!QStandardPaths::findExecutable("xvfb-run").isEmpty()) {
        std::vector<const char*> arguments{"xvfb-run", "--auto-servernum",
                                           "--server-args=-screen 0 640x480x24"};
        arguments.insert(arguments.end(), m_argv, m_argv + m_argc + 1); // with its closing null
        qputenv("QT_QPA_PLATFORM", "xcb");
        execvp(arguments.front(), const_cast<char**>(arguments.data()));
    }
#endif
    throw Error("There is no display to draw with, and xvfb-run is not installed to make one. On "
                "Debian, install xvfb and xauth.");
}

QCoreApplication& Invocation::start(Needs needs) {
    if (needs == Needs::AnyDisplay && !hasDisplay()) {
        restartWithVirtualDisplay();
    }
    // Other platforms of Qt's, such as "offscreen" and "vnc", show a window with no display.
    const bool platformNeedsDisplay =
        QStringList{"", "xcb", "wayland"}.contains(qEnvironmentVariable("QT_QPA_PLATFORM"));
    if (needs == Needs::Screen && platformNeedsDisplay && !hasDisplay()) {
        throw Error("There is no display for the window. 'furrow --help' lists the commands that "
                    "need none.");
    }
    if (needs == Needs::Nothing) {
        m_application = std::make_unique<QCoreApplication>(m_argcForQt, m_argv);
    } else {
        const QtMessageHandler usual = qInstallMessageHandler(exitIfNoDisplay);
        m_application = needs == Needs::Screen
                            ? std::make_unique<QApplication>(m_argcForQt, m_argv)
                            : std::make_unique<QGuiApplication>(m_argcForQt, m_argv);
        qInstallMessageHandler(usual);
    }
    setReaderProgram(QCoreApplication::applicationFilePath());
    if (needs != Needs::Screen) {
        progress(); // made before a signal can ask for it
        std::signal(SIGINT, cancelOnSignal);
        std::signal(SIGTERM, cancelOnSignal);
    }
    return *m_application;
}

} // namespace furrow
