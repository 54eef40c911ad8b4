#include "model/authoring/operations/layer_operations.h"

#include "model/character/edits/edits.h"
#include "model/import/textures/texture_reader.h"

#include <QFileInfo>

namespace furrow {
namespace {

constexpr std::array<Term<LayerStrength>, 4> layerStrengths{{
    {LayerStrength::Slopes, "slopes", "Slopes"},
    {LayerStrength::Colours, "colour", "Colour"},
    {LayerStrength::Occlusion, "occlusion", "Occlusion"},
    {LayerStrength::Height, "height", "Relief height"},
}};

constexpr std::array<Term<WrinkleMapKind>, 7> wrinkleMapKinds{{
    {WrinkleMapKind::WrinklesOnly, "wrinkle_normal", "Wrinkle normal map"},
    {WrinkleMapKind::FullExpression, "expression_normal", "Expression normal map"},
    {WrinkleMapKind::Slopes, "slopes", "Slope map"},
    {WrinkleMapKind::Difference, "difference", "Difference map"},
    {WrinkleMapKind::Albedo, "expression_colour", "Expression colour map"},
    {WrinkleMapKind::Occlusion, "occlusion", "Occlusion map"},
    {WrinkleMapKind::Height, "height", "Height map"},
}};

void clearContent(WrinkleLayer& layer, LayerContent content) {
    switch (content) {
    case LayerContent::CreaseCurves:
        layer.creases = Shared(Creases());
        break;
    case LayerContent::Sculpt:
        layer.map(LayerMap::Sculpt).clear();
        break;
    case LayerContent::Slopes:
        layer.slopes.clear();
        break;
    case LayerContent::Height:
        layer.map(LayerMap::Height).clear();
        break;
    case LayerContent::Colours:
        layer.colours.clear();
        break;
    case LayerContent::Occlusion:
        layer.map(LayerMap::Occlusion).clear();
        break;
    case LayerContent::Retouching:
        layer.map(LayerMap::Erased) = layer.map(LayerMap::Softened) = {};
        break;
    }
}

} // namespace

bool holds(const WrinkleLayer& layer, LayerContent content) {
    WrinkleLayer without = layer;
    clearContent(without, content);
    return without != layer;
}

std::size_t layerOrLast(Character& character, LayerId layer) {
    return layer ? indexIn(character.layers, layer) : lastOrNewLayer(character);
}

Param<LayerId> optionalLayerParameter() {
    return {"layer", "Without it, the last layer, or a new one if there is none.", Optional()};
}

Param<int> textureSetParameter() {
    return {"texture_set", "Whose UVs the picture is laid out in. Set 0 holds the face.",
            Range{0, mostTextureSets}, Default{0}};
}

namespace op {

const Op<QString> addLayer{{"add-layer", "Add Layer", "Adds an empty wrinkle layer."},
                           {"name", "A number is added if it is taken.", Default{"Wrinkles"}},
                           [](Character& character, const QString& name) {
                               furrow::addLayer(character, checkedName(name, {}, {}));
                           }};

const Op<LayerId, QString> renameLayer{
    {"rename-layer", "Rename Layer", "Gives a layer another name."},
    {"layer", "The layer."},
    {"name", "Its new name."},
    [](Character& character, LayerId layer, const QString& name) {
        furrow::renameLayer(character, indexIn(character.layers, layer), name);
    }};

const Op<LayerId> removeLayer{{"remove-layer", "Remove Layer", "Removes a layer with its zones."},
                              {"layer", "The layer."},
                              [](Character& character, LayerId layer) {
                                  furrow::removeLayer(character, indexIn(character.layers, layer));
                              }};

const Op<LayerId, LayerStrength, float> setLayerStrength{
    {"set-layer-strength", "Layer Strength", "Multiplies one of the things that a layer shows.",
     "Layer {of}"},
    {"layer", "The layer."},
    {"of", "What is multiplied.", layerStrengths},
    {"strength", "The factor.", Range{0, 100}},
    [](Character& character, LayerId layer, LayerStrength of, float strength) {
        strengthOf(itemIn(character.layers, layer).strengths, of) = strength;
    }};

const Op<LayerId, LayerContent> clearLayer{
    {"clear-layer", "Clear from a Layer", "Takes one kind of content out of a layer.",
     "Clear {content}"},
    {"layer", "The layer."},
    {"content", "What goes.", layerContents},
    [](Character& character, LayerId layer, LayerContent content) {
        clearContent(itemIn(character.layers, layer), content);
    }};

const Op<QString, WrinkleMapKind, LayerId, GreenAxis, int, float> loadLayerMap{
    {"load-layer-map", "Load Layer Map",
     "Puts a normal, slope, colour, occlusion or height map on a layer."},
    {"file", "The picture.", ParameterKind::File},
    {"kind", "What it holds. The skin's own map is taken away from an expression's.",
     wrinkleMapKinds, Default{WrinkleMapKind::WrinklesOnly}},
    {"layer", "Without it, the first layer that is empty, or else a new one.", Optional()},
    {"green", "Which way a normal map's green points.", greenAxes, Default{GreenAxis::Up}},
    textureSetParameter(),
    {"height_span", "What a height map spans from black to white.", Range{0.01F, heightRange, "mm"},
     Default{WrinkleMapOptions().heightSpan}},
    [](const Character& now, OperationContext&, const QString& file, WrinkleMapKind kind,
       LayerId layer, GreenAxis green, int textureSet, float heightSpan) -> Edit {
        return [=,
                putOn = layerMapFrom(readTexture(file, now.tiles()), now,
                                     {kind, green, textureSet, heightSpan})](Character& character) {
            auto index = std::size_t(std::ranges::find_if(character.layers, &WrinkleLayer::isBare) -
                                     character.layers.begin());
            if (layer) {
                index = indexIn(character.layers, layer);
            } else if (index == character.layers.size()) {
                index = furrow::addLayer(character, QFileInfo(file).baseName());
            }
            putOn(character.layers[index]);
        };
    }};

} // namespace op

} // namespace furrow
