#include "model/export/content/playable_export.h"

#include "model/base/core/phrase.h"
#include "model/capture/pca/plane_atlas.h"
#include "model/capture/pca/playable_file.h"
#include "model/character/json/graph_json.h"

namespace furrow {
namespace {

QString playableName(const ExportContent& content) {
    return content.name + '.' + playableExtension;
}

} // namespace

std::vector<Clip> playedClips(const Character& character) {
    std::vector<Clip> clips = character.clips;
    std::erase_if(clips, [&](const Clip& clip) {
        return clip.capture ||
               (!clip.colour.weights &&
                std::ranges::count(character.graph.nodes, clip.id, &GraphNode::clip) == 0);
    });
    return clips;
}

PlannedFile playableFile(const ExportContent& content) {
    const Shared<TextureBasis> basis = content.playedBasis();
    const QString clips = counted(content.played.size(), "clip");
    return {playableName(content),
            basis ? phrase("Animated colour of %1, %2",
                           counted(basis->planeCount() - 1, "component"), clips)
                  : "The graph's " + clips,
            [basis](const ExportParts& parts) {
                Playable playable{basis};
                std::ranges::transform(
                    parts.content.played, std::back_inserter(playable.clips),
                    [&](const Clip& clip) { return playableOf(clip, parts.content.character); });
                return encodePlayable(playable);
            },
            Upkeep::Guarded, basis ? atlasBytes(basis->planeCounts) : 0};
}

QJsonObject describePlayable(const ExportContent& content) {
    const Character& character = content.character;
    QJsonObject json{{"file", playableName(content)},
                     {"graph", toJson(character.graph, content.played)}};
    const std::vector<Tile> tiles = character.skinTiles();
    if (const auto tile = std::ranges::find(tiles, character.colour.tile);
        content.playedBasis() && tile != tiles.end()) {
        json["sheet"] = int(tile - tiles.begin());
    }
    return json;
}

} // namespace furrow
