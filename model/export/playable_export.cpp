#include "model/export/playable_export.h"

#include "model/graph/graph_json.h"
#include "model/pca/plane_atlas.h"
#include "model/pca/playable_file.h"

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
                std::ranges::count(character.graph.nodes, clip.name, &GraphNode::clip) == 0);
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
                std::ranges::transform(parts.content.played, std::back_inserter(playable.clips),
                                       playableOf);
                return encodePlayable(playable);
            },
            Upkeep::Guarded, basis ? atlasBytes(basis->planeCounts) : 0};
}

QJsonObject describePlayable(const ExportContent& content) {
    const Character& character = content.character;
    QJsonObject json{{"file", playableName(content)}, {"graph", toJson(character.graph)}};
    const std::vector<Sheet> sheets = character.skinSheets();
    if (const auto sheet = std::ranges::find(sheets, character.colour.sheet);
        content.playedBasis() && sheet != sheets.end()) {
        json["sheet"] = int(sheet - sheets.begin());
    }
    return json;
}

} // namespace furrow
