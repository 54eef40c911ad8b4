#include "widgets/capture/scans/scan_stage.h"

#include "widgets/capture/scans/scan_bar.h"
#include "widgets/capture/scans/scan_window.h"
#include "widgets/controls/basic_controls.h"

#include <QBoxLayout>

namespace furrow {

ScanStage::ScanStage(Studio& studio) : m_studio(studio), m_row(new QHBoxLayout) {
    QVBoxLayout* column = newColumn(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(newScanBar(studio));
    column->addLayout(m_row, 1);
    m_row->setSpacing(3);
}

ScanStage::~ScanStage() {
    // While this widget's own native window still exists.
    while (QLayoutItem* item = m_row->takeAt(0)) {
        delete item->widget();
        delete item;
    }
}

// Qt 3D is started only when it is first needed, which keeps it out of the program's start.
void ScanStage::showEvent(QShowEvent* /*event*/) {
    if (!m_row->isEmpty()) {
        return;
    }
    if (!ScanScene::isAvailable()) {
        m_row->addWidget(
            newEmptyState("The scans cannot be shown: this display has no OpenGL 3.3.\n\nReading "
                          "pairs from files, Update and Add to Character still work."));
        return;
    }
    for (const ScanSide side : scanSides) {
        auto* window = m_views[std::size_t(side)] = new ScanWindow(m_studio, side);
        connect(window, &ScanWindow::filesDropped, this, &ScanStage::filesDropped);
        QWidget* container = createWindowContainer(window);
        container->setAccessibleName(side == ScanSide::Target ? "Target view" : "Source view");
        container->setMinimumSize(150, 150);
        m_row->addWidget(container, 1);
    }
}

void ScanStage::frame(float azimuth) {
    m_studio.scans().changeEditor([&](ScanEditorState& editor) {
        editor.solidCamera = ScanEditorState().solidCamera;
        editor.solidCamera.azimuth = azimuth;
        editor.flatCamera = ScanEditorState().flatCamera;
    });
}

QString scanHint(Studio& studio) {
    if (!studio.character().scans.neutral) {
        return "Add the neutral scan and its expressions in the Scans panel.";
    }
    if (studio.scans().expression() == nullptr) {
        return "If the character's mesh lies elsewhere than the neutral scan, click three or more "
               "pairs on the two. Else select an expression.";
    }
    if (paintsOcclusion(studio)) {
        return "Paint over what the other scan does not show, on both sides. Ctrl swaps brush and "
               "eraser, [ and ] change the size, right-drag orbits.";
    }
    return "Click to add a pair, drag a point to move it, Shift-click pins, Ctrl-click removes. "
           "Right-drag orbits, middle-drag pans, scroll zooms.";
}

} // namespace furrow
