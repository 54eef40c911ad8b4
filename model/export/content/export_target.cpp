#include "model/export/content/export_target.h"

#include "model/base/core/error.h"
#include "model/base/settings/setting_text.h"

namespace furrow {
namespace {

const SettingSpec& targetSetting() {
    return allSettings()[setting::exportTarget.index];
}

} // namespace

QString ExportTarget::label() const {
    return std::ranges::find(targetSetting().options, QString(key), &ChoiceOption::key)->label;
}

const ExportTarget& exportTargetOf(const Settings& settings) {
    const QString& key = targetSetting().options[settings[setting::exportTarget].index].key;
    for (const ExportTarget* target : registry<ExportTarget>()) {
        if (key == target->key) {
            return *target;
        }
    }
    throw Error(phrase("This Furrow was built without the export target \"%1\".", key));
}

void chooseExportTarget(Settings& settings, const QString& key) {
    settings.setValue(targetSetting(), parseSetting(targetSetting(), key));
}

} // namespace furrow
