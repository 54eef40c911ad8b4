#include "model/capture/pca/character_colour.h"

#include "model/base/core/error.h"
#include "model/base/mesh/proportions.h"
#include "model/capture/pca/texture_frames.h"
#include "model/character/stored/catalogue.h"

namespace furrow {

Tile faceTile(const Character& character) {
    const std::vector<QVector3D>& positions = character.mesh().positions;
    const Bounds head = headBounds(positions);
    const QVector3D front(head.centre().x(), head.centre().y(), head.high.z());
    std::optional<Tile> tile;
    float least = Bounds::huge;
    for (const Patch& patch : character.skinPatches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            if (const float distance = length(positions[vertex.source] - front);
                !tile || distance < least) {
                least = distance;
                tile = character.tileOf(patch);
            }
        }
    }
    if (!tile) {
        throw Error(
            "An animated texture needs skin to lie on. Give a part that role in the Outliner.");
    }
    return *tile;
}

int rankFor(const Spending& spending, bool hasImportance) {
    const bool varies = hasImportance || spending.budget > 0 || !spending.regions.empty();
    return varies || spending.components > 31 ? mostPlanes - 1 : 31;
}

Spending spendingOf(const Character& character) {
    return {qRound(character.settings[setting::colourComponents]),
            qRound64(1e6 * character.settings[setting::colourBudget]), character.colour.regions};
}

ColourSources::ColourSources(const Character& character)
    : tile(faceTile(character)),
      importance(pictureOn(character.skinMap(SkinMap::Importance), tile)),
      rank(rankFor(spendingOf(character), bool(importance))) {
    for (const Clip& clip : character.clips) {
        frames.append(clip.colour.frames);
    }
    frames.removeAll(QString());
    frames.removeDuplicates();
}

ColourCompressor analyseColour(const ColourSources& sources, Progress& progress) {
    if (sources.frames.isEmpty()) {
        throw Error("No clip has texture frames yet. Project them from the video, or load some.");
    }
    const ClipFrames frames = openClipFrames(sources.frames);
    return {paddedFrames(frames.all), frames.lengths, sources.rank,
            sources.importance ? sources.importance->values() : Raster<float>(), progress};
}

void applyColour(Character& character, const ColourSources& sources,
                 const CompressedColour& compressed) {
    character.colour.basis = Shared(compressed.basis);
    character.colour.tile = sources.tile;
    for (Clip& clip : character.clips) {
        const qsizetype index = sources.frames.indexOf(clip.colour.frames);
        clip.colour.weights =
            index < 0 ? Shared<ChannelStream>() : Shared(compressed.weights[index]);
    }
}

} // namespace furrow
