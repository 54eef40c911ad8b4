// The objects of the file that a character came from.
#pragma once

#include "model/base/core/id.h"
#include <QMatrix4x4>
#include <QStringList>

namespace furrow {

/// A node of the file's scene that is not just a joint. The mesh holds all objects' polygons in the
/// character's space, and says which object each belongs to.
struct SceneObject {
    static constexpr int noParent = -1;

    QString name;
    int parent = noParent; ///< the nearest object above it, which comes before it
    BoneId bone;           ///< that carries it: its own if it is animated, or the nearest above it
    QMatrix4x4 placement;  ///< at rest, from its own space to the character's
    QStringList uvSets;    ///< their names, in the mesh's order
    QStringList colourSets;

    bool operator==(const SceneObject&) const = default;
};

} // namespace furrow
