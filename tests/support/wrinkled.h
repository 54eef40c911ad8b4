// Characters with creases, drivers and clips, whose answers are known.
#pragma once

#include "tests/support/fixtures.h"

namespace furrow::test {

/// A clean, untapered groove on skin that faces +Z.
Crease straightCrease(QVector3D from, QVector3D to, float width = 4, float depth = 1);

/// A shape that shortens the skin along `direction` by `amount` at `centre`, fading over `radius`.
Shape squeezeShape(const Character& character, const QString& name, QVector3D centre, float radius,
                   QVector3D direction, float amount);

/// A tube 600 mm long and 40 in radius that hangs from the origin: "Upper", "Lower" and "End" start
/// at its top, its middle and its bottom.
Character limbCharacter();

/// toyCharacter() with all that a layer can hold, a zone for each kind of driver, and a clip.
Character wrinkledToy();

/// wrinkledToy() with all that a scene file can add: objects, normals, further UVs and colours,
/// in-betweens, a full material, bone scale and a default pose.
Character dressedToy();

/// A zone's weight in a pose.
float weightIn(Character character, const WrinkleZone& zone, const Pose& pose);

} // namespace furrow::test
