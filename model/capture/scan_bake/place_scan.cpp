#include "model/capture/scan_bake/place_scan.h"

#include "model/base/core/error.h"
#include "model/base/core/median.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/ray_caster.h"
#include "model/capture/scans/unwrap.h"
#include "model/character/json/pair_json.h"

#include <Eigen/Cholesky>

namespace furrow {
namespace {

/// In millimetres.
constexpr float closeGap = 0.3F;
constexpr float searchReach = 30;

class ScanFitter {
public:
    ScanFitter(const Character& character, const Scan& neutral)
        : m_surface(*character.surface),
          m_skin(m_surface, character.mesh().positions, character.solidPatches()) {
        // The middle of the scan, which any mesh of a face has too.
        forLattice(neutral, 48, [&](QVector2D place, QVector3D position) {
            if (std::abs(place.x() - 0.5F) < 0.3F && std::abs(place.y() - 0.5F) < 0.3F) {
                m_points.push_back(position);
            }
        });
    }

    bool isEmpty() const { return m_points.empty(); }

    ScanPlacement measured(const QMatrix4x4& meshFromScan) const {
        Bounds bounds;
        std::vector<float> gaps;
        for (const QVector3D point : m_points) {
            const std::optional<RayHit> hit = m_skin.nearest(meshFromScan.map(point), searchReach);
            gaps.push_back(hit ? hit->distance : searchReach);
            bounds.add(meshFromScan.map(point));
        }
        // Shrunk to a speck, it would fit anywhere.
        return {meshFromScan, bounds.radius() < m_surface.bounds().radius() / 50
                                  ? searchReach
                                  : medianOf(gaps, searchReach)};
    }

    /// Iterated closest points, each free to slide along the mesh (Chen and Medioni, "Object
    /// modelling by registration of multiple range images").
    ScanPlacement refined(QMatrix4x4 meshFromScan, Scaling scaling) const {
        constexpr int rounds = 25;
        for (int round = 0; round < rounds; ++round) {
            const float width = std::max(closeGap, 10 * std::pow(0.8F, float(round)));
            meshFromScan = step(meshFromScan, width, scaling) * meshFromScan;
        }
        return measured(meshFromScan);
    }

private:
    QMatrix4x4 step(const QMatrix4x4& meshFromScan, float width, Scaling scaling) const {
        using Row = Eigen::Matrix<double, 7, 1>; // a turn, a shift and a growth
        const QVector3D centre = meshFromScan.map(boundsOf(m_points).centre());
        Eigen::Matrix<double, 7, 7> normals = Eigen::Matrix<double, 7, 7>::Identity() * 0.1;
        Row pulls = Row::Zero();
        for (const QVector3D point : m_points) {
            const QVector3D placed = meshFromScan.map(point);
            if (const std::optional<RayHit> hit = m_skin.nearest(placed, searchReach)) {
                const QVector3D normal = restNormalAt(m_surface, hit->place);
                const QVector3D lever = cross(placed - centre, normal);
                const Row row(lever.x(), lever.y(), lever.z(), normal.x(), normal.y(), normal.z(),
                              scaling == Scaling::Fitted ? dot(placed - centre, normal) : 0);
                const double weight = 1 / square(1 + square(hit->distance / width));
                normals += weight * row * row.transpose();
                pulls += weight * dot(hit->point - placed, normal) * row;
            }
        }
        const Eigen::Matrix<float, 7, 1> change = normals.ldlt().solve(pulls).cast<float>();
        const QVector3D rotation(change[0], change[1], change[2]);
        QMatrix4x4 motion;
        motion.translate(centre + QVector3D(change[3], change[4], change[5]));
        motion.rotate(qRadiansToDegrees(length(rotation)), unit(rotation, {0, 1, 0}));
        motion.scale(std::exp(std::clamp(change[6], -0.02F, 0.02F)));
        motion.translate(-centre);
        return motion;
    }

