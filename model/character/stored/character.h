// Everything that a project holds, as one value.
#pragma once

#include "model/base/mesh/surface.h"
#include "model/base/mesh/up_axis.h"
#include "model/character/stored/clip.h"
#include "model/character/stored/motion_graph.h"
#include "model/character/stored/part.h"
#include "model/character/stored/pose.h"
#include "model/character/stored/rig_setup.h"
#include "model/character/stored/scan_set.h"
#include "model/character/stored/scene_object.h"
#include "model/character/stored/settings.h"
#include "model/character/stored/track_setup.h"
#include "model/character/stored/wrinkle_layer.h"
#include "model/character/stored/wrinkle_zone.h"

#include <optional>

namespace furrow {

/// The maps that the artist paints on the skin. Gloss is as the course's table gives it, and the
/// gloss setting shifts it; scattering is a strength; the face parts are ShapeDriver's masks; and
/// importance says where the animated texture must be best.
enum class SkinMap { Gloss, Scattering, FacePart1, FacePart2, FacePart3, FacePart4, Importance };

inline constexpr std::array<Term<SkinMap>, 7> skinMapKinds{{
    {SkinMap::Gloss, "gloss", "Gloss"},
    {SkinMap::Scattering, "scattering", "Scattering"},
    {SkinMap::FacePart1, "face_part_1", "Upper left"},
    {SkinMap::FacePart2, "face_part_2", "Upper right"},
    {SkinMap::FacePart3, "face_part_3", "Lower left"},
    {SkinMap::FacePart4, "face_part_4", "Lower right"},
    {SkinMap::Importance, "importance", "Importance"},
}};

inline SkinMap facePart(std::size_t index) {
    return SkinMap(std::size_t(SkinMap::FacePart1) + index);
}

/// Bulk data is shared and immutable, so a copy costs a few kilobytes. The undo history, the
/// renderer and background work each simply keep a copy.
///
/// Lengths are millimetres, +Y is up and the face looks along +Z.
struct Character {
    // Compiled once, and not in each of the many files that copy or compare a character.
    Character();
    Character(const Character& other);
    Character(Character&& other) noexcept;
    Character& operator=(const Character& other);
    Character& operator=(Character&& other) noexcept;
    ~Character();

    QString name;
    float millimetresPerUnit = 1; ///< what the mesh file's coordinates were multiplied by
    Shared<Surface> surface;      ///< null only while nothing is open
    std::vector<Part> parts;
    std::vector<Shape> shapes;
    std::vector<Bone> bones;
    std::vector<Expression> expressions;
    std::vector<WrinkleLayer> layers;
    std::vector<WrinkleZone> zones;
    std::array<TileMap<Mask>, skinMapKinds.size()> skinMaps;
    Pose pose;
    Settings settings;
    Texture probe;                       ///< a latitude-longitude light probe, if one is loaded
    std::optional<QVector3D> focusPoint; ///< where the artist clicked to focus
    QVector3D gazeTarget{0, 0, 1500};    ///< from the head's centre, so that it suits any head
    std::vector<Clip> clips;
    ScanSet scans;
    RigSetup rig;
    TrackSetup track;
    AnimatedColour colour;
    MotionGraph graph;
    UpAxis fileUp = UpAxis::Y; ///< in the mesh file, and the shapes and caches that go with it
    std::map<QString, QString> exportFolders; ///< where each target went last, by its key
    std::vector<SceneObject> objects;
    /// How the file showed it: its shapes' default weights, and bones that are not where they were
    /// bound.
    Pose defaultPose;

    const Mesh& mesh() const { return surface->mesh(); }
    const TileMap<Mask>& skinMap(SkinMap kind) const { return skinMaps[std::size_t(kind)]; }
    Tile tileOf(const Patch& patch) const { return {parts[patch.part].textureSet, patch.tile}; }

    /// A position in the mesh file's own unit and axes.
    QVector3D asInFile(QVector3D point) const {
        return inFileAxes(point, fileUp) / millimetresPerUnit;
    }

    /// The expressions', then the shapes'. No two share a name or an identity.
    QStringList controlNames() const;
    std::vector<ControlId> controlIds() const;
    /// Null if there is none.
    ControlId controlNamed(const QString& wanted) const;

    /// Each is empty for a thing that the character does not have.
    QString nameOf(ControlId control) const;
    QString nameOf(BoneId bone) const { return nameOfId(bones, bone); }
    QString nameOf(LayerId layer) const { return nameOfId(layers, layer); }
    QString nameOf(ClipId clip) const { return nameOfId(clips, clip); }
    QString nameOf(const Channel& channel) const;

    /// A clip's channels as lists and files have them: by kind, and then by name.
    std::vector<Channel> sortedChannels(const Clip& clip) const;

    /// Whether it has every control and bone of `other`, and so can take any of its poses.
    bool takesPosesOf(const Character& other) const;

    /// The names of the objects that have polygons.
    QStringList meshObjectNames() const;

    /// The tiles that skin lies on, in order.
    std::vector<Tile> skinTiles() const;

    /// The patches that are skin: on one tile, or on all.
    std::vector<Patch> skinPatches(std::optional<Tile> tile = {}) const;
    /// Of all the skin, as the mesh's own vertices.
    std::vector<Triangle> skinTriangles() const;
    /// For each part, whether it is skin.
    std::vector<bool> skinParts() const;
    /// The UDIM tiles that have UVs in them: of one part, or of all.
    std::set<int> tiles(std::optional<std::size_t> part = {}) const;

    std::vector<Patch> visiblePatches(PartRole role) const;

    /// The visible patches that hide what is behind them.
    std::vector<Patch> solidPatches() const;
    /// The same, with any skin, eyes and teeth that are only hidden from view.
    std::vector<Patch> bodyPatches() const;

    bool operator==(const Character& other) const;
};

} // namespace furrow
