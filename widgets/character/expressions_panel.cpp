// Sliders for the expressions and shapes, with a filter.
#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/operations/pose_operations.h"
#include "model/import/operations/import_operations.h"
#include "widgets/character/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/studio/studio.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

namespace furrow {
namespace {

class ExpressionsPanel : public QWidget {
public:
    explicit ExpressionsPanel(Studio& studio)
        : m_studio(studio), m_filter(new QLineEdit), m_list(newScrollArea(new QWidget)) {
        m_filter->setPlaceholderText("Filter");
        m_filter->setAccessibleName("Filter");
        m_filter->setToolTip(plainTip("Shows only the names that contain all of these words."));
        m_filter->setClearButtonEnabled(true);
        connect(m_filter, &QLineEdit::textChanged, this, [this] { applyFilter(); });

        auto* tools = new QHBoxLayout;
        tools->addWidget(m_filter, 1);
        tools->addWidget(newOperationIcon(
            studio, "add", {op::addExpression, [this] { addExpression(); }, "New expression"}));
        tools->addWidget(newOperationIcon(studio, "reset", {op::resetPose, {}, "Neutral pose"}));
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_list, 1);

        studio.observe(this, Change::Controls, [this] { rebuild(); });
        studio.observe(this, Change::Pose, [this] { showPose(); });
    }

private:
    struct Row {
        ControlId control;
        QString name;
        QWidget* widget;
        NumberSlider* slider;
    };

    void addExpression() {
        const QString name =
            QInputDialog::getText(this, "New Expression",
                                  "Name the present pose:", QLineEdit::Normal,
                                  uniqueName("Expression", m_studio.character().controlNames()))
                .simplified();
        if (!name.isEmpty()) {
            m_studio.run(op::addExpression(name));
        }
    }

    QToolButton* newExpressionMenu(ControlId expression, const QString& name) {
        QToolButton* button = newIconButton("more", name + " options",
                                            "Rename, update or remove the expression.", {});
        auto* menu = new QMenu(button);
        const auto rename = [this, expression, name] {
            if (const QString typed = QInputDialog::getText(this, "Rename Expression",
                                                            "Name:", QLineEdit::Normal, name);
                !typed.isEmpty()) {
                m_studio.run(op::renameExpression(expression, typed));
            }
        };
        addOperationAction(*menu, m_studio, {op::renameExpression, rename, "Rename…"});
        addOperationAction(*menu, m_studio,
                           {op::updateExpression,
                            [this, expression] { m_studio.run(op::updateExpression(expression)); },
                            "Update from the Present Pose"});
        addOperationAction(*menu, m_studio,
                           {op::removeExpression,
                            [this, expression] { m_studio.run(op::removeExpression(expression)); },
                            "Remove"});
        connect(button, &QToolButton::clicked, menu,
                [button, menu] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
        return button;
    }

    void addRow(QVBoxLayout& list, ControlId control, const QString& name, QWidget* extra) {
        auto* slider = new NumberSlider(
            name, {0, 1}, 0,
            name + ": its weight in the pose. Type a number to go beyond the bar.");
        slider->setObjectName(name);
        slider->setTypedLimits(-2, 2);
        slider->runOperation(m_studio,
                             [control](float weight) { return op::pose(control, weight); });
        QWidget* row = slider;
        if (extra != nullptr) {
            row = new QWidget;
            auto* layout = new QHBoxLayout(row);
            layout->setContentsMargins({});
            layout->setSpacing(0);
            layout->addWidget(slider, 1);
            layout->addWidget(extra);
            extra->setFixedHeight(slider->sizeHint().height());
        }
        list.addWidget(row);
        m_rows.push_back({control, name, row, slider});
    }

    void rebuild() {
        const Character& character = m_studio.character();
        m_rows.clear();
        auto* content = new QWidget;
        QVBoxLayout* list = newColumn(content);
        list->setContentsMargins({});
        for (const Expression& expression : character.expressions) {
            addRow(*list, expression.id, expression.name,
                   newExpressionMenu(expression.id, expression.name));
        }
        if (character.expressions.empty() && !character.shapes.empty()) {
            list->addWidget(newHint("Pose the shapes, then press + to make an expression."));
        }
        list->addWidget(newHeading("Shapes"));
        for (const Shape& shape : character.shapes) {
            addRow(*list, shape.id, shape.name, nullptr);
        }
        if (character.shapes.empty()) {
            list->addWidget(
                newHint("There are none. Add a folder of meshes that have this one's topology."));
        }
        list->addWidget(newOperationButton(m_studio, {op::addShapes,
                                                      [this] {
                                                          if (const QString folder = chooseFolder(
                                                                  this, "Add a Folder of Shapes");
                                                              !folder.isEmpty()) {
                                                              m_studio.run(op::addShapes({folder}));
                                                          }
                                                      },
                                                      "Add Shapes…"}));
        list->addStretch();
        m_list->takeWidget()->deleteLater(); // one of its menus may be what caused this
        m_list->setWidget(content);
        showPose();
        applyFilter();
    }

    void showPose() {
        for (const Row& row : m_rows) {
            row.slider->setValue(valueOf(m_studio.character().pose.weights, row.control));
        }
    }

    void applyFilter() {
        const QStringList words = m_filter->text().split(' ', Qt::SkipEmptyParts);
        for (const Row& row : m_rows) {
            row.widget->setVisible(std::ranges::all_of(words, [&](const QString& word) {
                return row.name.contains(word, Qt::CaseInsensitive);
            }));
        }
    }

    Studio& m_studio;
    QLineEdit* m_filter;
    QScrollArea* m_list;
    std::vector<Row> m_rows;
};

} // namespace

QWidget* newExpressionsPanel(Studio& studio) {
    return new ExpressionsPanel(studio);
}

} // namespace furrow
