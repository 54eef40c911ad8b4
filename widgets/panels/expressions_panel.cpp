// Sliders for the expressions and shapes, with a filter.
#include "model/character/edits.h"
#include "model/core/names.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/panels/panels.h"
#include "widgets/studio/asset_loading.h"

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
        tools->addWidget(newIconButton("add", "New expression",
                                       "Makes an expression of the present pose.",
                                       [this] { addExpression(); }));
        tools->addWidget(newIconButton(
            "reset", "Neutral pose", "Puts every slider and bone back to zero.", [&studio] {
                studio.edit("Neutral Pose", [](Character& character) { character.pose = {}; });
            }));
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_list, 1);

        studio.observe(this, Change::Controls, [this] { rebuild(); });
        studio.observe(this, Change::Pose, [this] { showPose(); });
    }

private:
    struct Row {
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
            m_studio.edit("New Expression",
                          [&](Character& character) { addExpressionFromPose(character, name); });
        }
    }

    QToolButton* newExpressionMenu(std::size_t index, const QString& name) {
        QToolButton* button = newIconButton("more", name + " options",
                                            "Rename, update or remove the expression.", {});
        auto* menu = new QMenu(button);
        menu->addAction("Rename…", this, [this, index, name] {
            if (const QString typed = QInputDialog::getText(this, "Rename Expression",
                                                            "Name:", QLineEdit::Normal, name);
                !typed.isEmpty()) {
                m_studio.edit("Rename Expression", [&](Character& character) {
                    renameExpression(character, index, typed);
                });
            }
        });
        menu->addAction("Update from the Present Pose", this, [this, index] {
            m_studio.edit("Update Expression", [&](Character& character) {
                updateExpressionFromPose(character, index);
            });
        });
        menu->addAction("Remove", this, [this, index] {
            m_studio.edit("Remove Expression",
                          [&](Character& character) { removeExpression(character, index); });
        });
        connect(button, &QToolButton::clicked, menu,
                [button, menu] { menu->popup(button->mapToGlobal(button->rect().bottomLeft())); });
        return button;
    }

    void addRow(QVBoxLayout& list, const QString& name, QWidget* extra) {
        auto* slider = new NumberSlider(
            name, {0, 1}, 0,
            name + ": its weight in the pose. Type a number to go beyond the bar.");
        slider->setObjectName(name);
        slider->setTypedLimits(-2, 2);
        slider->editDocument(m_studio, "Pose " + name, [name](Character& character, float weight) {
            setValue(character.pose.weights, name, weight);
        });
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
        m_rows.push_back({name, row, slider});
    }

    void rebuild() {
        const Character& character = m_studio.character();
        m_rows.clear();
        auto* content = new QWidget;
        QVBoxLayout* list = newColumn(content);
        list->setContentsMargins({});
        for (std::size_t index = 0; index < character.expressions.size(); ++index) {
            addRow(*list, character.expressions[index].name,
                   newExpressionMenu(index, character.expressions[index].name));
        }
        if (character.expressions.empty() && !character.shapes.empty()) {
            list->addWidget(newHint("Pose the shapes, then press + to make an expression."));
        }
        list->addWidget(newHeading("Shapes"));
        for (const Shape& shape : character.shapes) {
            addRow(*list, shape.name, nullptr);
        }
        if (character.shapes.empty()) {
            list->addWidget(
                newHint("There are none. Add a folder of meshes that have this one's topology."));
        }
        list->addWidget(
            newButton("Add Shapes…", "Each mesh in a folder becomes a shape of its name.", [this] {
                if (const QString folder = chooseFolder(this, "Add a Folder of Shapes");
                    !folder.isEmpty()) {
                    loadShapeFolder(m_studio, folder);
                }
            }));
        list->addStretch();
        m_list->takeWidget()->deleteLater(); // one of its menus may be what caused this
        m_list->setWidget(content);
        showPose();
        applyFilter();
    }

    void showPose() {
        for (const Row& row : m_rows) {
            row.slider->setValue(valueOf(m_studio.character().pose.weights, row.name));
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
