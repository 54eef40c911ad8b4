// The tool that leaves the pointer to the camera.
#include "widgets/studio/tool_type.h"

namespace furrow {

const Registered<ToolType>
    navigateTool({.name = "navigate",
                  .label = "Navigate",
                  .key = "Q",
                  .hint = "Drag to orbit, middle-drag to pan, scroll to zoom, F to frame. Shift "
                          "and right-drag turns the lights.",
                  .options = ToolOption::OnScans});

} // namespace furrow
