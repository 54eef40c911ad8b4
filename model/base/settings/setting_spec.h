// The description of a setting, from which its control, its place in the project file, `furrow set`
// and its row in the manual are made.
#pragma once

#include "model/base/core/colour.h"

#include <QStringList>

#include <variant>
#include <vector>

namespace furrow {

struct NumberRange {
    float minimum = 0;
    float maximum = 1;
    int decimals = 2; ///< shown by controls
    QString unit;
};

/// One of a setting's options, by index.
struct Choice {
    int index = 0;
    bool operator==(const Choice&) const = default;
};

struct ChoiceOption {
    QString key;
    QString label;
};

using SettingValue = std::variant<bool, float, Colour, Choice>;

struct SettingSpec {
    QString key; ///< "group.name"; public, so it never changes
    QString label;
    QString help;
    SettingValue fallback; ///< the default, which also fixes the type
    NumberRange range;
    std::vector<ChoiceOption> options;
    std::size_t index = 0; ///< in allSettings()

    QString group() const { return key.section('.', 0, 0); }
};

/// A typed handle, as catalogue.h lists them. T is bool, float, Colour or an enum.
template <class T>
struct Setting {
    std::size_t index = 0;
};

} // namespace furrow
