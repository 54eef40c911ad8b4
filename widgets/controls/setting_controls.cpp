#include "widgets/controls/setting_controls.h"

#include "model/character/document/changes.h"
#include "model/character/operations/setting_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/colour_button.h"
#include "widgets/controls/number_slider.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

namespace furrow {
namespace {

class SettingControl {
public:
    SettingControl(Studio& studio, const SettingSpec& spec, const QString& heading)
        : m_studio(studio), m_spec(spec),
          m_name(heading == spec.label ? heading : heading + ": " + spec.label) {}

    QWidget* operator()(bool /*type*/) const {
        auto* box = named(new QCheckBox(m_spec.label));
        box->setToolTip(plainTip(m_spec.help));
        follow<bool>(box, [box](bool on) { box->setChecked(on); });
        QObject::connect(box, &QCheckBox::clicked, box, [*this](bool on) { set(on); });
        return box;
    }

    QWidget* operator()(float fallback) const {
        auto* slider = named(new NumberSlider(m_spec.label, m_spec.range, fallback, m_spec.help));
        follow<float>(slider, [slider](float value) { slider->setValue(value); });
        slider->runOperation(m_studio,
                             [&spec = m_spec](float value) { return setSetting(spec, value); });
        return slider;
    }

    QWidget* operator()(Colour fallback) const {
        auto* button = named(
            new ColourButton(m_studio, m_name, m_spec.help + " Right-click to reset it.",
                             [&spec = m_spec](Colour colour) { return setSetting(spec, colour); }));
        follow<Colour>(button, [button](Colour colour) { button->setColour(colour); });
        button->setContextMenuPolicy(Qt::ActionsContextMenu);
        button->addAction("Reset", button, [*this, fallback] { set(fallback); });
        return newLabelledRow(m_spec.label, button);
    }

    QWidget* operator()(Choice /*type*/) const {
        auto* box = named(new QComboBox);
        for (const ChoiceOption& option : m_spec.options) {
            box->addItem(option.label);
        }
        box->setAccessibleName(m_name);
        box->setToolTip(plainTip(m_spec.help));
        follow<Choice>(box, [box](Choice choice) { box->setCurrentIndex(choice.index); });
        QObject::connect(box, &QComboBox::activated, box,
                         [*this](int index) { set(Choice{index}); });
        return newLabelledRow(m_spec.label, box);
    }

    template <class Value>
    void follow(QObject* control, const std::function<void(Value)>& show) const {
        m_studio.observeItems(
            control,
            [index = m_spec.index](const ChangedItems& items) {
                return items.settings.contains(index);
            },
            [*this, show] { show(std::get<Value>(m_studio.character().settings.value(m_spec))); });
    }

private:
    template <class Control>
    Control* named(Control* control) const {
        control->setObjectName(m_spec.key);
        return control;
    }

    void set(const SettingValue& value) const { m_studio.run(setSetting(m_spec, value)); }

    Studio& m_studio;
    const SettingSpec& m_spec;
    QString m_name;
};

} // namespace

QVBoxLayout* addSettingGroup(QVBoxLayout& panel, Studio& studio, const QString& group,
                             const QString& heading) {
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    QString title = heading;
    if (!heading.isEmpty()) {
        panel.addWidget(newHeading(heading));
    }
    for (const SettingSpec& spec : allSettings()) {
        if (spec.group() != group) {
            continue;
        }
        const bool isSwitch = spec.key.endsWith(".enabled");
        title = isSwitch ? spec.label : title;
        const SettingControl maker(studio, spec, title);
        QWidget* control = std::visit(maker, spec.fallback);
        if (isSwitch) {
            control->setProperty("role", "heading");
            panel.addWidget(control);
            panel.addWidget(body);
            maker.follow<bool>(body, [body](bool on) { body->setVisible(on); });
        } else {
            layout->addWidget(control);
        }
    }
    if (!heading.isEmpty()) {
        panel.addWidget(body);
    }
    return layout;
}

} // namespace furrow
