// Everything that a project holds, as one value.
#pragma once

#include "model/animation/clip.h"
#include "model/character/part.h"
#include "model/character/pose.h"
#include "model/graph/motion_graph.h"
#include "model/mesh/surface.h"
#include "model/mesh/up_axis.h"
#include "model/rig/rig_setup.h"
#include "model/scans/scan_set.h"
#include "model/settings/settings.h"
#include "model/track_jobs/track_setup.h"
#include "model/wrinkles/wrinkle_layer.h"
#include "model/wrinkles/wrinkle_zone.h"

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
    QString name;
    float millimetresPerUnit = 1; ///< what the mesh file's coordinates were multiplied by
    Shared<Surface> surface;      ///< null only while nothing is open
    std::vector<Part> parts;
    std::vector<Shape> shapes;
    std::vector<Bone> bones;
    std::vector<Expression> expressions;
    std::vector<WrinkleLayer> layers;
    std::vector<WrinkleZone> zones;
    std::array<SheetMap<Mask>, skinMapKinds.size()> skinMaps;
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

    const Mesh& mesh() const { return surface->mesh(); }
    const SheetMap<Mask>& skinMap(SkinMap kind) const { return skinMaps[std::size_t(kind)]; }
    Sheet sheetOf(const Patch& patch) const { return {parts[patch.part].textureSet, patch.tile}; }

    /// A position in the mesh file's own unit and axes.
    QVector3D asInFile(QVector3D point) const {
        return inFileAxes(point, fileUp) / millimetresPerUnit;
    }

    /// The expressions' names, then the shapes'.
    QStringList controlNames() const;

    /// Those and the bones': all that a pose, clip or driver can refer to.
    QStringList poseNames() const;
    /// The sheets that skin lies on, in order.
    std::vector<Sheet> skinSheets() const;

    /// The patches that are skin: on one sheet, or on all.
    std::vector<Patch> skinPatches(std::optional<Sheet> sheet = {}) const;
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

    bool operator==(const Character&) const = default;
};

} // namespace furrow
