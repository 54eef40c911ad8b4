// Gets COLLADA's blendshapes past Assimp 5.2, which refuses any file that has a morph controller.
#pragma once

#include <QByteArray>
#include <QString>

#include <vector>

namespace furrow {

struct ColladaMorph {
    QString node; ///< holds the target's geometry
    QString mesh; ///< the name of the geometry that it is a shape of
    QString shape;
};

/// Takes the morph controllers out of `document`, and gives each target a node of its own, so that
/// it is read as a plain mesh with its corners in the same order as its base.
std::vector<ColladaMorph> detachColladaMorphs(QByteArray& document);

} // namespace furrow