    const Surface& m_surface;
    RayCaster m_skin;
    std::vector<QVector3D> m_points;
};

/// As it lies, in whichever unit suits best.
ScanPlacement inPlace(const ScanFitter& fitter) {
    ScanPlacement best = fitter.measured({});
    for (const float factor : {10.0F, 100.0F, 1000.0F, 25.4F, 2.54F}) {
        for (const float scale : {factor, 1 / factor}) {
            QMatrix4x4 scaled;
            scaled.scale(scale);
            best = best.gap < closeGap
                       ? best
                       : std::ranges::min(best, fitter.measured(scaled), {}, &ScanPlacement::gap);
        }
    }
    return best;
}

QMatrix4x4 noseToNose(const Character& character, const Scan& neutral) {
    const QMatrix4x4 upright = uprightFrame(neutral);
    const QVector3D scanNose = upright.map(noseTipOf(neutral));
    const float chin = headBounds(character.mesh().positions).low.y();
    const QVector3D meshNose =
        std::ranges::max(character.mesh().positions, {}, [&](QVector3D point) {
            return point.y() >= chin ? point.z() : -Bounds::huge;
        });
    QMatrix4x4 shift;
    shift.translate(meshNose - scanNose);
    return shift * upright;
}

} // namespace

ScanPlacement placeScan(const Character& character, const Scan& neutral,
                        std::span<const MovedPoint> landmarks) {
    const ScanFitter fitter(character, neutral);
    if (fitter.isEmpty()) {
        throw Error("The middle of the neutral scan is empty, where the face should be.");
    }
    if (landmarks.size() >= 3) {
        const ScanPlacement placed =
            fitter.refined(fitRigid(landmarks, Scaling::Fitted), Scaling::Fitted);
        if (!(placed.gap < 5)) {
            throw Error(phrase("Aligned by the pairs, the mesh is still %1 mm from the neutral "
                               "scan. Check the pairs, and that the mesh was fitted to this scan.",
                               std::lround(placed.gap)));
        }
        return placed;
    }
    ScanPlacement best = inPlace(fitter);
    if (best.gap >= closeGap) {
        best = std::ranges::min({best, fitter.refined(best.meshFromScan, Scaling::Kept),
                                 fitter.refined(noseToNose(character, neutral), Scaling::Kept)},
                                {}, &ScanPlacement::gap);
    }
    if (!(best.gap < 1.2F)) {
        throw Error("The mesh does not lie on the neutral scan. Use a mesh that was fitted to this "
                    "scan, and if it lies elsewhere, align it by three or more point pairs: select "
                    "the neutral scan in the window, or give --align.");
    }
    return best;
}

Scan characterAsScan(const Character& character, Progress& progress) {
    Character whole = character;
    for (Part& part : whole.parts) {
        part.visible = true;
    }
    return unwrapHead(whole, {1024, 1024}, progress);
}

std::vector<MovedPoint> alignmentLandmarks(const Character& character, const Scan& neutral,
                                           Progress& progress) {
    std::vector<MovedPoint> landmarks;
    if (!character.scans.alignment.empty()) {
        const Scan mesh = characterAsScan(character, progress);
        for (const PointPair& pair : character.scans.alignment) {
            const std::optional<QVector3D> from = neutral.positionAt(pair.target);
            const std::optional<QVector3D> to = mesh.positionAt(pair.source);
            if (from && to) {
                landmarks.push_back({*from, *to});
            }
        }
    }
    return landmarks;
}

std::vector<MovedPoint> readAlignmentFile(const QString& path, const Character& character,
                                          const Scan& neutral) {
    return blamingFile(path, [&] {
        const std::vector<QVector3D>& positions = character.mesh().positions;
        const JsonValue list = JsonValue::parse(readFile(path))["pairs"];
        std::vector<MovedPoint> landmarks;
        for (const JsonValue& json : list.items()) {
            const std::optional<QVector3D> from = neutral.positionAt(placeFromJson(json["target"]));
            if (!from) {
                json["target"].fail("a place where the scan is not empty");
            }
            landmarks.push_back(
                {*from, positions[json["vertex"].integer(0, int(positions.size()) - 1)]});
        }
        if (landmarks.size() < 3) {
            list.fail("three pairs or more");
        }
        return landmarks;
    });
}

} // namespace furrow
