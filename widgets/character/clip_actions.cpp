#include "widgets/character/clip_actions.h"

#include "model/base/core/phrase.h"
#include "model/character/edits/edits.h"
#include "model/character/operations/clip_operations.h"
#include "model/import/clips/take_binding.h"
#include "model/import/clips/take_reader.h"
#include "model/import/operations/import_operations.h"
#include "widgets/controls/file_choice.h"

namespace furrow {

void addEmptyClip(Studio& studio) {
    studio.run(op::addClip("Clip"));
    studio.player().selectClip(studio.character().clips.size() - 1);
}

void keyPresentPose(Studio& studio) {
    Player& player = studio.player();
    if (studio.character().pose == Pose() &&
        (player.clip() == nullptr || channelsOf(*player.clip()).empty())) {
        studio.messages().post(Severity::Note, "There is nothing to key yet. Raise a slider or "
                                               "turn a bone; the clip starts from neutral.");
    }
    studio.run(op::keyPose(player.clipId(), player.time()));
}

void importClips(Studio& studio, const QString& path) {
    const auto first = std::make_shared<std::size_t>();
    studio.start(
        op::importClips(path),
        {.before = [&studio,
                    first](OperationContext&) { *first = studio.character().clips.size(); },
         .afterwards =
             [&studio, first](OperationContext&) {
                 studio.player().selectClip(std::min(*first, studio.character().clips.size() - 1));
             }});
}

void chooseAndImportClips(Studio& studio, QWidget* parent) {
    if (const QString path =
            chooseFile(parent, "Import Clips", "Takes and clips", takeExtensions());
        !path.isEmpty()) {
        importClips(studio, path);
    }
}

} // namespace furrow
