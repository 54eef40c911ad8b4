#include "widgets/character/inspectors.h"

#include "model/base/core/phrase.h"
#include "model/base/mesh/units.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/operations/finish_operations.h"
#include "model/character/operations/part_operations.h"
#include "model/character/operations/pose_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"

#include <QBoxLayout>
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
    QPushButton* pose = newOperationButton(studio, {op::defaultPose});
    QPushButton* smooth = newOperationButton(studio, {op::smoothNormals});
    layout->addWidget(pose);
    layout->addWidget(smooth);
    studio.observe(form, Change::Geometry, [&studio, pose, smooth] {
        pose->setVisible(studio.character().defaultPose != Pose());
        smooth->setVisible(!studio.character().mesh().normals.empty());
    });
    layout->addStretch();
    return form;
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
    for (int axis = 0; axis < 3; ++axis) {
        auto* slider = new NumberSlider(phrase("Scale %1", QString("XYZ").mid(axis, 1)), {0, 2}, 1,
                                        "Scales the bone along its own axis.");
        const auto scale = [&studio, bone] {
            return valueOf(studio.character().pose.stretches, bone) + QVector3D(1, 1, 1);
        };
        slider->setTypedLimits(-100, 100);
        studio.observe(slider, Change::Pose,
                       [slider, scale, axis] { slider->setValue(scale()[axis]); });
        slider->runOperation(studio, [scale, bone, axis](float factor) {
            QVector3D all = scale();
            all[axis] = factor;
            return op::scaleBone(bone, all);
        });
        layout->addWidget(slider);
    }
    layout->addStretch();
    return form;
}

QWidget* newObjectInspector(const Character& character, std::size_t index) {
    const SceneObject& object = character.objects[index];
    const Mesh& mesh = character.mesh();
    std::set<Index> parts;
    for (std::size_t polygon = 0; polygon < mesh.polygonObjects.size(); ++polygon) {
        if (mesh.polygonObjects[polygon] == index) {
            parts.insert(mesh.polygons[polygon].part);
        }
    }
    QStringList partNames;
    for (const Index part : parts) {
        partNames.append(character.parts[part].name);
    }
    QStringList lines{counted(std::ranges::count(mesh.polygonObjects, index), "polygon")};
    for (const auto& [label, names] :
         {std::pair("Parts", partNames),
          {"UV sets", object.uvSets},
          {"Vertex colours", object.colourSets},
          {"Carried by", QStringList(character.nameOf(object.bone))}}) {
        if (!names.join(QString()).isEmpty()) {
            lines.append(phrase("%1: %2", label, names.join(", ")));
        }
    }
    auto* form = new QWidget;
    QVBoxLayout* layout = newColumn(form);
    layout->addWidget(newHint(lines.join('\n')));
    layout->addStretch();
    return form;
}

} // namespace furrow
