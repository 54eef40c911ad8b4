#include "app/cli/commands.h"
#include "app/window/main_window.h"
#include "widgets/controls/theme.h"
#include "widgets/project/start_screen.h"

#include <QApplication>

namespace furrow {

void runStudio(Invocation& invocation) {
    declareBackendOption(invocation);
    invocation.option("version", {}, "Shows the version.");
    const QStringList files = invocation.parse("[PROJECT | MESH | FOLDER]", 0, 1);
    if (invocation.has("version")) {
        printResult("Furrow " FURROW_VERSION);
        return;
    }
    const std::optional<Backend> backend = backendOption(invocation);
    applyTheme(static_cast<QApplication&>(invocation.start(Needs::Screen)));

    MainWindow window(backend ? std::vector{*backend} : MainWindow::preferredBackends());
    window.startScreen().greet(!files.isEmpty());
    window.show();
    if (files.isEmpty()) {
        window.files().openSample();
    } else {
        window.files().open(files.first());
    }
    QApplication::exec();
}

} // namespace furrow
