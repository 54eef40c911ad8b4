#include "widgets/authoring/wrinkles/zone_menus.h"

#include "model/authoring/generate/driven_layers.h"
#include "model/authoring/operations/generate_operations.h"
#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/operations/mask_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/scripting/typed_operation.h"
#include "widgets/authoring/wrinkles/driver_forms.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"

#include <QInputDialog>
#include <QMenu>

namespace furrow {
namespace {

/// Nothing if the question is dismissed.
std::optional<QString> chooseName(QWidget* parent, const QString& title, const QString& question,
                                  const QStringList& names, const QString& likely) {
    bool isChosen = false;
    const QString name =
        QInputDialog::getItem(parent, title, question, names,
                              int(std::max<qsizetype>(names.indexOf(likely), 0)), false, &isChosen);
    return isChosen ? std::optional(name) : std::nullopt;
}

/// Asks for a picture, and which skin it is for if the character has several texture sets.
void choosePictureOnSkin(Studio& studio, QWidget* parent, const QString& title,
                         const std::function<void(const QString& path, int textureSet)>& load) {
    const QString path = choosePicture(parent, title);
    std::map<int, QString> sets;
    for (const Part& part : studio.character().parts) {
        if (part.role == PartRole::Skin) {
            sets.try_emplace(part.textureSet, part.name);
        }
    }
    QStringList names;
    for (const auto& set : sets) {
        names.append(set.second);
    }
    if (path.isEmpty()) {
        return;
    }
    if (const auto name = sets.size() > 1
                              ? chooseName(parent, title, "Whose UVs is it laid out in?", names, {})
                              : names.value(0)) {
        load(path, sets.empty() ? 0 : std::next(sets.begin(), names.indexOf(*name))->first);
    }
}

void addMapActions(Studio& studio, QMenu* menu) {
    auto* green = new QAction("Maps Have Green Down (DirectX)", menu);
    green->setCheckable(true);
    const auto add = [&](const QString& text, WrinkleMapKind kind) {
        const auto load = [=, &studio] {
            choosePictureOnSkin(
                studio, menu->parentWidget(), "Load a Map",
                [&](const QString& path, int textureSet) {
                    WrinkleMapOptions options{
                        kind, green->isChecked() ? GreenAxis::Down : GreenAxis::Up, textureSet};
                    bool isAnswered = true;
                    if (kind == WrinkleMapKind::Height &&
                        !path.endsWith(".exr", Qt::CaseInsensitive)) {
                        options.heightSpan = float(QInputDialog::getDouble(
                            menu->parentWidget(), "Load a Height Map",
                            "Millimetres from black to white:", options.heightSpan, 0.01,
                            heightRange, 2, &isAnswered));
                    }
                    if (isAnswered) {
                        studio.run(op::loadLayerMap(path, kind, studio.layerId(), options.greenAxis,
                                                    textureSet, options.heightSpan));
                    }
                });
        };
        addOperationAction(*menu, studio, {op::loadLayerMap, load, text});
    };
    add("Wrinkle Normal Map…", WrinkleMapKind::WrinklesOnly);
    add("Expression Normal Map, Less the Base…", WrinkleMapKind::FullExpression);
    add("Slope Map…", WrinkleMapKind::Slopes);
    add("Difference Map…", WrinkleMapKind::Difference);
    menu->addAction(green);
    menu->addSeparator();
    add("Expression Colour Map, Less the Base…", WrinkleMapKind::Albedo);
    add("Occlusion Map…", WrinkleMapKind::Occlusion);
    add("Height Map…", WrinkleMapKind::Height);
}

void addChannelMenu(Studio& studio, QMenu* menu) {
    QMenu* channels = menu->addMenu("This Zone's Mask From");
    studio.observeEditor(channels,
                         [&studio, channels] { channels->setEnabled(studio.zone() != nullptr); });
    for (const Term<MaskChannel>& entry : maskChannels) {
        channels->addAction(entry.label + QString("…"), [&studio, menu, channel = entry.value] {
            choosePictureOnSkin(
                studio, menu->parentWidget(), "Load a Mask",
                [&](const QString& path, int textureSet) {
                    if (const WrinkleZone* zone = studio.zone()) {
                        studio.run(op::loadMask({zone->id, {}}, path, channel, textureSet));
                    }
                });
        });
    }
}

void addZoneActions(Studio& studio, QMenu& menu, const WrinkleZone& zone) {
    const Character& now = studio.character();
    const ZoneId id = zone.id;
    addOperationAction(
        menu, studio,
        {op::mirrorZone, [&studio, id] { mirrorZone(studio, id); }, "Mirror to the Other Side"});
    QMenu* merge = menu.addMenu("Merge Into");
    for (const WrinkleZone& other : now.zones) {
        if (other.id != id && other.layer == zone.layer) {
            merge->addAction(asMenuText(other.name), [&studio, id, into = other.id] {
                if (studio.run(op::mergeZones(id, into))) {
                    studio.selectZone(indexIn(studio.character().zones, into));
                }
            });
        }
    }
    QMenu* move = menu.addMenu("Move to Layer");
    for (const WrinkleLayer& layer : now.layers) {
        if (layer.id != now.layers[zone.layer].id) {
            move->addAction(asMenuText(layer.name),
                            [&studio, call = op::moveZone(id, layer.id)] { studio.run(call); });
        }
    }
    merge->setEnabled(!merge->isEmpty());
    move->setEnabled(!move->isEmpty());
    addOperationAction(
        menu, studio,
        {op::removeZone, [&studio, id] { studio.run(op::removeZone(id)); }, "Remove the Zone"});
}

void addJointAction(Studio& studio, QMenu& menu, const Op<BoneId>& operation, const QString& text) {
    const auto choose = [&studio, &operation, parent = menu.parentWidget()] {
        const std::vector<Bone> bones = studio.character().bones;
        if (const auto bone = chooseName(parent, "Layer for a Joint",
                                         "The bone that starts at the joint:", namesOf(bones),
                                         nameOfId(bones, studio.editor().bone))) {
            addAndPresentZones(studio, operation(idOfName(bones, *bone)));
        }
    };
    addOperationAction(menu, studio, {operation, choose, text});
}

} // namespace

QMenu* newLoadMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);
    addMapActions(studio, menu);
    menu->addSeparator();
    const auto loadMasks = [&studio, parent] {
        choosePictureOnSkin(studio, parent, "Load Masks", [&](const QString& path, int textureSet) {
            studio.run(op::loadMasksAsZones(path, studio.layerId(), textureSet));
        });
    };
    addOperationAction(*menu, studio, {op::loadMasksAsZones, loadMasks, "Masks as New Zones…"});
    addChannelMenu(studio, menu);
    return menu;
}

