#include "widgets/capture/colour/capture_jobs.h"

#include "model/capture/operations/colour_operations.h"
#include "widgets/studio/colour_controller.h"

namespace furrow {

void projectTextureFrames(Studio& studio, const QString& folder) {
    // While the job holds the token, quitting asks first.
    studio.start(op::projectVideo(studio.player().clipId(), folder),
                 {.afterwards = [writing = studio.work().writingToken()](OperationContext&) {}});
}

void compressColour(Studio& studio) {
    const auto reuse = [&studio](OperationContext& context) {
        context.attachment<Shared<ColourAnalysis>>() =
            studio.colour().analysisFor(studio.character());
    };
    const auto keep = [&studio](OperationContext& context) {
        studio.colour().keep(context.attachment<Shared<ColourAnalysis>>());
        if (!studio.player().isPlaying()) {
            studio.player().seek(studio.player().time());
        }
    };
    studio.start(op::compressFrames(), {reuse, keep});
}

} // namespace furrow
