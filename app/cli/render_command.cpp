#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "render/gpu/device.h"
#include "render/shoot.h"

namespace furrow {
namespace {

Shoot shootOption(const Invocation& invocation) {
    Shoot shoot;
    int kinds = 0;
    for (const auto& [name, kind] : {std::pair("turntable", ShootKind::Turntable),
                                     std::pair("multiview", ShootKind::Multiview),
                                     std::pair("contact-sheet", ShootKind::ContactSheet)}) {
        if (invocation.has(name)) {
            shoot.kind = kind;
            ++kinds;
        }
    }
    if (invocation.has("take") || invocation.has("clip")) {
        shoot.kind = ShootKind::Take;
        shoot.samples = TakeOptions::usualSamples;
        ++kinds;
    } else if (invocation.has("side-by-side") || invocation.has("from") || invocation.has("to") ||
               invocation.has("fps")) {
        invocation.misuse("--side-by-side, --from, --to and --fps need --take or --clip.");
    }
    shoot.take = {{},
                  invocation.integer("fps", shoot.take.framesPerSecond, 1, 240),
                  invocation.number("from", 0, 0, longestClip),
                  invocation.number("to", longestClip, 0, longestClip),
                  invocation.has("side-by-side")};
    shoot.path = invocation.required("output");
    const bool isVideo = extensionOf(shoot.path) == "mp4";
    if (isVideo && kinds == 0) {
        shoot.kind = ShootKind::Turntable;
    }
    if (kinds > 1 ||
        (isVideo && shoot.kind != ShootKind::Turntable && shoot.kind != ShootKind::Take)) {
        invocation.misuse(
            "Choose one of --take, --turntable, --multiview and --contact-sheet. An .mp4 "
            "file is a take or a turntable.");
    }
    if (!QStringList{"png", "exr", "mp4"}.contains(extensionOf(shoot.path))) {
        invocation.misuse(phrase("\"%1\" does not end in .png, .exr or .mp4.", shoot.path));
    }
    shoot.size = sizeOption(invocation, shoot.size);
    shoot.samples = invocation.integer("samples", shoot.samples, 1, 256);
    shoot.count = invocation.integer("count", shoot.count, 1, 9999);
    shoot.sweep = invocation.number("sweep", shoot.sweep, 0, 160);
    shoot.tiled = invocation.has("tiled");
    return shoot;
}

/// --view names a viewpoint or a debug view, and may be given once for each.
std::pair<Viewpoint, DebugView> viewOptions(const Invocation& invocation) {
    std::pair chosen(Viewpoint::Front, DebugView::Final);
    for (const QString& name : invocation.values("view")) {
        if (const qsizetype viewpoint = keysOf(viewpoints).indexOf(name); viewpoint >= 0) {
            chosen.first = Viewpoint(viewpoint);
        } else if (const qsizetype view = keysOf(debugViews).indexOf(name); view >= 0) {
            chosen.second = DebugView(view);
        } else {
            invocation.misuse(
                unknownNameMessage("view", name, keysOf(viewpoints) + keysOf(debugViews)));
        }
    }
    return chosen;
}

} // namespace

void runRender(Invocation& invocation) {
    invocation.option("o,output", "FILE",
                      "A .png, a linear .exr, or for a take or a turntable an .mp4.");
    invocation.option("size", "WxH", "Of each picture; 1280x720 by default.");
    PoseOptions::declare(invocation);
    LookOptions::declare(invocation, "skin.gloss=0.4");
    invocation.option("view", "NAME",
                      phrase("From where: %1. Or what: %2.", keysOf(viewpoints).join(", "),
                             keysOf(debugViews).join(", ")));
    invocation.option("samples", "N",
                      "Frames added up for each picture; 24 by default, and 4 in a take.");
    invocation.option(
        "take", "FILE",
        "Plays a Live Link Face CSV, or a clip from FBX or glTF, as numbered pictures or a video.");
    invocation.option(
        "clip", "NAME",
        "Plays one of the project's clips, or chooses among those of the --take file.");
    invocation.option("from", "SECONDS", "Where in the take to start.");
    invocation.option("to", "SECONDS", "Where in the take to stop.");
    invocation.option("fps", "N", "A take's frames a second; 30 by default.");
    invocation.option("side-by-side", {},
                      "Shows a take with wrinkles off on the left and on on the right.");
    invocation.option("turntable", {},
                      "Turns the character once round, as numbered pictures or a video.");
    invocation.option(
        "multiview", {},
        "Sweeps the eye sideways with sheared frusta, for autostereoscopic displays.");
    invocation.option("contact-sheet", {}, "Shows the face under every light rig.");
    invocation.option("count", "N", "A turntable's frames or a sweep's views; 72 by default.");
    invocation.option("sweep", "DEGREES", "From a sweep's first view to its last; 110 by default.");
    invocation.option("tiled", {}, "Puts a sweep's views on one sheet.");
    declareBackendOption(invocation);
    const QString path = invocation.parse("PROJECT -o FILE [options]", 1, 1).first();
    Shoot shoot = shootOption(invocation);
    const PoseOptions pose(invocation);
    const LookOptions look(invocation, invocation.values("set"));
    const auto [viewpoint, view] = viewOptions(invocation);
    const std::optional<Backend> backend = backendOption(invocation);

    invocation.start(Needs::AnyDisplay);
    LoadedCharacter loaded = loadCharacter(path);
    pose.applyTo(loaded.character);
    look.applyTo(loaded.character);
    printWarnings(loaded);
    if (shoot.kind == ShootKind::Take) {
        shoot.take.clip = clipOption(invocation, loaded.character);
    }
    const Scene scene{loaded.character, cameraFor(loaded.character, viewpoint), view};
    for (const QString& file :
         renderShoot(*startDevice(backend), scene, shoot, Invocation::progress())) {
        printResult(QDir::toNativeSeparators(file));
    }
}

} // namespace furrow
