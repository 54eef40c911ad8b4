#include "widgets/viewport/viewport_bar.h"

#include "model/project/operations/copy_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/viewport/tool_box.h"
#include "widgets/viewport/tool_options.h"

#include <QAction>
#include <QComboBox>

namespace furrow {
ViewportBar::ViewportBar(Studio& studio) : m_studio(studio) {
    setIconSize({18, 18});
    m_brushActions = addToolOptions(*this, studio);
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(gap);
    addViewControls();
}

void ViewportBar::addViewControls() {
    QComboBox* views = newTermBox("Show", "Shows one ingredient of the picture.", debugViews);
    views->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    views->setMinimumContentsLength(8);
    views->setFocusPolicy(Qt::TabFocus); // or it would take the tools' keys
    views->setMaxVisibleItems(int(debugViews.size()));
    connect(views, &QComboBox::activated, this, [this](int index) {
        m_studio.changeEditor([&](EditorState& editor) { editor.view = DebugView(index); });
    });
    addWidget(views);

    QAction* uvs =
        addSwitch(*this, "uv", "UV View", Qt::Key_U,
                  "Shows the skin laid flat beside the viewport. The same tools work there.");
    connect(uvs, &QAction::triggered, this, [this](bool on) {
        m_studio.changeEditor([&](EditorState& editor) { editor.showsUvs = on; });
    });

    auto* store = new QAction("Store This Look", this);
    store->setShortcut(QKeySequence("Shift+C"));
    connect(store, &QAction::triggered, this, [this] {
        m_studio.changeEditor(
            [&](EditorState& editor) { editor.storedLook = Look::of(m_studio.character()); });
        m_studio.messages().post(Severity::Note, "The look is stored. Compare shows it left of the "
                                                 "line, and your changes on the right.");
    });
    QAction* compare = addSwitch(
        *this, "compare", "Compare", Qt::Key_C,
        "Shows the stored look left of a line that you can drag. Shift+C stores the present one.");
    connect(compare, &QAction::triggered, this, [this, store](bool on) {
        if (!m_studio.editor().storedLook) {
            store->trigger();
        }
        m_studio.changeEditor([&](EditorState& editor) { editor.compares = on; });
    });
    auto* restore = new QAction("Go Back to the Stored Look", this);
    connect(restore, &QAction::triggered, this, [this] {
        if (const std::optional<Look>& look = m_studio.editor().storedLook) {
            m_studio.run(copyLookFrom(*look));
        }
    });
    m_studio.observeEditor(this, [this, views, uvs, compare, restore] {
        uvs->setChecked(m_studio.editor().showsUvs);
        views->setCurrentIndex(int(m_studio.editor().view));
        compare->setChecked(m_studio.editor().compares);
        restore->setEnabled(m_studio.editor().storedLook.has_value());
    });
    m_viewActions = {uvs, store, compare, restore};
}

} // namespace furrow
