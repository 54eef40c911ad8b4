#include "widgets/panels/inspectors.h"

#include "model/character/edits.h"
#include "model/core/phrase.h"
#include "model/import/units.h"
#include "model/look/strand_texture.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/colour_button.h"
#include "widgets/controls/file_slot.h"
#include "widgets/controls/number_slider.h"
#include "widgets/studio/asset_loading.h"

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
        studio.edit("Change Unit", [&](Character& character) {
            setUnit(character, lengthUnits[index].millimetres);
        });
    });
    return box;
}

class PartInspector : public QWidget {
public:
    PartInspector(Studio& studio, std::size_t part)
        : m_studio(studio), m_part(part), m_layout(newColumn(this)) {
        addRole();
        auto* colour = new ColourButton(
            studio, "Part Colour", "Multiplies the albedo map.",
            [part](Character& character, Colour value) { character.parts[part].colour = value; });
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
            edit("Green Axis",
                 [=](Part& now) { now.greenAxis = down ? GreenAxis::Down : GreenAxis::Up; });
        });
        m_layout->addWidget(green);

        auto* opacity = new NumberSlider("Opacity", {0, 1}, 1,
                                         "Below 1, the part is blended over what is behind it.");
        follow([opacity](const Part& now) { opacity->setValue(now.opacity); });
        opacity->editDocument(studio, "Part Opacity", [part](Character& character, float value) {
            character.parts[part].opacity = value;
        });
        m_layout->addWidget(opacity);
        QPushButton* strands = newButton(
            "Draw Strands", "Gives the cards a procedural texture of hairs, in the part's colour.",
            [this] {
                m_studio.edit("Draw Strands",
                              [&](Character& character) { growStrands(character, m_part); });
            });
        m_layout->addWidget(strands);
        follow([strands](const Part& now) { strands->setVisible(now.role == PartRole::HairCard); });
        m_layout->addStretch();
    }

private:
    void follow(const std::function<void(const Part&)>& show) {
        m_studio.observe(this, Change::Parts, [this, show] {
            if (m_part < m_studio.character().parts.size()) {
                show(m_studio.character().parts[m_part]);
            }
        });
    }

    void edit(const QString& name, const std::function<void(Part&)>& change) {
        m_studio.edit(name, [&](Character& character) { change(character.parts[m_part]); });
    }

    void addRole() {
        QComboBox* role =
            newTermBox("Role", "What the part is. Only skin takes wrinkles and paint.", partRoles);
        role->setObjectName("role");
        follow([role](const Part& now) { role->setCurrentIndex(int(now.role)); });
        connect(role, &QComboBox::activated, this, [this](int index) {
            edit("Part Role", [=](Part& now) { now.role = PartRole(index); });
        });
        m_layout->addWidget(newLabelledRow("Role", role));
    }

    void addTexture(const Term<MapKind>& term) {
        const MapKind kind = term.value;
        auto* slot = new FileSlot(
            phrase("%1 Map", term.label), "For UDIM tiles, choose any one of them.",
            [&studio = m_studio, part = m_part, kind](const QString& path) {
                loadPartTexture(studio, part, kind, path);
            },
            [this, kind] {
                edit("Remove Texture", [=](Part& now) { assignTexture(now, kind, {}); });
            });
        follow([slot, kind](const Part& now) { slot->setTexture(now.texture(kind)); });
        m_layout->addWidget(newLabelledRow(term.label, slot));
    }

    Studio& m_studio;
    std::size_t m_part;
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
    layout->addWidget(newButton("Scale to Life Size",
                                "Gives the skull, or a whole body, an average adult's size.",
                                [&studio] { studio.edit("Scale to Life Size", scaleToLifeSize); }));
    layout->addStretch();
    return form;
}

QWidget* newPartInspector(Studio& studio, std::size_t part) {
    return new PartInspector(studio, part);
}

QWidget* newBoneInspector(Studio& studio, const QString& bone) {
    auto* form = new QWidget;
    QVBoxLayout* layout = newColumn(form);
    studio.changeDesk([&](Desk& desk) { desk.bone = bone; });
    const std::array labels{"Nod (X)", "Turn (Y)", "Tilt (Z)"};
    for (int axis = 0; axis < 3; ++axis) {
        auto* slider = new NumberSlider(labels[axis], {-120, 120, 0, "°"}, 0,
                                        "Turns the bone about the character's axis.");
        slider->setTypedLimits(-360, 360);
        studio.observe(slider, Change::Pose, [&studio, slider, bone, axis] {
            slider->setValue(valueOf(studio.character().pose.turns, bone)[axis]);
        });
        slider->editDocument(studio, "Turn " + bone,
                             [bone, axis](Character& character, float degrees) {
                                 QVector3D turn = valueOf(character.pose.turns, bone);
                                 turn[axis] = degrees;
                                 setValue(character.pose.turns, bone, turn);
                             });
        layout->addWidget(slider);
    }
    layout->addStretch();
    return form;
}

} // namespace furrow
