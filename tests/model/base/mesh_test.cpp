#include "model/base/core/random.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/rig/deform.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class MeshTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void trianglesOfAnyStarCoverItsArea() {
        Random random(7);
        for (int corners = 4; corners < 30; ++corners) {
            Mesh mesh;
            std::vector<Corner> ring;
            for (int i = 0; i < corners; ++i) {
                const float angle = 2 * pi * float(i) / float(corners);
                mesh.positions.push_back(QVector3D(std::cos(angle), 0, std::sin(angle)) *
                                         (0.1F + random.next()));
                ring.push_back({Index(i)});
            }
            mesh.addPolygon(ring, 0);
            std::vector<Triangle> triangles;
            triangulate(mesh, mesh.polygons[0], triangles);
            QCOMPARE(std::ssize(triangles), corners - 2);
            float area = 0;
            for (const Triangle& t : triangles) {
                area += length(
                    areaNormal(std::array{ring[t[0]], ring[t[1]], ring[t[2]]}, mesh.positions));
            }
            CHECK_NEAR(area, length(areaNormal(ring, mesh.positions)), 1e-4);
        }
    }

    void tangentFramesFollowTheUvs() {
        for (const float scale : {1e-3F, 1.0F, 1e4F}) {
            Mesh mesh;
            addPlane(mesh, {}, {scale, 0, 0}, {0, scale, 0}, {0, 0, 1, 1});
            addPlane(mesh, {}, {scale, 0, 0}, {0, scale, 0}, {1, 0, -1, 1});
            const Surface surface(mesh);
            for (const SurfaceVertex& vertex : surface.vertices()) {
                QCOMPARE(vertex.tangent,
                         vertex.source < 4 ? QVector4D(1, 0, 0, 1) : QVector4D(-1, 0, 0, -1));
            }
        }
    }

    void facesGoToTheTileOfTheirCentre() {
        Mesh mesh;
        addPlane(mesh, {}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1, 1});         // touches 1.0
        addPlane(mesh, {}, {1, 0, 0}, {0, 1, 0}, {1.9, 1.2, 0.6, 0.5}); // crosses into 1013
        const Surface surface(mesh);
        QCOMPARE(surface.patches().size(), 2U);
        QCOMPARE(surface.patches()[0].tile, 1001);
        QCOMPARE(surface.patches()[1].tile, 1013);
        QVERIFY(!surface.patches()[0].repeats);
    }

    void seamsSplitVerticesButNeverTear() {
        const Character toy = toyCharacter();
        QVERIFY(toy.surface->vertices().size() > toy.mesh().positions.size());
        const auto posed = posedVertices(
            toy, {{{"Wonder"_id, 1.0F}, {"widen"_id, 0.7F}}, {{"Neck"_id, {10, 40, 5}}}});
        std::map<Index, PosedVertex> first;
        for (std::size_t i = 0; i < posed.size(); ++i) {
            const PosedVertex& copy =
                first.try_emplace(toy.surface->vertices()[i].source, posed[i]).first->second;
            QCOMPARE(posed[i].position, copy.position);
            QCOMPARE(posed[i].normal, copy.normal);
            CHECK_NEAR(dot(posed[i].normal, posed[i].tangent.toVector3D()), 0, 1e-4);
        }
    }

    void normalsComeFromThePosedShape() {
        Character plane = planeCharacter();
        plane.shapes = {{"tilt", Shared(ShapeOffsets{{1, {0, 0, 100}}, {3, {0, 0, 100}}})}};
        const QVector3D normal = posedVertices(plane, {{{"tilt"_id, 0.5F}}})[0].normal;
        CHECK_NEAR(length(normal - unit({-1, 0, 2})), 0, 1e-5);
    }

    void childBonesFollowTheirParents() {
        const std::vector<Bone> bones{{"a", Bone::noParent, {}},
                                      {"b", 0, {10, 0, 0}, QQuaternion(0, 1, 0, 0)}};
        const auto matrices = skinningMatrices(bones, std::vector<BonePose>(2, {{0, 0, 90}, {}}));
        CHECK_NEAR(length(matrices[1].map(QVector3D(20, 0, 0)) - QVector3D(-10, 10, 0)), 0, 1e-4);
    }

    void turningTheRootTurnsNormalsAndTangents() {
        const Character toy = toyCharacter();
        const QQuaternion rotation = QQuaternion::fromAxisAndAngle(0, 1, 0, 90);
        const auto rest = posedVertices(toy, {});
        const auto turned = posedVertices(toy, {{}, {{"Neck"_id, {0, 90, 0}}}});
        for (std::size_t i = 0; i < rest.size(); ++i) {
            CHECK_NEAR(length(turned[i].normal - rotation * rest[i].normal), 0, 2e-3);
            CHECK_NEAR(
                length(turned[i].tangent.toVector3D() - rotation * rest[i].tangent.toVector3D()), 0,
                2e-3);
        }
    }

    void lifeSizeIgnoresScaleAndShoulders() {
        for (const float scale : {0.002F, 1.0F, 30.0F}) {
            Mesh mesh;
            addBall(mesh, {}, QVector3D(77.5F, 80, 95) * scale, {0, 0, 1, 1}, 40);
            addBall(mesh, QVector3D(0, -250, 0) * scale, QVector3D(220, 60, 110) * scale);
            CHECK_NEAR(lifeSizeFactor(mesh.positions) * scale, 1, 0.03);
            CHECK_NEAR(headBounds(mesh.positions).size().x() / scale, 155, 2);
        }
    }

    void raysHitWhereTheyShould() {
        const Character plane = planeCharacter(4);
        const RayCaster caster(*plane.surface, plane.mesh().positions, plane.solidPatches());
        CHECK_NEAR(caster.cast({{0, 0, 30}, unit({1, 0, -1})}).value_or(RayHit()).point.x(), 30,
                   1e-3);
        QVERIFY(!caster.cast({{60, 0, 30}, {0, 0, -1}}));
        QVERIFY(!RayCaster(*plane.surface, plane.mesh().positions, {})
                     .isBlocked({{0, 0, 30}, {0, 0, -1}}));
    }
};

const bool meshSuite = addSuite<MeshTest>();

} // namespace furrow::test

#include "mesh_test.moc"
