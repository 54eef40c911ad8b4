// Operations on wrinkle layers and their maps.
#pragma once

#include "model/authoring/wrinkles/map_loading.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

enum class LayerStrength { Slopes, Colours, Occlusion, Height };

template <class MaybeConstStrengths>
auto& strengthOf(MaybeConstStrengths& strengths, LayerStrength which) {
    return *std::array{&strengths.slopes, &strengths.colour, &strengths.occlusion,
                       &strengths.height}[std::size_t(which)];
}

/// The things that a layer can hold.
enum class LayerContent { CreaseCurves, Sculpt, Slopes, Height, Colours, Occlusion, Retouching };

inline constexpr std::array<Term<LayerContent>, 7> layerContents{{
    {LayerContent::CreaseCurves, "creases", "Creases"},
    {LayerContent::Sculpt, "sculpt", "Sculpted height"},
    {LayerContent::Slopes, "slopes", "Slope map"},
    {LayerContent::Height, "height", "Height map"},
    {LayerContent::Colours, "colour", "Colour map"},
    {LayerContent::Occlusion, "occlusion", "Occlusion map"},
    {LayerContent::Retouching, "retouching", "Retouching of the maps"},
}};

bool holds(const WrinkleLayer& layer, LayerContent content);

/// The index of `layer`; or if that is null, of the last layer, which is added if there is none.
std::size_t layerOrLast(Character& character, LayerId layer);
Param<LayerId> optionalLayerParameter();
/// Which skin a picture is for.
Param<int> textureSetParameter();

namespace op {

extern const Op<QString> addLayer;
extern const Op<LayerId, QString> renameLayer;
extern const Op<LayerId> removeLayer;
extern const Op<LayerId, LayerStrength, float> setLayerStrength;
extern const Op<LayerId, LayerContent> clearLayer;
extern const Op<QString, WrinkleMapKind, LayerId, GreenAxis, int, float> loadLayerMap;

} // namespace op

} // namespace furrow
