#include "model/character/edits/edits.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/character/edits/graph_edits.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {
QString checkedName(const QString& wanted, const QString& current, const QStringList& taken) {
    QString name = wanted.simplified();
    if (name.isEmpty()) {
        throw Error("A name cannot be empty.");
    }
    if (name != current && taken.contains(name)) {
        throw Error(phrase("The name \"%1\" is taken. Choose another.", name));
    }
    return name;
}

namespace {

/// Drops all that refers to a control.
void forgetControl(Character& character, ControlId control) {
    character.pose.weights.erase(control);
    for (WrinkleZone& zone : character.zones) {
        zone.weights.erase(control);
        if (auto* shape = std::get_if<ShapeDriver>(&zone.driver);
            shape != nullptr && shape->control == control) {
            shape->control = {};
        }
    }
    for (Clip& clip : character.clips) {
        clip.weights.erase(control);
    }
}

void scaleTranslations(Character& character, float factor) {
    const auto scale = [factor](Pose& pose) {
        for (auto& entry : pose.translations) {
            entry.second *= factor;
        }
    };
    scale(character.pose);
    scale(character.defaultPose);
    for (Expression& expression : character.expressions) {
        scale(expression.pose);
    }
    for (WrinkleZone& zone : character.zones) {
        if (auto* bones = std::get_if<BonePoseDriver>(&zone.driver)) {
            scale(bones->reference);
        }
    }
    for (Clip& clip : character.clips) {
        for (auto& entry : clip.translations) {
            std::vector<Key<QVector3D>> keys = *entry.second;
            for (Key<QVector3D>& key : keys) {
                key.value *= factor;
            }
            entry.second = Shared(std::move(keys));
        }
        if (clip.capture) {
            clip.capture = Shared(scaledCapture(*clip.capture, factor));
        }
        if (clip.placement) {
            clip.placement->setColumn(3, {clip.placement->column(3).toVector3D() * factor, 1});
        }
    }
}

void scaleOffsets(Shared<ShapeOffsets>& offsets, float factor) {
    ShapeOffsets scaled = *offsets;
    for (VertexOffset& moved : scaled) {
        moved.offset *= factor;
    }
    offsets = Shared(std::move(scaled));
}

void scaleCreases(Shared<Creases>& creases, float factor) {
    Creases scaled = *creases;
    for (Crease& crease : scaled) {
        crease.width *= factor;
        crease.depth *= factor;
        for (CreasePoint& point : crease.points) {
            point.position *= factor;
        }
    }
    creases = Shared(std::move(scaled));
}

/// Hues a golden angle apart stay distinct however many there are.
Colour zoneColour(std::size_t number) {
    return toLinear(
        QColor::fromHsvF(std::fmod(0.52F + 0.381966F * float(number), 1.0F), 0.7F, 0.95F));
}

} // namespace

void setScaledMesh(Character& character, Mesh mesh, float millimetresPerUnit) {
    const float factor = millimetresPerUnit / character.millimetresPerUnit;
    for (QVector3D& position : mesh.positions) {
        position *= factor;
    }
    checkMesh(mesh, character.parts.size(), character.bones.size());
    character.surface = Shared(Surface(std::move(mesh)));
    for (Shape& shape : character.shapes) {
        scaleOffsets(shape.offsets, factor);
        for (InBetween& between : shape.inBetweens) {
            scaleOffsets(between.offsets, factor);
        }
    }
    for (SceneObject& object : character.objects) {
        object.placement.setColumn(3, {object.placement.column(3).toVector3D() * factor, 1});
    }
    for (Bone& bone : character.bones) {
        bone.position *= factor;
    }
    scaleTranslations(character, factor);
    for (WrinkleLayer& layer : character.layers) {
        scaleCreases(layer.creases, factor);
        if (layer.origin) {
            scaleCreases(layer.origin->retired, factor);
        }
    }
    if (character.focusPoint) {
        *character.focusPoint *= factor;
    }
    character.millimetresPerUnit = millimetresPerUnit;
}

void setUnit(Character& character, float millimetresPerUnit) {
    setScaledMesh(character, character.mesh(), millimetresPerUnit);
}

void scaleToLifeSize(Character& character) {
    setUnit(character, character.millimetresPerUnit * lifeSizeFactor(character.mesh().positions));
}

void addShapes(Character& character, const std::vector<Shape>& shapes) {
    for (const Shape& shape : shapes) {
        if (const auto old = indexOfName(character.shapes, shape.name)) {
            character.shapes[*old].offsets = shape.offsets;
            character.shapes[*old].inBetweens = shape.inBetweens;
        } else {
            const QString name = uniqueName(shape.name, character.controlNames());
            character.shapes.push_back(
                {name, shape.offsets, freeId(name, character.controlIds()), shape.inBetweens});
        }
    }
}

void checkSkinHasUvs(const Character& character) {
    const std::vector<Patch> skin = character.skinPatches();
    if (!skin.empty() && std::ranges::none_of(skin, &Patch::hasUvs)) {
        throw Error("The skin has no UVs, which maps, masks and wrinkles need. Unwrap the mesh and "
                    "open it again.");
    }
}

void setSkinTexture(Character& character, MapKind kind, const Texture& texture) {
    checkSkinHasUvs(character);
    bool used = false;
    const bool hasSkin = !character.skinTiles().empty(); // a pair of eyes has none
    for (const Patch& patch : character.surface->patches()) {
        Part& part = character.parts[patch.part];
        if ((part.role == PartRole::Skin || !hasSkin) && part.textureSet == 0 &&
            texture.imageFor(patch.tile)) {
            assignTexture(part, kind, texture);
            used = true;
        }
    }
    if (!used) {
        throw FileError(texture.source, "The face's skin has no UVs in any of its tiles.");
    }
}

