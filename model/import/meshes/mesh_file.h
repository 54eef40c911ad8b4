// What a mesh file holds, in its own unit, before Furrow makes a character of it.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/mesh.h"
#include "model/base/mesh/skeleton.h"
#include "model/base/mesh/up_axis.h"
#include "model/character/stored/part.h"
#include "model/character/stored/scene_object.h"
#include "model/import/meshes/file_material.h"
#include "model/import/takes/take.h"

#include <optional>

namespace furrow {

struct FilePart {
    QString name;
    FileMaterial material;
    bool isHidden = false;
};

struct MeshFile {
    Mesh mesh;
    std::vector<FilePart> parts;
    std::vector<Shape> shapes;
    std::vector<Bone> bones;
    std::vector<SceneObject> objects;
    std::vector<Expression> expressions;
    Pose defaultPose;
    std::vector<Clip> clips;          ///< on its own shapes and bones, exactly as it plays
    std::vector<QByteArray> pictures; ///< that it carries
    std::vector<Take> takes;          ///< the same clips, for other characters
    QString takeFailure;              ///< why they could not be read, which does not spoil the mesh
    std::optional<float> millimetresPerUnit; ///< where the format states it
    bool welded = false;                     ///< the vertices were joined by us, not the file
    QStringList warnings;

    /// The formats that state a unit state their axes too, and are upright already.
    bool statesAxes() const { return millimetresPerUnit.has_value(); }
    /// Stands a mesh of the others upright.
    void takeAsUp(UpAxis up);
    /// The part for a material on an object, added if new. An object is a part of its own where
    /// only its name tells what it is, as with "Eye_L" in "lambert1".
    Index partFor(const FileMaterial& material, const QString& object, bool isHidden = false);
};

/// In lower case, without dots.
QStringList meshExtensions();

/// Reads by extension, and checks the result. It may have no faces or no UVs.
MeshFile readMeshFile(const QString& path, Progress* progress = nullptr);

} // namespace furrow
