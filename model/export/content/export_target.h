// What an export is for. Each target is declared in a file of its own under targets/, as a
// Registered<ExportTarget>, and is listed among the options of the setting `export.target`.
#pragma once

#include "model/base/core/registry.h"
#include "model/character/stored/catalogue.h"
#include "model/character/stored/part.h"

namespace furrow {

struct ExportContent;
struct PlannedFile;

enum class ModelFormat { Glb, Fbx };

/// How a material's maps are laid out.
enum class MapPacking {
    Gltf,
    Fbx,  ///< one map for each thing, with the colour multiplied into the albedo
    Hdrp, ///< a mask map and a detail map, and no specular map
    Orm,  ///< occlusion, roughness and metal, with the specular map in alpha
};

struct ExportTarget {
    const char* key; ///< as in the setting, which has its label too
    ModelFormat model = ModelFormat::Glb;
    MapPacking packing = MapPacking::Gltf;
    /// As against a bare model, with the description for a runtime of the artist's own.
    bool hasRuntime = false;
    /// Its runtime stacks a tile's pictures of one kind in an array, so they must be alike.
    bool stacksPictures = false;
    /// Its material reads all textures through one sampler.
    bool sharesSampler = false;
    /// Its clips carry the zones' weights as curves on a single root bone, a key to each frame.
    bool bakesZoneCurves = false;
    /// Its runtime plays the animated colour and the motion graph.
    bool playsCapture = false;
    /// Its shader reads the specular map from a file, not from the model.
    bool wantsSpecularFile = false;
    /// How many zones its runtime can drive by vertex. Any others are baked into masks.
    std::size_t vertexZones = 0;
    /// The most bones on a vertex that it keeps; 0 for any number.
    std::size_t mostInfluences = 0;
    std::optional<GreenAxis> green; ///< if the engine decides it
    /// Formats that it cannot take. PNG is written in their place.
    std::vector<TextureFormat> refusedFormats;
    /// The engine compresses PNG files itself, so DDS is only the format on the GPU.
    bool compressesOnImport = false;
    /// The scripts, shaders and notes that go with the model. It may add to the warnings.
    std::vector<PlannedFile> (*files)(ExportContent& content) = nullptr;

    QString label() const;
};

const ExportTarget& exportTargetOf(const Settings& settings);
/// Throws an Error if there is none of that key.
void chooseExportTarget(Settings& settings, const QString& key);

} // namespace furrow
