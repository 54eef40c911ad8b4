// Edits that touch several members of a character and must leave them consistent. One that cannot
// be made throws an Error that says why.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Gives the character `mesh`, which like its shapes and bones is still in the present unit, and
/// takes them all to the new one.
void setScaledMesh(Character& character, Mesh mesh, float millimetresPerUnit);

/// Resizes the mesh, shapes and bones as if the file had been read in another unit.
void setUnit(Character& character, float millimetresPerUnit);
void scaleToLifeSize(Character& character);

/// A shape whose name is taken replaces the old one and keeps its place and its zone weights.
void addShapes(Character& character, const std::vector<Shape>& shapes);

/// Throws if there is skin, but none of it has UVs.
void checkSkinHasUvs(const Character& character);

/// Puts a map on the skin parts of the face's texture set that have UVs in its tiles.
void setSkinTexture(Character& character, MapKind kind, const Texture& texture);

/// Puts a map on a part. UDIM tiles also go to the other parts of its texture set and role that
/// lie in them and had the same map before, since one set of tiles is meant for all.
void setPartTexture(Character& character, std::size_t part, MapKind kind, const Texture& texture);

/// `wanted` without stray spaces. Throws if it is empty, or is taken and not `current`.
QString checkedName(const QString& wanted, const QString& current, const QStringList& taken);

/// Names the current pose. The new expression is then on in its place, so nothing moves.
void addExpressionFromPose(Character& character, const QString& name);
void updateExpressionFromPose(Character& character, std::size_t expression);
void renameExpression(Character& character, std::size_t expression, const QString& name);
void removeExpression(Character& character, std::size_t expression);

/// These return the new item's index. It gets a free name and an identity of its own.
std::size_t addLayer(Character& character, const QString& name);
std::size_t lastOrNewLayer(Character& character);
std::size_t addZone(Character& character, std::size_t layer, const QString& name);
std::size_t addClip(Character& character, Clip clip);

/// The clip shows the base colour until the next compression. The basis goes with its last user.
void setClipFrames(Character& character, std::size_t clip, const QString& frames,
                   float framesPerSecond);

void renameLayer(Character& character, std::size_t layer, const QString& name);
void renameZone(Character& character, std::size_t zone, const QString& name);

void renameClip(Character& character, std::size_t clip, const QString& name);
void renameScan(Character& character, std::size_t scan, const QString& name);
/// Its zones go with it.
void removeLayer(Character& character, std::size_t layer);
void removeZone(Character& character, std::size_t zone);
/// Its node in the graph goes with it.
void removeClip(Character& character, std::size_t clip);

} // namespace furrow
