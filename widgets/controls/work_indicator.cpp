#include "widgets/controls/work_indicator.h"

#include "widgets/controls/basic_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace furrow {

QWidget* newWorkIndicator(BackgroundWork& work) {
    auto* indicator = new QWidget;
    QLabel* title = newHint();
    title->setWordWrap(false);
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    bar->setFixedSize(160, 10);
    QToolButton* cancel = newIconButton(
        "clear", "Cancel",
        "Stops the work. Nothing is changed, except that a rig fit keeps its best so far.",
        [&work] { work.cancel(); });
    cancel->setText("Cancel");
    cancel->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* layout = new QHBoxLayout(indicator);
    layout->setContentsMargins({});
    layout->addWidget(title);
    layout->addWidget(bar);
    layout->addWidget(cancel);

    indicator->hide();
    QObject::connect(&work, &BackgroundWork::progressed, indicator, [=, &work] {
        indicator->setVisible(work.isBusy());
        title->setText(work.title());
        bar->setMaximum(work.share() > 0 ? 100 : 0);
        bar->setValue(int(100 * work.share()));
    });
    return indicator;
}

} // namespace furrow
