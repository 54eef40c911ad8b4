// The form for one part: its role, its material and its maps.
#include "model/base/core/phrase.h"
#include "model/character/operations/finish_operations.h"
#include "model/character/operations/part_operations.h"
#include "model/character/surface/material.h"
#include "model/import/operations/import_operations.h"
#include "widgets/character/inspectors.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/colour_button.h"
#include "widgets/controls/file_slot.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QtMath>

namespace furrow {
namespace {

/// Empty for a picture that simply lies on the first UV set.
QString describePlacement(const TexturePlacement& placement) {
    QStringList facts;
    if (placement.uvSet > 0) {
        facts.append(phrase("On UV set %1", placement.uvSet + 1));
    }
    if (placement.fromUv() != TexturePlacement().fromUv()) {
        facts.append(phrase("Scaled by %1 × %2, turned by %3° and moved by %4, %5",
                            placement.scale.x(), placement.scale.y(),
                            qRadiansToDegrees(placement.rotation), placement.offset.x(),
                            placement.offset.y()));
    }
    if (placement.wraps != TexturePlacement().wraps) {
        facts.append(textureWraps[std::size_t(std::ranges::max(placement.wraps))].label);
    }
    return facts.join(". ");
}

bool hasMap(const Part& part, MapKind kind) {
    return !part.texture(kind).tiles.empty();
}

class PartInspector : public QWidget {
public:
    PartInspector(Studio& studio, PartId part)
        : m_studio(studio), m_part(part), m_layout(newColumn(this)) {
        addRole();
        auto* colour =
            new ColourButton(studio, "Part Colour", "Multiplies the albedo map.",
                             [part](Colour value) { return op::setPartColour(part, value); });
        follow([colour](const Part& now) { colour->setColour(now.colour); });
        m_layout->addWidget(newLabelledRow("Colour", colour));
        for (const auto& kind : mapKinds) {
            addTexture(kind);
        }
        addFlag(
            "Normal map has green down",
            "For DirectX-style maps. Tick it if bumps look like dents under light from above.",
            [](const Part& now) { return now.greenAxis == GreenAxis::Down; },
            [part](bool down) {
                return op::setGreenAxis(part, down ? GreenAxis::Down : GreenAxis::Up);
            });
        addFactors();
        addAlpha();
        addFlag(
            "Double-sided", op::setDoubleSided.info().help,
            [](const Part& now) { return now.finish.isDoubleSided; },
            [part](bool on) { return op::setDoubleSided(part, on); });
        if (!studio.character().mesh().colours.empty()) {
            addFlag(
                "Vertex colours", op::showVertexColours.info().help,
                [](const Part& now) { return now.finish.showsVertexColours; },
                [part](bool on) { return op::showVertexColours(part, on); });
        }
        QPushButton* strands = newOperationButton(
            studio, {op::drawStrands, [this] { m_studio.run(op::drawStrands(m_part)); }});
        m_layout->addWidget(strands);
        follow([strands](const Part& now) { strands->setVisible(now.role == PartRole::HairCard); });
        m_layout->addStretch();
    }

private:
    void follow(const std::function<void(const Part&)>& show) {
        m_studio.observeItems(
            this, [this](const ChangedItems& items) { return items.parts.contains(m_part); },
            [this, show] {
                const std::vector<Part>& parts = m_studio.character().parts;
                if (const std::optional<std::size_t> index = indexOfId(parts, m_part)) {
                    show(parts[*index]);
                }
            });
    }

    /// A control shows only while it has an effect.
    void addRow(QWidget* row, const std::function<bool(const Part&)>& acts) {
        m_layout->addWidget(row);
        follow([row, acts](const Part& now) { row->setVisible(acts(now)); });
    }

    void addFlag(const QString& label, const QString& tip,
                 const std::function<bool(const Part&)>& isOn,
                 const std::function<Call(bool)>& call) {
        auto* box = new QCheckBox(label);
        box->setToolTip(plainTip(tip));
        follow([box, isOn](const Part& now) { box->setChecked(isOn(now)); });
        connect(box, &QCheckBox::clicked, this, [this, call](bool on) { m_studio.run(call(on)); });
        m_layout->addWidget(box);
    }

