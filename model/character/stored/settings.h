// The values of all settings.
#pragma once

#include "model/base/core/colour.h"
#include "model/base/settings/setting_spec.h"

#include <QStringList>

#include <variant>
#include <vector>

namespace furrow {

/// Every setting, in the order of declaration.
const std::vector<SettingSpec>& allSettings();
/// Throws an Error that lists the nearest keys if there is none.
const SettingSpec& settingNamed(const QString& key);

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
