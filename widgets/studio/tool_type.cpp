#include "widgets/studio/tool_type.h"

namespace furrow {

std::vector<const ToolType*> allTools() {
    std::vector<const ToolType*> tools = registry<ToolType>();
    std::ranges::sort(tools, {}, &ToolType::place);
    return tools;
}

const ToolType* toolNamed(const QString& name) {
    for (const ToolType* tool : registry<ToolType>()) {
        if (name == tool->name) {
            return tool;
        }
    }
    throw std::logic_error("There is no tool called " + name.toStdString());
}

} // namespace furrow
