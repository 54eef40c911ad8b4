#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/capture/pca/character_colour.h"
#include "model/capture/pca/plane_atlas.h"
#include "model/capture/pca/playable_file.h"
#include "model/capture/pca/texture_frames.h"

namespace furrow {
namespace {

void declarePcaOptions(Invocation& invocation) {
    invocation.option("o,output", "PATH", "The file to encode into, or the folder to decode into.");
    invocation.option("components", "N",
                      "encode: how many each texel keeps, besides the mean; up to 95.");
    invocation.option("importance", "IMAGE",
                      "encode: white where the colour matters. The same size is then spent where "
                      "it brings most.");
    invocation.option(
        "budget", "MB",
        "encode: the size of the atlas and the weights, in place of that of --components.");
    invocation.option("region", "X,Y,W,H=N",
                      "encode: gives a rectangle N components. It counts from 0 to 1, from the top "
                      "left. May be repeated.");
    invocation.option("motion", "FILE",
                      "encode: a project or a mesh, whose clip's shapes and bones are stored too.");
    invocation.option("clip", "NAME", "Which clip, if not the first.");
    invocation.option("json", {}, "encode: prints the sizes and the PSNR as JSON.");
}

ColourRegion regionOption(const Invocation& invocation, const QString& text) {
    const auto [area, count] = invocation.assignment(text, "X,Y,W,H=N");
    std::vector<double> numbers;
    bool isRight = true;
    for (const QString& part : area.split(',') + QStringList{count}) {
        bool isNumber = false;
        numbers.push_back(part.toDouble(&isNumber));
        isRight = isRight && isNumber && numbers.back() >= 0 &&
                  numbers.back() <= (numbers.size() < 5 ? 1 : mostPlanes - 1);
    }
    if (!isRight || numbers.size() != 5) {
        invocation.misuse("--region takes four numbers from 0 to 1 and a count up to 95, as in "
                          "0.3,0.2,0.4,0.1=40.");
    }
    return {{numbers[0], numbers[1], numbers[2], numbers[3]}, int(numbers[4])};
}

Spending spendingOption(const Invocation& invocation) {
    if (!invocation.has("budget")) {
        invocation.required("components");
    }
    Spending spending{invocation.integer("components", 15, 1, std::numeric_limits<int>::max()),
                      qRound64(1e6 * invocation.number("budget", 0, 0, 1000))};
    for (const QString& text : invocation.values("region")) {
        spending.regions.push_back(regionOption(invocation, text));
    }
    return spending;
}

template <class Named>
const Named& chosenClip(const Invocation& invocation, const std::vector<Named>& clips,
                        const QString& path) {
    const QString name = invocation.value("clip");
    const std::optional<std::size_t> index = name.isEmpty() ? 0 : indexOfName(clips, name);
    if (clips.empty() || !index) {
        throw FileError(path, clips.empty() ? "It has no such clip."
                                            : unknownNameMessage("clip", name, namesOf(clips)));
    }
    return clips[*index];
}

void encodeFrames(Invocation& invocation, const QString& folder) {
    Spending spending = spendingOption(invocation);
    const int asked =
        std::exchange(spending.components, std::min(spending.components, mostPlanes - 1));
    invocation.start(Needs::Nothing);
    const FrameSource frames = openTextureFrames(folder);
    const Raster<float> importance =
        invocation.has("importance")
            ? imageValues(readImage(invocation.value("importance")).pixels)
                  .map([](QVector4D texel) { return luminance(texel.toVector3D()) * texel.w(); })
            : Raster<float>();
    Clip clip{"Frames", float(frames.count - 1) / 30};
    Character performer;
    if (const QString path = invocation.value("motion"); invocation.has("motion")) {
        performer = loadCharacter(path).character;
        clip = chosenClip(invocation, performer.clips, path);
    }
    const bool isEven =
        !invocation.has("importance") && spending.budget == 0 && spending.regions.empty();
    Progress& progress = Invocation::progress();
    const ColourCompressor compressor(frames, {frames.count},
                                      isEven ? spending.components : mostPlanes - 1, importance,
                                      progress);
    if (spending.budget == 0 && asked > compressor.rank()) {
        printRemark(
            compressor.rank() == mostPlanes - 1
                ? phrase("Warning: %1 components are the most that are kept.", compressor.rank())
                : phrase("Warning: These %1, three to a frame, have only %2.",
                         counted(3 * frames.count, "sample"),
                         counted(compressor.rank(), "component")));
    }
    const CompressedColour compressed =
        compressor.compress(blamingFile(folder, [&] { return compressor.planeCounts(spending); }));
    const TextureBasis& basis = compressed.basis;
    clip.colour = {{}, clip.framesPerSecond, Shared(compressed.weights.front())};
    const PlayableClip played = playableOf(clip, performer);
    const QByteArray bytes = encodePlayable({Shared(basis), {played}});
    const float psnr = measurePsnr(basis, compressed.weights.front(), frames, progress);
    writeFile(invocation.value("output"), bytes);

    const QJsonObject facts{
        {"frames", frames.count},
        {"components", qint64(basis.planeCount() - 1)},
        {"psnr", toJson(psnr)},
        {"bytes", bytes.size()},
        {"atlas_bytes", atlasBytes(basis.planeCounts)},
        {"weight_bytes", compressed.weights.front().bytes().size()},
        {"motion_bytes", played.motion ? played.motion->stream.bytes().size() : 0}};
    printResult(invocation.has("json")
                    ? jsonText(facts)
                    : phrase("%1 in %2, with %3%4. The PSNR is %5 dB.",
                             counted(frames.count, "frame"), megabytesText(bytes.size()),
                             isEven ? "" : "up to ", counted(basis.planeCount() - 1, "component"),
                             QString::number(psnr, 'f', 2)));
}

void decodeFrames(Invocation& invocation, const QString& path) {
    for (const char* name : {"components", "importance", "budget", "region", "motion", "json"}) {
        if (invocation.has(name)) {
            invocation.misuse(phrase("--%1 is for encode.", name));
        }
    }
    invocation.start(Needs::Nothing);
    Playable playable = blamingFile(path, [&] { return decodePlayable(readFile(path)); });
    std::erase_if(playable.clips, [](const PlayableClip& clip) { return !clip.colour.weights; });
    if (playable.clips.empty()) {
        throw FileError(path, "It holds motion alone, and no texture frames.");
    }
    const ChannelStream& weights = *chosenClip(invocation, playable.clips, path).colour.weights;
    FrameFolder folder(invocation.value("output"), weights.frameCount());
    parallelRows(weights.frameCount(), [&](int frame) {
        Invocation::progress().poll();
        folder.write(frame, decodeFrame(*playable.basis, colourWeightsAt(weights, float(frame))));
    });
    folder.commit();
    printResult(phrase("Wrote %1 into %2.", counted(weights.frameCount(), "frame"),
                       QDir::toNativeSeparators(invocation.value("output"))));
}

} // namespace

void runPca(Invocation& invocation) {
    declarePcaOptions(invocation);
    const QStringList words =
        invocation.parse("encode FRAMES_DIR --components N -o FILE [options]\n       furrow pca "
                         "decode FILE -o FRAMES_DIR",
                         2, 2);
    invocation.required("output");
    if (words[0] == "encode") {
        encodeFrames(invocation, words[1]);
    } else if (words[0] == "decode") {
        decodeFrames(invocation, words[1]);
    } else {
        invocation.misuse("The word after pca must be encode or decode.");
    }
}

} // namespace furrow
