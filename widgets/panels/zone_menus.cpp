#include "widgets/panels/zone_menus.h"

#include "model/character/edits.h"
#include "model/core/names.h"
#include "model/generate/driven_layers.h"
#include "model/wrinkles/zone_edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/panels/driver_forms.h"
#include "widgets/studio/asset_loading.h"
#include "widgets/studio/wrinkle_jobs.h"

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

QString selectedLayerName(const Studio& studio) {
    return studio.layer() != nullptr ? studio.layer()->name : QString();
}

void addMapActions(Studio& studio, QMenu* menu) {
    auto* green = new QAction("Maps Have Green Down (DirectX)", menu);
    green->setCheckable(true);
    const auto add = [&](const QString& text, WrinkleMapKind kind) {
        menu->addAction(text, [=, &studio] {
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
                        loadWrinkleMap(studio, selectedLayerName(studio), path, options);
                    }
                });
        });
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
    studio.observeDesk(channels,
                       [&studio, channels] { channels->setEnabled(studio.zone() != nullptr); });
    for (const auto& entry :
         {std::pair("Grey…", MaskChannel::Grey), std::pair("Red…", MaskChannel::Red),
          std::pair("Green…", MaskChannel::Green), std::pair("Blue…", MaskChannel::Blue),
          std::pair("Alpha…", MaskChannel::Alpha)}) {
        channels->addAction(entry.first, [&studio, menu, channel = entry.second] {
            choosePictureOnSkin(studio, menu->parentWidget(), "Load a Mask",
                                [&](const QString& path, int textureSet) {
                                    if (const WrinkleZone* zone = studio.zone()) {
                                        loadZoneMask(studio, zone->name, path, channel, textureSet);
                                    }
                                });
        });
    }
}

void addZoneActions(Studio& studio, QMenu& menu, std::size_t zone) {
    const Character& now = studio.character();
    menu.addAction("Mirror to the Other Side", [&studio, zone] { mirrorZone(studio, zone); });
    QMenu* merge = menu.addMenu("Merge Into");
    for (std::size_t other = 0; other < now.zones.size(); ++other) {
        if (other != zone && now.zones[other].layer == now.zones[zone].layer) {
            merge->addAction(asMenuText(now.zones[other].name), [&studio, zone, other] {
                if (studio.edit("Merge Zones", [&](Character& character) {
                        mergeZones(character, zone, other);
                    })) {
                    studio.selectZone(other > zone ? other - 1 : other);
                }
            });
        }
    }
    QMenu* move = menu.addMenu("Move to Layer");
    for (std::size_t layer = 0; layer < now.layers.size(); ++layer) {
        if (layer != now.zones[zone].layer) {
            move->addAction(asMenuText(now.layers[layer].name), [&studio, zone, layer] {
                studio.edit("Move Zone",
                            [&](Character& character) { character.zones[zone].layer = layer; });
            });
        }
    }
    merge->setEnabled(!merge->isEmpty());
    move->setEnabled(!move->isEmpty());
    menu.addAction("Remove the Zone", [&studio, zone] {
        studio.edit("Remove Zone", [&](Character& character) { removeZone(character, zone); });
    });
}

} // namespace

QMenu* newLoadMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);
    addMapActions(studio, menu);
    menu->addSeparator();
    menu->addAction("Masks as New Zones…", [&studio, parent] {
        choosePictureOnSkin(studio, parent, "Load Masks", [&](const QString& path, int textureSet) {
            loadMasksAsZones(studio, selectedLayerName(studio), path, textureSet);
        });
    });
    addChannelMenu(studio, menu);
    return menu;
}

QMenu* newLayerMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->addAction("Empty Layer", [&studio] {
        if (studio.edit("Add Layer",
                        [](Character& character) { addLayer(character, "Wrinkles"); })) {
            studio.selectLayer(studio.character().layers.size() - 1);
        }
    });
    menu->addSection("With creases and a driver");
    QAction* shape = menu->addAction("For One Shape…", [&studio, parent] {
        const QString raised =
            std::get<ShapeDriver>(freshDriver(studio, DriverKind::Shape)).control;
        if (const auto control = chooseName(parent, "Layer for One Shape",
                                            "The shape or expression that is to show the layer:",
                                            studio.character().controlNames(), raised)) {
            addDrivenLayers(studio, "Add a Shape's Layer",
                            [=](const Character& now, Progress& progress) {
                                return shapeLayer(now, *control, progress);
                            });
        }
    });
    QList<QAction*> needBones{menu->addAction("For the Bones' Present Pose", [&studio] {
        addDrivenLayers(studio, "Add a Reference Pose", referencePoseLayer);
    })};
    for (const auto& entry : {std::pair("For a Hinge Joint…", DriverKind::Hinge),
                              std::pair("For a Ball Joint…", DriverKind::Ball)}) {
        needBones.append(menu->addAction(entry.first, [&studio, parent, kind = entry.second] {
            if (const auto bone =
                    chooseName(parent, "Layer for a Joint", "The bone that starts at the joint:",
                               namesOf(studio.character().bones), studio.desk().bone)) {
                addDrivenLayers(studio, "Add a Joint's Layer",
                                [=](const Character& now, Progress& progress) {
                                    return jointLayer(now, *bone, kind, progress);
                                });
            }
        }));
    }
    menu->addAction("For Skin Strain: Compress and Stretch",
                    [&studio] { addDrivenLayers(studio, "Add Strain Layers", strainLayers); });
    studio.observe(menu, Change::Geometry | Change::Controls, [&studio, shape, needBones] {
        shape->setEnabled(!studio.character().controlNames().isEmpty());
        for (QAction* action : needBones) {
            action->setEnabled(!studio.character().bones.empty());
        }
    });
    return menu;
}

QMenu* newSelectionMenu(Studio& studio, QWidget* parent) {
    auto* menu = new QMenu(parent);
    // Its entries hold indices, which work that ends in the background may change.
    studio.observe(menu, Change::Zones | Change::Layers, [menu] {
        for (QMenu* open : menu->findChildren<QMenu*>() + QList{menu}) {
            open->hide();
        }
    });
    QObject::connect(menu, &QMenu::aboutToShow, menu, [&studio, menu] {
        qDeleteAll(menu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
        menu->clear();
        if (const std::optional<std::size_t> zone = studio.desk().zone) {
            addZoneActions(studio, *menu, *zone);
        }
        if (const std::optional<std::size_t> layer = studio.desk().layer) {
            menu->addAction("Remove the Layer with Its Zones", [&studio, layer] {
                studio.edit("Remove Layer",
                            [&](Character& character) { removeLayer(character, *layer); });
            });
        }
    });
    return menu;
}

} // namespace furrow