QMenu* newLayerMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);
    const auto addEmpty = [&studio] {
        if (studio.run(op::addLayer("Wrinkles"))) {
            studio.selectLayer(studio.character().layers.size() - 1);
        }
    };
    const auto chooseShape = [&studio, parent] {
        const Character now = studio.character();
        const ControlId raised =
            std::get<ShapeDriver>(freshDriver(studio, DriverKind::Shape)).control;
        if (const auto control = chooseName(parent, "Layer for One Shape",
                                            "The shape or expression that is to show the layer:",
                                            now.controlNames(), now.nameOf(raised))) {
            addAndPresentZones(studio, op::addShapeLayer(now.controlNamed(*control)));
        }
    };
    addOperationAction(*menu, studio, {op::addLayer, addEmpty, "Empty Layer"});
    menu->addSection("With creases and a driver");
    addOperationAction(*menu, studio, {op::addShapeLayer, chooseShape, "For One Shape…"});
    addOperationAction(*menu, studio,
                       {op::addPoseLayer,
                        [&studio] { addAndPresentZones(studio, op::addPoseLayer()); },
                        "For the Bones' Present Pose"});
    addJointAction(studio, *menu, op::addHingeLayer, "For a Hinge Joint…");
    addJointAction(studio, *menu, op::addBallLayer, "For a Ball Joint…");
    addOperationAction(*menu, studio,
                       {op::addStrainLayers,
                        [&studio] { addAndPresentZones(studio, op::addStrainLayers()); },
                        "For Skin Strain: Compress and Stretch"});
    return menu;
}

QMenu* newSelectionMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);

    QObject::connect(menu, &QMenu::aboutToShow, menu, [&studio, menu] {
        qDeleteAll(menu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
        menu->clear();
        if (const WrinkleZone* zone = studio.zone()) {
            addZoneActions(studio, *menu, *zone);
        }
        if (const LayerId layer = studio.layerId()) {
            addOperationAction(*menu, studio,
                               {op::removeLayer,
                                [&studio, layer] { studio.run(op::removeLayer(layer)); },
                                "Remove the Layer with Its Zones"});
        }
    });
    return menu;
}

} // namespace furrow
