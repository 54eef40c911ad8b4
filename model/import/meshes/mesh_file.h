// What a mesh file holds, in its own unit, before Furrow makes a character of it.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/mesh.h"
#include "model/base/mesh/skeleton.h"
#include "model/base/mesh/up_axis.h"
#include "model/character/stored/part.h"
#include "model/import/takes/take.h"

#include <optional>

namespace furrow {

struct TextureReference {
    QString path;        ///< as the file wrote it
    QByteArray embedded; ///< the picture itself, if the file carries it
};

struct FileMaterial {
    QString name;
    Colour colour = Part().colour;
    bool colourTintsAlbedo = false; ///< as in glTF; in other formats a map replaces the colour
    float opacity = 1;
    bool hasCutOut = false; ///< an opacity map or an alpha mode
    std::array<TextureReference, mapKinds.size()> textures;

    TextureReference& texture(MapKind kind) { return textures[std::size_t(kind)]; }
};

struct FilePart {
    QString name;
    PartRole role = PartRole::Skin;
    FileMaterial material;
    bool hasUvs = false;
};

struct MeshFile {
    Mesh mesh;
    std::vector<FilePart> parts;
    std::vector<Shape> shapes;
    std::vector<Bone> bones;
    std::vector<Take> takes;
    QString takeFailure; ///< why they could not be read, which does not spoil the mesh
    std::optional<float> millimetresPerUnit; ///< where the format states it
    bool welded = false;                     ///< the vertices were joined by us, not the file
    QStringList warnings;

    /// The formats that state a unit state their axes too, and are upright already.
    bool statesAxes() const { return millimetresPerUnit.has_value(); }
    /// Stands a mesh of the others upright.
    void takeAsUp(UpAxis up);
    /// The part for a material on an object, added if new. An object is a part of its own where
    /// only its name tells what it is, as with "Eye_L" in "lambert1".
    Index partFor(const FileMaterial& material, const QString& object);
};

/// In lower case, without dots.
QStringList meshExtensions();

/// Reads by extension, and checks the result. It may have no faces or no UVs.
MeshFile readMeshFile(const QString& path, Progress* progress = nullptr);

} // namespace furrow
