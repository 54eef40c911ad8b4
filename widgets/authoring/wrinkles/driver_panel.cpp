// What drives the selected zone, and how it responds.
#include "model/authoring/generate/driven_layers.h"
#include "model/authoring/operations/driver_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/character/document/changes.h"
#include "widgets/authoring/wrinkles/curve_editor.h"
#include "widgets/authoring/wrinkles/driver_forms.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QScrollArea>

namespace furrow {
namespace {

class DriverPanel : public QWidget {
public:
    explicit DriverPanel(Studio& studio) : m_studio(studio) {
        QVBoxLayout* body = newColumn(m_body);
        body->setContentsMargins({});
        body->addWidget(newLabelledRow("Driven by", m_kind));
        for (const auto& kind : driverKinds) {
            body->addWidget(m_forms[std::size_t(kind.value)] = newDriverForm(studio, kind.value));
        }
        body->addWidget(m_heat);
        body->addWidget(newLabelledRow("Response", m_curve));
        body->addWidget(new CurveEditor(studio));
        body->addWidget(m_flush);

        body->addStretch();
        QVBoxLayout* layout = newColumn(this);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_body, 1);
        connectControls();
        studio.observeItems(
            this,
            [](const ChangedItems& items) {
                return items.anyZone(ZoneAspect::Drive | ZoneAspect::Display);
            },
            [this] { refresh(); });
        studio.observeEditor(this, [this] { refresh(); });
    }

private:
    void connectControls() {
        connect(m_kind, &QComboBox::activated, this, [this](int index) {
            if (kindOf(m_studio.zone()->driver) != DriverKind(index)) {
                m_studio.run(
                    driverCall(m_studio.zoneId(), freshDriver(m_studio, DriverKind(index))));
            }
        });
        connect(m_curve, &QComboBox::activated, this, [this](int index) {
            m_studio.run(op::setResponse(m_studio.zoneId(), CurveKind(index), {}));
        });
        m_flush->runOperation(
            m_studio, [this](float flush) { return op::setZoneRedness(m_studio.zoneId(), flush); });
        m_heat->setToolTip(plainTip("Shows this zone's weight alone on the skin, from grey at 0 "
                                    "through red to yellow at 1."));
        connect(m_heat, &QCheckBox::clicked, this, [this](bool on) {
            m_studio.changeEditor([on](EditorState& editor) {
                editor.view = on ? DebugView::Zones : DebugView::Final;
                editor.solosZone = on;
            });
        });
    }

    void refresh() {
        const WrinkleZone* zone = m_studio.zone();
        m_empty->setVisible(zone == nullptr);
        m_body->setVisible(zone != nullptr);
        if (zone == nullptr) {
            return;
        }
        for (std::size_t kind = 0; kind < m_forms.size(); ++kind) {
            m_forms[kind]->setVisible(kind == zone->driver.index());
        }
        m_kind->setCurrentIndex(int(zone->driver.index()));
        m_curve->setCurrentIndex(int(zone->curve.kind));
        m_flush->setValue(zone->flush);
        m_heat->setChecked(m_studio.editor().view == DebugView::Zones);
    }

    Studio& m_studio;
    QWidget* m_empty = newEmptyState("Select a zone to choose what drives it.");
    QWidget* m_body = new QWidget;
    QComboBox* m_kind = newTermBox(
        "Driven by", "What gives the zone its weight, besides its column in Zone Weights.",
        driverKinds);
    QComboBox* m_curve =
        newTermBox("Response", "How the zone's weight follows its driver.", curveKinds);
    NumberSlider* m_flush = new NumberSlider(
        "Redness", {-1, 1}, 0,
        "How the zone colours the skin at full weight: above 0 it reddens, below 0 it pales.");
    QCheckBox* m_heat = new QCheckBox("Heat map");
    std::array<QWidget*, driverKinds.size()> m_forms{};
};

} // namespace

QWidget* newDriverPanel(Studio& studio) {
    return newScrollArea(new DriverPanel(studio));
}

} // namespace furrow
