#include "widgets/studio/clip_actions.h"

#include "model/animation/take_binding.h"
#include "model/character/edits.h"
#include "model/core/phrase.h"
#include "widgets/controls/file_choice.h"

namespace furrow {

void addEmptyClip(Studio& studio) {
    studio.edit("New Clip", [](Character& character) { addClip(character, {}); });
    studio.player().selectClip(studio.character().clips.size() - 1);
}

void keyPresentPose(Studio& studio) {
    Player& player = studio.player();
    if (studio.character().pose == Pose() &&
        (player.clip() == nullptr || channelsOf(*player.clip()).empty())) {
        studio.messages().post(Severity::Note, "There is nothing to key yet. Raise a slider or "
                                               "turn a bone; the clip starts from neutral.");
    }
    studio.edit("Key the Pose", [&](Character& character) {
        if (character.clips.empty()) {
            addClip(character, {});
        }
        keyPose(character.clips[player.clipIndex()], player.time(), character.pose);
    });
}

void importClips(Studio& studio, const QString& path) {
    const auto takes = std::make_shared<std::vector<BoundTake>>();
    studio.editInBackground(
        "Import Clips",
        [takes, path](const Character& now, Progress&) {
            *takes = loadTakes(path, now);
            return [takes, names = now.poseNames()](Character& character) {
                if (character.poseNames() != names) {
                    throw Outdated();
                }
                for (const BoundTake& take : *takes) {
                    addClip(character, take.clip);
                }
            };
        },
        [&studio, takes] {
            for (const BoundTake& take : *takes) {
                studio.messages().post(Severity::Note,
                                       phrase("Imported \"%1\": %2 s, %3. Space plays it.",
                                              take.clip.name,
                                              QString::number(take.clip.seconds, 'f', 1),
                                              counted(channelsOf(take.clip).size(), "channel")));
                if (!take.warning().isEmpty()) {
                    studio.messages().post(Severity::Warning, take.warning());
                }
            }
            studio.player().selectClip(studio.character().clips.size() - takes->size());
        });
}

void chooseAndImportClips(Studio& studio, QWidget* parent) {
    if (const QString path =
            chooseFile(parent, "Import Clips", "Takes and clips", takeExtensions());
        !path.isEmpty()) {
        importClips(studio, path);
    }
}

} // namespace furrow
