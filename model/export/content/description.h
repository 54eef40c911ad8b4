// The JSON that holds all that a model file cannot. docs/description.md explains it, and
// resources/runtimes/model/furrow-character.schema.json checks it.
#pragma once

#include "model/export/content/encoded_textures.h"

#include <QJsonObject>

namespace furrow {

inline constexpr const char* descriptionFormat = "furrow-character";
inline constexpr const char* descriptionSuffix = ".furrow.json";

QJsonObject describeExport(const ExportContent& content, const EncodedTextures& textures);

/// What a runtime measures of one bone for a zone, in the model's axes at rest.
struct JointMeasure {
    std::size_t bone = 0;
    QVector3D tip; ///< from the bone's start, in millimetres
    /// A hinge's direction when straight, a ball joint's lean, or the tip's travel to the
    /// reference pose.
    QVector3D reference;
};

std::vector<JointMeasure> jointMeasures(const Character& character, const Driver& driver);
/// How many times the microstructure repeats across a material's tile.
float microTiles(const ExportContent& content, const ExportMaterial& material);

} // namespace furrow
