// Controls made from the settings' descriptions.
#pragma once

#include "widgets/studio/studio.h"

class QComboBox;
class QVBoxLayout;

namespace furrow {

QComboBox* newChoiceBox(const QString& name, const QString& help, const QStringList& labels);

/// An item's index is its enum's value.
template <class Enum, std::size_t Count>
QComboBox* newTermBox(const QString& name, const QString& help,
                      const std::array<Term<Enum>, Count>& terms) {
    QStringList labels;
    for (const Term<Enum>& term : terms) {
        labels.append(term.label);
    }
    return newChoiceBox(name, help, labels);
}

/// A control beside its label.
QWidget* newLabelledRow(const QString& label, QWidget* control);

/// One group of settings under a heading. If the group has an "enabled" switch, that is the
/// heading, and the rest folds away while it is off. Each control's object name is its key.
/// Returns the layout of the body, for a panel to add to.
QVBoxLayout* addSettingGroup(QVBoxLayout& panel, Studio& studio, const QString& group,
                             const QString& heading = {});

} // namespace furrow
