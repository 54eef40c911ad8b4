#include "app/cli/commands.h"
#include "model/export/gltf_export.h"

namespace furrow {

void runExport(Invocation& invocation) {
    invocation.option("target", "NAME", "What to write: gltf.");
    invocation.option("o,output", "DIR", "The folder to write in. It is made if need be.");
    const QString path = invocation.parse("PROJECT --target gltf -o DIR", 1, 1).first();
    const QString folder = invocation.required("output");
    if (invocation.required("target") != "gltf") {
        invocation.misuse(
            phrase("This version has no target \"%1\"; it has gltf.", invocation.value("target")));
    }

    invocation.start(Needs::Nothing);
    const LoadedCharacter loaded = loadCharacter(path);
    printWarnings(loaded);
    const QString name = QFileInfo(QDir::cleanPath(path)).completeBaseName();
    for (const QString& file : exportGltf(loaded.character, folder, name, Invocation::progress())) {
        printResult(QDir::toNativeSeparators(file));
    }
}

} // namespace furrow
