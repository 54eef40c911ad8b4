// A made-up head that can be scanned in any expression, so that every answer is known.
#pragma once

#include "model/capture/scans/scan.h"
#include "tests/support/fixtures.h"

namespace furrow::test {

/// Skin is named by its place on the neutral scan.
struct Actor {
    float raise = 0;   ///< lifts the brows by 4 mm, and creases the forehead
    float drop = 0;    ///< lowers the chin by 8 mm
    float parting = 0; ///< opens a gap of this share of the scan between the lips
    QVector2D slide;   ///< of the whole scan's picture
    QMatrix4x4 motion; ///< of the head
    float exposure = 1;
    std::uint32_t grain = 1; ///< seeds the sensor's noise

    static constexpr int side = 320;
    static constexpr float lips = 0.72F;
    static constexpr float creasePeriod = 0.05F;

    static QVector3D restOf(QVector2D skin);
    /// From 0 to 1, and as deep in millimetres.
    float creaseAt(QVector2D skin) const;
    /// Without the head's motion, and without creases.
    QVector3D posedOf(QVector2D skin) const;
    /// The true flow's end.
    QVector2D placeOf(QVector2D skin) const;

    Scan scan() const;
    /// Exact, on the eyes, the nose and the chin.
    PointPairs pairs() const;
};

/// Brows up, chin down, the head turned and moved, and another exposure.
Actor surprisedActor();

/// A grid over the actor's neutral face, with UVs that are turned a quarter against the scan's.
Character actorMesh(int cells = 40);
QVector2D skinOfVertex(std::size_t vertex, int cells = 40);

/// Returns the folder.
QString writeScan(const Scratch& scratch, const QString& name, const Scan& scan);

/// The distance from the truth, in texels, that `share` of the places in `area` stay within.
float flowError(const Flow& flow, const Actor& actor, double share,
                QRectF area = {0.1, 0.1, 0.8, 0.8});

} // namespace furrow::test