void setPartTexture(Character& character, std::size_t part, MapKind kind, const Texture& texture) {
    const Part before = character.parts[part];
    assignTexture(character.parts[part], kind, texture);
    for (const Patch& patch : character.surface->patches()) {
        Part& other = character.parts[patch.part];
        if (texture.tiles.contains(patch.tile) && other.textureSet == before.textureSet &&
            other.role == before.role && other.texture(kind) == before.texture(kind)) {
            assignTexture(other, kind, texture);
        }
    }
}

void addExpressionFromPose(Character& character, const QString& name) {
    const QString unique = uniqueName(name, character.controlNames());
    character.expressions.push_back({unique, {}, freeId(unique, character.controlIds())});
    updateExpressionFromPose(character, character.expressions.size() - 1);
}

void updateExpressionFromPose(Character& character, std::size_t expression) {
    const PosedRig posed(character);
    Pose pose = posed.bonesAlone();
    pose.weights = posed.shapesAlone().weights;
    character.expressions[expression].pose = pose;
    character.pose = {{{character.expressions[expression].id, 1.0F}}, {}};
}

void renameExpression(Character& character, std::size_t expression, const QString& name) {
    QString& current = character.expressions[expression].name;
    current = checkedName(name, current, character.controlNames());
}

void removeExpression(Character& character, std::size_t expression) {
    forgetControl(character, character.expressions[expression].id);
    character.expressions.erase(character.expressions.begin() + std::ptrdiff_t(expression));
}

std::size_t addLayer(Character& character, const QString& name) {
    checkSkinHasUvs(character);
    if (character.layers.size() >= mostLayers) {
        throw Error(phrase("A character can have %1 wrinkle layers at most.", mostLayers));
    }
    appendNew(character.layers, {uniqueName(name, namesOf(character.layers))});
    return character.layers.size() - 1;
}

std::size_t lastOrNewLayer(Character& character) {
    return character.layers.empty() ? addLayer(character, "Wrinkles") : character.layers.size() - 1;
}

std::size_t addZone(Character& character, std::size_t layer, const QString& name) {
    if (character.zones.size() >= mostZones) {
        throw Error(phrase("A character can have %1 zones at most.", mostZones));
    }
    appendNew(character.zones, {uniqueName(name, namesOf(character.zones)), layer,
                                zoneColour(character.zones.size())});
    return character.zones.size() - 1;
}

std::size_t addClip(Character& character, Clip clip) {
    clip.name = uniqueName(clip.name.isEmpty() ? "Clip" : clip.name, namesOf(character.clips));
    appendNew(character.clips, std::move(clip));
    return character.clips.size() - 1;
}

void setClipFrames(Character& character, std::size_t clip, const QString& frames,
                   float framesPerSecond) {
    character.clips[clip].colour =
        frames.isEmpty() ? ClipColour() : ClipColour{frames, framesPerSecond};
    if (std::ranges::none_of(character.clips,
                             [](const Clip& one) { return bool(one.colour.weights); })) {
        character.colour.basis = {};
    }
}

void renameLayer(Character& character, std::size_t layer, const QString& name) {
    QString& current = character.layers[layer].name;
    current = checkedName(name, current, namesOf(character.layers));
}

void renameZone(Character& character, std::size_t zone, const QString& name) {
    QString& current = character.zones[zone].name;
    current = checkedName(name, current, namesOf(character.zones));
}

void renameClip(Character& character, std::size_t clip, const QString& name) {
    QString& current = character.clips[clip].name;
    current = checkedName(name, current, namesOf(character.clips));
}

void renameScan(Character& character, std::size_t scan, const QString& name) {
    QString& current = character.scans.expressions[scan].name;
    const QString old =
        std::exchange(current, checkedName(name, current, namesOf(character.scans.expressions)));
    for (Clip& clip : character.clips) {
        if (const qsizetype index = clip.capture ? clip.capture->scans.indexOf(old, 1) : -1;
            index > 0) {
            Capture renamed = *clip.capture;
            renamed.scans[index] = current;
            clip.capture = Shared(std::move(renamed));
        }
    }
}

void removeLayer(Character& character, std::size_t layer) {
    for (ExpressionScan& scan : character.scans.expressions) {
        scan.layer = scan.layer == character.layers[layer].id ? LayerId() : scan.layer;
    }
    character.layers.erase(character.layers.begin() + std::ptrdiff_t(layer));
    std::erase_if(character.zones, [&](const WrinkleZone& zone) { return zone.layer == layer; });
    for (WrinkleZone& zone : character.zones) {
        zone.layer -= zone.layer > layer ? 1 : 0;
    }
}

void removeZone(Character& character, std::size_t zone) {
    character.zones.erase(character.zones.begin() + std::ptrdiff_t(zone));
}

void removeClip(Character& character, std::size_t clip) {
    const std::vector<GraphNode>& nodes = character.graph.nodes;
    if (const auto node = std::ranges::find(nodes, character.clips[clip].id, &GraphNode::clip);
        node != nodes.end()) {
        removeGraphNode(character.graph, std::size_t(node - nodes.begin()));
    }
    for (ClipId* reference :
         {&character.rig.clip, &character.rig.source.clip, &character.track.clip}) {
        *reference = *reference == character.clips[clip].id ? ClipId() : *reference;
    }
    setClipFrames(character, clip, {}, 0);
    character.clips.erase(character.clips.begin() + std::ptrdiff_t(clip));
}

} // namespace furrow
