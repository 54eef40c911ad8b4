// The values of all settings, and the descriptions from which their controls, their place in the
// project file, `furrow set` and their rows in the manual are made.
#pragma once

#include "model/core/colour.h"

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

/// Every setting, in the order of declaration.
const std::vector<SettingSpec>& allSettings();

class Settings {
public:
    /// All defaults.
    Settings();

    const SettingValue& value(const SettingSpec& spec) const { return m_values[spec.index]; }
    void setValue(const SettingSpec& spec, const SettingValue& value) {
        m_values[spec.index] = value;
    }

    template <class T>
    T operator[](Setting<T> setting) const {
        if constexpr (std::is_enum_v<T>) {
            return T(std::get<Choice>(m_values[setting.index]).index);
        } else {
            return std::get<T>(m_values[setting.index]);
        }
    }

    template <class T>
    void set(Setting<T> setting, std::type_identity_t<T> value) {
        if constexpr (std::is_enum_v<T>) {
            m_values[setting.index] = Choice{int(value)};
        } else {
            m_values[setting.index] = value;
        }
    }

    bool operator==(const Settings&) const = default;

private:
    std::vector<SettingValue> m_values;
};

inline Settings::Settings() {
    for (const SettingSpec& spec : allSettings()) {
        m_values.push_back(spec.fallback);
    }
}

} // namespace furrow
