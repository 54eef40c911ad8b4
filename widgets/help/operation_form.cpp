#include "widgets/help/operation_form.h"

#include "model/base/core/error.h"
#include "model/base/settings/setting_text.h"
#include "model/character/scripting/script.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace furrow {
namespace {

class OperationForm : public QDialog {
public:
    OperationForm(Studio& studio, const Operation& operation, QWidget* parent)
        : QDialog(parent), m_studio(studio), m_operation(operation) {
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowTitle(operation.info().label);
        setMinimumWidth(26 * fontMetrics().height());
        auto* form = new QFormLayout;
        for (const Parameter& parameter : operation.parameters()) {
            QString label = QString(parameter.name).replace('_', ' ');
            label[0] = label[0].toUpper();
            QWidget* field = newField(parameter);
            field->setAccessibleName(label);
            field->setToolTip(plainTip(describeParameter(parameter)));
            form->addRow(label, field);
        }
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        buttons->button(QDialogButtonBox::Ok)->setText("Run");
        connect(buttons, &QDialogButtonBox::accepted, this, [this] { runOperation(); });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        QVBoxLayout& column = *newColumn(this);
        column.addWidget(newHint(operation.info().help));
        column.addLayout(form);
        column.addWidget(m_failure);
        column.addWidget(buttons);
    }

private:
    /// What is selected in the window, or else the default.
    QString likelyText(const Parameter& parameter) const {
        const Character& character = m_studio.character();
        if (!parameter.fallback.empty()) {
            return textOf(parameter.write(parameter.fallback, character));
        }
        switch (parameter.kind) {
        case ParameterKind::Zone:
            return nameOfId(character.zones, m_studio.zoneId());
        case ParameterKind::Layer:
            return character.nameOf(m_studio.layerId());
        case ParameterKind::Bone:
            return character.nameOf(m_studio.editor().bone);
        case ParameterKind::Clip:
            return character.nameOf(m_studio.player().clipId());
        default:
            return {};
        }
    }

    QWidget* newField(const Parameter& parameter) {
        QStringList options = parameter.kind == ParameterKind::Flag
                                  ? QStringList{"true", "false"}
                                  : parameter.options(m_studio.character());
        if (!options.isEmpty() && !parameter.isList) {
            auto* box = new QComboBox;
            box->addItems(parameter.isOptional && parameter.fallback.empty()
                              ? QStringList("") + options
                              : options);
            box->setCurrentText(likelyText(parameter));
            m_texts.emplace_back([box] { return box->currentText(); });
            return box;
        }
        auto* line = new QLineEdit(likelyText(parameter));
        line->setPlaceholderText(parameter.describeValues());
        const bool isFolder = parameter.kind == ParameterKind::Folder;
        if (isFolder || parameter.kind == ParameterKind::File ||
            parameter.kind == ParameterKind::Path) {
            connect(line->addAction(themeIcon("open"), QLineEdit::TrailingPosition),
                    &QAction::triggered, line, [this, line, isFolder] {
                        const QString path = isFolder
                                                 ? chooseFolder(this, windowTitle())
                                                 : chooseFile(this, windowTitle(), "Files", {"*"});
                        line->setText(path.isEmpty() ? line->text() : path);
                    });
        }
        m_texts.emplace_back([line] { return line->text(); });
        return line;
    }

    /// The form stays open until its values can be taken.
    void runOperation() {
        QJsonObject values;
        for (std::size_t index = 0; index < m_texts.size(); ++index) {
            if (const QString text = m_texts[index](); !text.isEmpty()) {
                values[m_operation.parameters()[index].name] = text;
            }
        }
        try {
            const Call call = m_operation.callFrom(values, m_studio.character());
            call.check(m_studio.character());
            accept();
            m_studio.run(call);
        } catch (const Error& error) {
            m_failure->setText(error.message());
        }
    }

    Studio& m_studio;
    const Operation& m_operation;
    std::vector<std::function<QString()>> m_texts; ///< one for each parameter
    QLabel* m_failure = newWarning();
};

} // namespace

void askAndRun(Studio& studio, const Operation& operation, QWidget* parent) {
    if (operation.parameters().empty()) {
        studio.run(operation.callFrom({}, studio.character()));
    } else {
        (new OperationForm(studio, operation, parent))->open();
    }
}

} // namespace furrow
