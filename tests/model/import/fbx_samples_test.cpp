#include "model/import/characters/import.h"
#include "model/import/meshes/mesh_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"
#include <QDir>
#include <QRegularExpression>

namespace furrow::test {

/// Holds FBX files from Maya, 3ds Max, Blender and ZBrush against those programs' own results.
class FbxSamplesTest : public QObject {
    Q_OBJECT

    static float farthestFromAny(const std::vector<QVector3D>& points,
                                 const std::vector<QVector3D>& others) {
        float farthest = 0;
        for (const QVector3D point : points) {
            farthest = std::max(farthest,
                                length(point - std::ranges::min(others, {}, [&](QVector3D other) {
                                           return length(other - point);
                                       })));
        }
        return farthest;
    }

    /// As a share of its size. The reference may be in the file's unit or in centimetres, and
    /// upright or with Z up.
    static float missOf(const std::vector<QVector3D>& ours, const QString& reference,
                        float millimetresPerUnit) {
        float least = 1;
        for (const float unit : {millimetresPerUnit, 10.0F, 1000.0F}) {
            for (const UpAxis up : {UpAxis::Y, UpAxis::Z}) {
                std::vector<QVector3D> theirs = readMeshFile(reference).mesh.positions;
                standUpright(theirs, up);
                std::ranges::for_each(theirs, [&](QVector3D& point) { point *= unit; });
                least = std::min(
                    least, std::max(farthestFromAny(ours, theirs), farthestFromAny(theirs, ours)) /
                               length(boundsOf(theirs).size()));
            }
        }
        return least;
    }

private Q_SLOTS:
    void eachMatchesItsReferences() {
        const QDir folder(realData("fbx-samples"));
        int compared = 0;
        for (const QFileInfo& file : folder.entryInfoList({"*.fbx"})) {
            const ImportResult read = importCharacter({file.filePath()}, noProgress());
            const Character& character = read.character;
            const QString name = file.fileName().section('_', 0, -3);
            const QRegularExpression ownReference('^' + name + R"((?:_(\d+))?\.obj$)");
            // A clip's time counts from its first key, which these have at frame 1 and the others
            // at 0.
            const double start =
                name.contains(QRegularExpression("inbetween|null_pivots|pivot_offset|zero_scale"))
                    ? 1
                    : 0;
            for (const QString& reference : folder.entryList({"*.obj"}).filter(ownReference)) {
                const QString frame = ownReference.match(reference).captured(1);
                const Pose pose =
                    frame.isEmpty()
                        ? character.defaultPose
                        : poseAt(character.clips.at(0), float((frame.toInt() - start) /
                                                              character.clips[0].framesPerSecond));
                const float miss = missOf(posedPositions(character, pose),
                                          folder.filePath(reference), character.millimetresPerUnit);
                QVERIFY2(
                    miss < 1e-3F || (name.contains("dual_quaternion") &&
                                     read.warnings.join(' ').contains("dual quaternions")),
                    qPrintable(phrase("%1 misses %2 by %3", file.fileName(), reference, miss)));
                ++compared;
            }
        }
        QVERIFY(compared > 60);
    }
};

const bool fbxSamplesSuite = addSuite<FbxSamplesTest>(Data::Real);

} // namespace furrow::test

#include "fbx_samples_test.moc"
