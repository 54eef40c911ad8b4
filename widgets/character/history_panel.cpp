// The undo history. Clicking a step goes back or forward to it.
#include "widgets/character/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/studio.h"

#include <QUndoView>

namespace furrow {

QWidget* newHistoryPanel(Studio& studio) {
    auto* view = new QUndoView(&studio.history());
    view->setEmptyLabel("As opened");
    view->setAccessibleName("History");
    view->setToolTip(plainTip("Each edit appears here. Click one to go back or forward to it."));
    return view;
}

} // namespace furrow
