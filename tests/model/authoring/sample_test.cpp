#include "model/authoring/look/occlusion_bake.h"
#include "model/authoring/sample/sample_character.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/surface/eyeball.h"
#include "model/project/storage/sample_cache.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class SampleTest : public QObject {
    Q_OBJECT

    Character m_sample;

    RayCaster skinIn(const std::vector<QVector3D>& positions) const {
        return {*m_sample.surface, positions, m_sample.visiblePatches(PartRole::Skin)};
    }

    /// The mesh's vertices in the eyes and the mouth.
    std::vector<Index> innerVertices() const {
        std::vector<Index> inner;
        for (const PartRole role : {PartRole::Eye, PartRole::Teeth}) {
            for (const Patch& patch : m_sample.visiblePatches(role)) {
                std::ranges::transform(m_sample.surface->verticesOf(patch),
                                       std::back_inserter(inner), &SurfaceVertex::source);
            }
        }
        return inner;
    }

private Q_SLOTS:
    void theCacheGivesTheSameSampleEvenWhenDamaged() {
        const Scratch scratch;
        const QString folder = scratch.filePath("cache");
        const Character made = cachedSample(folder, noProgress());
        const QFileInfo stored = QDir(folder).entryInfoList({"*.furrow"}).at(0);
        const QByteArray json = readFile(stored.filePath());
        QVERIFY(cachedSample(folder, noProgress()).mesh().positions == made.mesh().positions);
        writeFile(stored.filePath(), json.left(100));
        QCOMPARE(cachedSample(folder, noProgress()).shapes.size(), made.shapes.size());
        QCOMPARE(readFile(stored.filePath()), json);
    }
    void initTestCase() { m_sample = sampleCharacter(); }

    void itHasArkitsShapesAndItsBones() {
        QStringList arkit = QString("browInnerUp cheekPuff jawForward jawLeft jawOpen jawRight "
                                    "mouthClose mouthFunnel mouthLeft mouthPucker "
                                    "mouthRight mouthRollLower mouthRollUpper mouthShrugLower "
                                    "mouthShrugUpper tongueOut")
                                .split(' ');
        for (const QString& name : QString("browDown browOuterUp cheekSquint eyeBlink eyeLookDown "
                                           "eyeLookIn eyeLookOut eyeLookUp eyeSquint eyeWide "
                                           "mouthDimple mouthFrown mouthLowerDown mouthPress "
                                           "mouthSmile mouthStretch mouthUpperUp noseSneer")
                                       .split(' ')) {
            arkit << name + "Left" << name + "Right";
        }
        arkit.sort();
        QCOMPARE(namesOf(m_sample.shapes), arkit);
        for (const Shape& shape : m_sample.shapes) {
            QVERIFY2(std::ranges::any_of(
                         *shape.offsets,
                         [](const VertexOffset& moved) { return length(moved.offset) > 1; }),
                     qPrintable(shape.name));
        }
        QCOMPARE(namesOf(m_sample.bones),
                 QStringList({"Chest", "Neck", "Head", "Jaw", "LeftEye", "RightEye"}));
        checkMesh(m_sample.mesh(), m_sample.parts.size(), m_sample.bones.size());
    }

    void blinksCloseFully() {
        const auto raysThatReach = [&](const Eyeball& eye, const Weights& weights) {
            const std::vector<QVector3D> positions = posedPositions(m_sample, {weights});
            const RayCaster all(*m_sample.surface, positions, m_sample.solidPatches());
            const Patch eyes = m_sample.visiblePatches(PartRole::Eye).at(0);
            int count = 0;
            for (const QVector3D from :
                 {QVector3D(0, 0, 1), unit({0, 0.4F, 1}), unit({0, -0.4F, 1})}) {
                for (int i = 0; i < 150 * 150; ++i) {
                    const auto [row, column] = std::div(i, 150);
                    const QVector3D aim =
                        eye.rest.centre + QVector3D(float(column - 75), float(row - 75), 0) * 0.2F;
                    count += all.cast({aim + from * 100, -from}).value_or(RayHit()).place.triangle -
                                         eyes.firstTriangle <
                                     eyes.triangleCount
                                 ? 1
                                 : 0;
                }
            }
            return count;
        };
        const std::vector<Eyeball> eyes = findEyeballs(m_sample);
        QCOMPARE(eyes.size(), 2U);
        for (const Eyeball& eye : eyes) {
            QVERIFY(raysThatReach(eye, {}) > 8000);
            QCOMPARE(
                raysThatReach(
                    eye, {{eye.rest.centre.x() > 0 ? "eyeBlinkLeft"_id : "eyeBlinkRight"_id, 1}}),
                0);
        }
    }

    /// Something pokes through if it is in the open with the face's outside just behind it.
    void nothingPokesThroughInAnySingleShape() {
        Character bare = m_sample;
        bare.shapes.clear();
        const std::vector<BakedVertex> baked = bakeOcclusion(bare, noProgress());
        const auto isOutside = [&](const RayHit& hit) {
            return std::ranges::all_of(
                m_sample.surface->triangles()[hit.place.triangle],
                [&](Index vertex) { return baked[vertex].ambientOcclusion > 0.6F; });
        };
        const std::vector<Index> inner = innerVertices();
        QStringList pokes;
        for (const QString& control : m_sample.controlNames()) {
            for (const float weight : {0.5F, 1.0F}) {
                const std::vector<QVector3D> positions =
                    posedPositions(m_sample, {{{m_sample.controlNamed(control), weight}}});
                const RayCaster skin = skinIn(positions);
                for (const Index vertex : inner) {
                    const QVector3D point = positions[vertex];
                    const QVector3D out = unit({point.x(), 0, point.z() - 40});
                    const std::optional<RayHit> behind =
                        skin.isBlocked({point, out}) ? std::nullopt : skin.cast({point, -out});
                    if (behind && behind->distance > 0.05F && behind->distance < 6 &&
                        isOutside(*behind)) {
                        pokes.append(phrase("%1=%2 at %3, %4, %5", control, weight, point.x(),
                                            point.y(), point.z()));
                        break;
                    }
                }
            }
        }
        QVERIFY2(pokes.isEmpty(), qPrintable(pokes.join('\n')));
    }

    void theLipsPartByShapeAndByBone() {
        const Ray intoMouth{{0, -72, 200}, {0, 0, -1}};
        const auto meetsLip = [&](const Pose& pose) {
            return skinIn(posedPositions(m_sample, pose))
                       .cast(intoMouth)
                       .value_or(RayHit())
                       .point.z() > 80;
        };
        QVERIFY(meetsLip({}));
        QVERIFY(!meetsLip({{{"jawOpen"_id, 1}}}));
        QVERIFY(!meetsLip({{}, {{"Jaw"_id, {15, 0, 0}}}}));
        QVERIFY(meetsLip({{{"jawOpen"_id, 1}, {"mouthClose"_id, 1}}}));
    }
};

const bool sampleSuite = addSuite<SampleTest>();

} // namespace furrow::test

#include "sample_test.moc"
