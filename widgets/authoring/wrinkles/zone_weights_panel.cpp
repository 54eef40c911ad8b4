// Edits how much each expression or shape drives each zone.
#include "model/character/document/changes.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/authoring/wrinkles/zone_weights_model.h"
#include "widgets/controls/basic_controls.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLabel>
#include <QTableView>

namespace furrow {

QWidget* newZoneWeightsPanel(Studio& studio) {
    auto* panel = new QWidget;
    auto* model = new ZoneWeightsModel(studio, panel);
    auto* table = new QTableView;
    table->setAccessibleName("Zone weights");
    table->setModel(model);
    table->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::SelectedClicked |
                           QAbstractItemView::EditKeyPressed | QAbstractItemView::AnyKeyPressed);
    table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    const QFontMetrics font = table->fontMetrics();
    table->verticalHeader()->setMinimumSectionSize(0);
    table->verticalHeader()->setDefaultSectionSize(font.height() + 4);
    table->horizontalHeader()->setDefaultSectionSize(font.horizontalAdvance("forehead right"));
    QFont small = table->font();
    small.setPointSizeF(small.pointSizeF() * 0.86);
    table->horizontalHeader()->setFont(small);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignCenter |
                                                   Qt::Alignment(Qt::TextWordWrap));
    table->horizontalHeader()->setFixedHeight(2 * font.height() + 6);
    table
        ->addAction(
            "Clear", QKeySequence::Delete, table,
            [table, model] { model->clearCells(table->selectionModel()->selectedIndexes()); })
        ->setShortcutContext(Qt::WidgetShortcut);

    auto* allShapes = new QCheckBox("All shapes", table); // in the corner between the headers
    allShapes->setGeometry(2, 0, allShapes->sizeHint().width(),
                           table->horizontalHeader()->height());
    table->setCornerButtonEnabled(false);
    table->verticalHeader()->setMinimumWidth(allShapes->width() + 6);
    allShapes->setToolTip(
        plainTip("Otherwise a shape has a row only while it drives a zone or its slider is up."));
    QObject::connect(allShapes, &QCheckBox::toggled, model, &ZoneWeightsModel::setShowsAllShapes);
    QLabel* hint = newHint("Raise a shape's slider or make an expression, and it gets a row here.");

    QWidget* empty = newEmptyState(
        "Add a zone in the Zones panel. Here you then say how much each expression shows it.");

    QVBoxLayout* layout = newColumn(panel);
    layout->addWidget(empty, 1);
    layout->addWidget(table, 1);
    layout->addWidget(hint);
    studio.observe(panel, Change::Zones | Change::Controls | Change::Pose, [=, &studio] {
        const bool hasZones = !studio.character().zones.empty();
        empty->setVisible(!hasZones);
        table->setVisible(hasZones);

        hint->setVisible(hasZones && model->rowCount({}) == 1);
    });
    studio.observeEditor(table, [&studio, table, model, shown = studio.editor().zone]() mutable {
        if (const std::optional<std::size_t> zone = studio.editor().zone;
            std::exchange(shown, zone) != zone && zone) {
            table->scrollTo(model->index(std::max(table->rowAt(0), 0), int(*zone)));
        }
    });
    return panel;
}

} // namespace furrow
