#include "widgets/character/inspectors.h"

#include "model/base/core/phrase.h"
#include "model/base/mesh/units.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/operations/part_operations.h"
#include "model/character/operations/pose_operations.h"
#include "model/import/characters/strand_texture.h"
#include "model/import/operations/import_operations.h"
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

namespace furrow {
namespace {

QString describeSize(const Character& character) {
    const QVector3D size = character.surface->bounds().size();
    return phrase("%1 × %2 × %3 mm\n%4 vertices, %5, %6", std::lround(size.x()),
                  std::lround(size.y()), std::lround(size.z()), character.mesh().positions.size(),
                  counted(character.shapes.size(), "shape"),
                  counted(character.bones.size(), "bone"));
}

QComboBox* newUnitBox(Studio& studio) {
    auto* box = new QComboBox;
    box->setObjectName("unit");
    box->setAccessibleName("File's unit");
    box->setToolTip(plainTip("The unit that the mesh file is in. Brushes and scattering work in "
                             "true millimetres, so the size must be right."));
    studio.observe(box, Change::Geometry, [&studio, box] {
        box->clear();
        for (const LengthUnit& unit : lengthUnits) {
            box->addItem(unit.label);
        }
        const QString current = describeUnit(studio.character().millimetresPerUnit);
        box->setPlaceholderText(current);
        box->setCurrentIndex(box->findText(current));
    });
    QObject::connect(box, &QComboBox::activated, box, [&studio](int index) {
        studio.run(op::setUnit(lengthUnits[index].millimetres));
    });
    return box;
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
        auto* green = new QCheckBox("Normal map has green down");
        green->setToolTip(plainTip(
            "For DirectX-style maps. Tick it if bumps look like dents under light from above."));
        follow([green](const Part& now) { green->setChecked(now.greenAxis == GreenAxis::Down); });
        connect(green, &QCheckBox::clicked, this, [this](bool down) {
            m_studio.run(op::setGreenAxis(m_part, down ? GreenAxis::Down : GreenAxis::Up));
        });
        m_layout->addWidget(green);

        auto* opacity = new NumberSlider("Opacity", {0, 1}, 1,
                                         "Below 1, the part is blended over what is behind it.");
        follow([opacity](const Part& now) { opacity->setValue(now.opacity); });
        opacity->runOperation(studio,
                              [part](float value) { return op::setPartOpacity(part, value); });
        m_layout->addWidget(opacity);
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
        m_layout->addWidget(newLabelledRow(term.label, slot));
    }

    Studio& m_studio;
    PartId m_part;
    QVBoxLayout* m_layout;
};

} // namespace

QWidget* newCharacterInspector(Studio& studio) {
    auto* form = new QWidget;
    QVBoxLayout* layout = newColumn(form);
    QLabel* size = newHint();
    studio.observe(size, Change::Geometry | Change::Controls,
                   [&studio, size] { size->setText(describeSize(studio.character())); });
    layout->addWidget(size);
    layout->addWidget(newLabelledRow("File's unit", newUnitBox(studio)));
    layout->addWidget(newOperationButton(studio, {op::scaleToLifeSize}));
    layout->addStretch();
    return form;
}

QWidget* newPartInspector(Studio& studio, PartId part) {
    return new PartInspector(studio, part);
}

QWidget* newBoneInspector(Studio& studio, BoneId bone) {
    auto* form = new QWidget;
    QVBoxLayout* layout = newColumn(form);
    studio.changeEditor([&](EditorState& editor) { editor.bone = bone; });
    const std::array labels{"Nod (X)", "Turn (Y)", "Tilt (Z)"};
    for (int axis = 0; axis < 3; ++axis) {
        auto* slider = new NumberSlider(labels[axis], {-120, 120, 0, "°"}, 0,
                                        "Turns the bone about the character's axis.");
        slider->setTypedLimits(-360, 360);
        studio.observe(slider, Change::Pose, [&studio, slider, bone, axis] {
            slider->setValue(valueOf(studio.character().pose.rotations, bone)[axis]);
        });
        slider->runOperation(studio, [&studio, bone, axis](float degrees) {
            QVector3D rotation = valueOf(studio.character().pose.rotations, bone);
            rotation[axis] = degrees;
            return op::poseBone(bone, rotation, {});
        });
        layout->addWidget(slider);
    }
    layout->addStretch();
    return form;
}

} // namespace furrow
