// Turns each part's look into a standard material and its maps.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

void addMaterials(ExportContent& content);

/// What engines call roughness, for a gloss.
float roughnessOf(float gloss);
/// Letters, digits and "_" alone, for the names that engines would otherwise change.
QString identifierOf(const QString& name);

} // namespace furrow
