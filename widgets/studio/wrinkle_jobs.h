// Wrinkle work that takes a while, and so runs in the background. Each edit is one undo step.
#pragma once

#include "model/generate/auto_wrinkle.h"
#include "model/wrinkles/map_saving.h"
#include "model/wrinkles/sculpt_bake.h"
#include "widgets/studio/studio.h"

namespace furrow {

void autoWrinkle(Studio& studio);

using LayerMaker = std::function<std::vector<GeneratedLayer>(const Character&, Progress&)>;
/// Adds what `make` gives, and selects its first zone.
void addDrivenLayers(Studio& studio, const QString& stepName, const LayerMaker& make);

void bakeLayer(Studio& studio, const QString& path, const BakeOptions& options);
void saveMapsOf(Studio& studio, std::size_t layer, SavedMap kind, const QString& path);
void mirrorZone(Studio& studio, std::size_t zone);

enum class MaskChange { Invert, Grow, Shrink };
/// Of what the brush would paint.
void changeWholeMask(Studio& studio, MaskChange change);

} // namespace furrow
