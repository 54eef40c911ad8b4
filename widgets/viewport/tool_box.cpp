#include "widgets/viewport/tool_box.h"

#include "model/base/core/phrase.h"
#include "widgets/controls/basic_controls.h"

namespace furrow {

QToolBar* newToolBox(Studio& studio) {
    auto* box = new QToolBar;
    box->setOrientation(Qt::Vertical);
    box->setIconSize({18, 18});
    int group = 0;
    for (const ToolType* tool : allTools()) {
        if (std::exchange(group, tool->place / 100) != tool->place / 100) {
            box->addSeparator();
        }
        QAction* action =
            addSwitch(*box, tool->name, tool->label, QKeySequence(tool->key), tool->hint);
        action->setObjectName(tool->name);
        QObject::connect(action, &QAction::triggered, box,
                         [&studio, tool] { studio.takeUpTool(tool->name); });
        studio.observeEditor(
            action, [&studio, action, tool] { action->setChecked(studio.editor().tool == tool); });
    }
    return box;
}

QString toolHint(const Studio& studio) {
    const ToolType& tool = *studio.editor().tool;
    return tool.status != nullptr ? tool.status(studio, tool.hint) : tool.hint;
}

} // namespace furrow