    NumberSlider* newSlider(const char* label, float most, float usual,
                            const Op<PartId, float>& operation,
                            const std::function<float(const Part&)>& value) {
        auto* slider = new NumberSlider(label, {0, most}, usual, operation.info().help);
        slider->setObjectName(label);
        follow([slider, value](const Part& now) { slider->setValue(value(now)); });
        slider->runOperation(m_studio, [&operation, part = m_part](float chosen) {
            return operation(part, chosen);
        });
        return slider;
    }

    void addFactors() {
        const auto roughness = [](const Part& now) {
            return now.finish.roughness.value_or(std::sqrt(alphaFromGloss(plainGloss)));
        };
        addRow(newSlider("Roughness", 1, 1, op::setPartRoughness, roughness), [](const Part& now) {
            return takesOwnRoughness(now) ||
                   (hasMap(now, MapKind::Roughness) && now.role != PartRole::Eye);
        });
        addRow(newSlider("Metal", 1, 0, op::setPartMetal,
                         [](const Part& now) { return now.finish.metal; }),
               [](const Part& now) { return now.role == PartRole::Plain; });
        addRow(newSlider("Normal strength", 2, 1, op::setNormalStrength,
                         [](const Part& now) { return now.finish.normalStrength; }),
               [](const Part& now) { return hasMap(now, MapKind::Normal); });
        addRow(newSlider("Occlusion strength", 1, 1, op::setOcclusionStrength,
                         [](const Part& now) { return now.finish.occlusionStrength; }),
               [](const Part& now) { return hasMap(now, MapKind::Occlusion); });
        auto* emission = new ColourButton(
            m_studio, "Part Emission", op::setPartEmission.info().help,
            [part = m_part](Colour value) { return op::setPartEmission(part, value); });
        follow([emission](const Part& now) { emission->setColour(now.finish.emission); });
        m_layout->addWidget(newLabelledRow("Emitted", emission));
    }

    void addAlpha() {
        m_layout->addWidget(newSlider("Opacity", 1, 1, op::setPartOpacity,
                                      [](const Part& now) { return now.opacity; }));
        QComboBox* mode = newTermBox("Alpha", op::setAlphaMode.info().help, alphaModes);
        follow([mode](const Part& now) { mode->setCurrentIndex(int(now.finish.alphaMode)); });
        connect(mode, &QComboBox::activated, this,
                [this](int index) { m_studio.run(op::setAlphaMode(m_part, AlphaMode(index))); });
        m_layout->addWidget(newLabelledRow("Alpha", mode));
        addRow(newSlider("Cutoff", 1, Finish().alphaCutoff, op::setAlphaCutoff,
                         [](const Part& now) { return now.finish.alphaCutoff; }),
               &Part::isCutOut);
    }

    void addRole() {
        QComboBox* role =
            newTermBox("Role", "What the part is. Only skin takes wrinkles and paint.", partRoles);
        role->setObjectName("role");
        follow([role](const Part& now) { role->setCurrentIndex(int(now.role)); });
        connect(role, &QComboBox::activated, this,
                [this](int index) { m_studio.run(op::setPartRole(m_part, PartRole(index))); });
        m_layout->addWidget(newLabelledRow("Role", role));
    }

    void addTexture(const Term<MapKind>& term) {
        const MapKind kind = term.value;
        auto* slot = new FileSlot(
            phrase("%1 Map", term.label), "For UDIM tiles, choose any one of them.",
            [&studio = m_studio, part = m_part, kind](const QString& path) {
                studio.run(op::loadTexture(path, kind, part));
            },
            [this, kind] { m_studio.run(op::removeTexture(m_part, kind)); });
        follow([slot, kind](const Part& now) { slot->setTexture(now.texture(kind)); });
        addRow(newLabelledRow(term.label, slot), [kind](const Part& now) {
            return kind != MapKind::Metal || now.role == PartRole::Plain;
        });
        QLabel* placement = newHint();
        follow([placement, kind](const Part& now) {
            placement->setText(describePlacement(now.texture(kind).use.placement));
        });
        addRow(placement,
               [kind](const Part& now) { return !now.texture(kind).use.placement.isPlain(); });
    }

    Studio& m_studio;
    PartId m_part;
    QVBoxLayout* m_layout;
};

} // namespace

QWidget* newPartInspector(Studio& studio, PartId part) {
    return new PartInspector(studio, part);
}

} // namespace furrow
