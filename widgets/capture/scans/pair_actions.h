// Edits to the selected scan's pairs, from the views and from the Pairs panel alike.
#pragma once

#include "model/capture/operations/pair_operations.h"
#include "widgets/studio/scan_controller.h"
#include "widgets/studio/scan_editor_state.h"
#include "widgets/studio/studio.h"

namespace furrow {

inline void selectPair(ScanController& controller, std::optional<std::size_t> pair) {
    controller.changeEditor([&](ScanEditorState& editor) { editor.pair = pair; });
}

inline void removePair(Studio& studio, std::size_t pair) {
    selectPair(studio.scans(), std::nullopt);
    // One that was still being placed goes with its preview.
    studio.cancelPreview();
    if (pair < studio.scans().pairs().size()) {
        studio.run(op::removePair(studio.scans().scanName(), int(pair)));
    }
}

inline void pinPair(Studio& studio, std::size_t pair, bool isPinned) {
    studio.cancelPreview();
    if (pair < studio.scans().pairs().size()) {
        studio.run(op::pinPair(studio.scans().scanName(), int(pair), isPinned));
    }
}

} // namespace furrow
