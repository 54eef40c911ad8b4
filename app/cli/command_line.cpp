#include "app/cli/command_line.h"

#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/import/scenes/reader_tasks.h"

namespace furrow {
namespace {

enum ExitCode { Done = 0, Failed = 1, WrongUsage = 2 };

struct Command {
    const char* name;
    const char* summary;
    void (*run)(Invocation&);
};

constexpr std::array<Command, 16> commands{{
    {"new", "Makes a project from a mesh, or of the sample.", runNew},
    {"info", "Describes a project, a mesh or a take.", runInfo},
    {"set", "Changes a project's settings, or lists them.", runSet},
    {"do", "Runs an operation on a project, or a script of them, or lists them.", runDo},
    {"auto-wrinkle", "Grows wrinkles from a project's shapes and joints.", runAutoWrinkle},
    {"bake", "Adds a wrinkle layer from a sculpt of an expression.", runBake},
    {"render", "Renders a still, a take, a turntable, a multi-view sweep or a contact sheet.",
     runRender},
    {"mesh", "Writes the character in a pose as an OBJ.", runMesh},
    {"export", "Writes a project's game assets.", runExport},
    {"correspond", "Matches an expression scan to the neutral one, pore for pore.", runCorrespond},
    {"fit-rig", "Fits bones and skin weights to a vertex animation.", runFitRig},
    {"track", "Recovers the mesh in every frame of calibrated video.", runTrack},
    {"markers", "Drives a mesh by C3D or TRC markers, with a bone for each.", runMarkers},
    {"textures", "Projects calibrated video onto the moving mesh, as texture frames.", runTextures},
    {"pca", "Compresses texture frames by their principal components, or decodes them.", runPca},
    {"bench", "Times the viewport's frame, or the brush.", runBench},
}};

constexpr const char* noMemory = "furrow: There is not enough memory.";

/// Qt only warns of a thread that it has no memory for, and would then wait for it for ever.
void exitIfNoThread(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (message.contains("Thread creation error")) {
        printRemark(noMemory);
        std::_Exit(Failed);
    }
    printRemark(qFormatLogMessage(type, context, message));
}

void dispatch(int argc, char** argv) {
    const QString first = argc > 1 ? QString::fromLocal8Bit(argv[1]) : QString();
    QString overview = "A studio for real-time digital faces. With no command it opens the "
                       "window.\n\nCommands, each with its own --help:";
    QStringList names;
    for (const Command& command : commands) {
        if (first == command.name) {
            qInstallMessageHandler(exitIfNoThread);
            Invocation invocation(argc, argv, command.name, command.summary);
            command.run(invocation);
            return;
        }
        overview += phrase("\n  %1%2", QString(command.name).leftJustified(14), command.summary);
        names.append(command.name);
    }
    const bool looksLikeCommand =
        !first.isEmpty() && !first.startsWith('-') && !first.contains('.') && !first.contains('/');
    if (looksLikeCommand && !QFileInfo::exists(first)) {
        throw UsageError(unknownNameMessage("command or file", first, names), {});
    }
    Invocation invocation(argc, argv, {}, overview);
    runStudio(invocation);
}

} // namespace

int runCommandLine(int argc, char** argv) {
    if (serveAsReader(argc, argv, doReaderTask)) {
        return Done;
    }
    QCoreApplication::setOrganizationName("Furrow");
    QCoreApplication::setApplicationName("furrow");
    QCoreApplication::setApplicationVersion(FURROW_VERSION);
    try {
        dispatch(argc, argv);
    } catch (const HelpShown&) {
        return Done;
    } catch (const UsageError& error) {
        printRemark("furrow: " + error.message());
        return WrongUsage;
    } catch (const std::bad_alloc&) {
        printRemark(noMemory);
        return Failed;
    } catch (const std::exception& error) {
        printRemark("furrow: " + QString::fromUtf8(error.what()));
        return Failed;
    }
    return Done;
}

} // namespace furrow
