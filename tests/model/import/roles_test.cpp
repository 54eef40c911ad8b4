#include "model/base/core/names.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/character/edits/edits.h"
#include "model/import/characters/import.h"
#include "model/import/characters/shape_files.h"
#include "model/import/meshes/role_names.h"
#include "tests/support/exported.h"
#include "tests/support/filmed.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"

namespace furrow::test {

class RolesTest : public QObject {
    Q_OBJECT

    /// For each of some points, the role of the part that has the nearest vertex.
    static QString rolesAt(const Character& character, const std::vector<QVector3D>& points) {
        QStringList roles;
        for (const QVector3D point : points) {
            const Mesh& mesh = character.mesh();
            const Polygon nearest =
                std::ranges::min(mesh.polygons, {}, [&](const Polygon& polygon) {
                    return length(mesh.positions[mesh.cornersOf(polygon)[0].vertex] - point);
                });
            roles.append(termOf(character.parts[nearest.part].role).key);
        }
        return roles.join(' ');
    }

private Q_SLOTS:
    void namesAreReadWordByWord() {
        QStringList roles;
        for (const char* name : {"Wolf3D_Outfit_Top", "Headphones", "Wolf3D_Headwear",
                                 "N00_Body_00_SKIN", "M_EyeLashes", "HeadWithEyes", "M_GumsTongue",
                                 "brown_eye", "lambert1", "Chair", "Surface"}) {
            const std::optional<NamedRole> named = roleFromName(name);
            roles.append(named ? termOf(named->role).key : "-");
        }
        QCOMPARE(roles.join(' '), "plain plain plain skin hair_card skin teeth eye - - -");
    }

    void eachShellOfOneMaterialIsJudged() {
        // The left half of the picture is skin, and the right half is blue.
        const QRectF skin(0.1, 0.1, 0.3, 0.8);
        const QRectF blue(0.6, 0.1, 0.3, 0.8);
        Mesh mesh;
        addBall(mesh, {}, {75, 110, 90}, skin, 24);
        addBall(mesh, {31, 15, 72}, {12, 12, 12}, blue, 8);
        addBall(mesh, {-31, 15, 72}, {12, 12, 12}, blue, 8);
        addBall(mesh, {0, -55, 40}, {25, 6, 15}, blue, 6);
        addBall(mesh, {100, 0, 0}, {15, 35, 35}, blue, 8);
        addBall(mesh, {150, -300, 0}, {40, 15, 60}, skin, 8);
        Character avatar = characterOf(mesh, {{"Atlas"}});
        assignTexture(avatar.parts[0], MapKind::Albedo, textureOf(imageOf({16, 16}, [](int x, int) {
                          return x < 8 ? QColor(190, 140, 115) : QColor(40, 60, 160);
                      })));
        avatar.shapes = {{"nod", Shared(ShapeOffsets{{5, {0, 1, 0}}})}};
        const Scratch scratch;
        const Character read =
            importCharacter({exportModel(avatar, scratch.path(), "target=fbx")}, noProgress())
                .character;
        QCOMPARE(rolesAt(read, {{0, 110, 0},
                                {31, 15, 60},
                                {-31, 15, 60},
                                {0, -55, 25},
                                {115, 0, 0},
                                {150, -315, 0}}),
                 "skin eye eye teeth plain skin");
        QCOMPARE(namesOf(read.parts),
                 QStringList({"Atlas", "Atlas (eye)", "Atlas (teeth)", "Atlas (plain)"}));
    }

    void aShapeThatIsTurnedOrScaledIsPutRightOrRefused() {
        const Scratch scratch;
        const Character toy = toyCharacter();
        const std::vector<QVector3D> raised = posedPositions(toy, {{{"raise"_id, 1.0F}}});
        QStringList warnings;
        const auto read = [&](const QMatrix4x4& motion) {
            Mesh mesh = toy.mesh();
            mesh.positions = movedBy(motion, raised);
            Character with = toy;
            addShapes(with, readShapeFiles(toy, {scratch.writeObj("raise.obj", mesh)}, noProgress(),
                                           warnings));
            return posedPositions(with, {{{"raise"_id, 1.0F}}});
        };
        std::vector<QMatrix4x4> motions(4);
        motions[1].rotate(90, 1, 0, 0);
        motions[2].scale(1.3F);
        motions[3].translate(300, 0, 0);
        for (const QMatrix4x4& motion : motions) {
            CHECK_BELOW(meanDistance(read(motion), raised), 1e-3);
        }
        QCOMPARE(warnings.size(), 3);
        CHECK_SAYS(warnings[0], "raise.obj: It is turned by 90°");
        motions[0].scale(-1, 1, 1);
        CHECK_SAYS(failureOf([&] { read(motions[0]); }), "raise.obj: This shape is mirrored");
    }
};

const bool rolesSuite = addSuite<RolesTest>();

} // namespace furrow::test

#include "roles_test.moc"
