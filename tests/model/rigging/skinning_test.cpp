#include "model/base/core/random.h"
#include "model/character/rig/deform.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/skinning/skinning_fit.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class SkinningTest : public QObject {
    Q_OBJECT

    const Mesh m_plane = planeCharacter(16).mesh();

    static SkinningProblem problemOf(const Mesh& mesh, const Frames& frames) {
        return {mesh.positions, neighboursIn(mesh, {true}), frames.size(),
                [frames](std::size_t frame) { return frames[frame]; }};
    }

    static Skinning fit(const Mesh& mesh, const Frames& frames, const SkinningOptions& options) {
        return fitSkinning(problemOf(mesh, frames), options, noProgress());
    }

    static std::vector<QVector3D> skinned(const Mesh& mesh, const Skinning& skinning,
                                          std::size_t frame) {
        std::vector<QVector3D> points(mesh.positions.size());
        for (const auto& [vertex, bone, weight] : skinning.influences) {
            points[vertex] += skinning.motions[frame][bone].map(mesh.positions[vertex]) * weight;
        }
        return points;
    }

    /// Convex weights, rigid motions, and the error that it claims.
    static void checkSound(const Mesh& mesh, const Frames& frames, const Skinning& skinning,
                           int influences) {
        std::vector<QVector2D> sums(mesh.positions.size());
        for (const auto& [vertex, bone, weight] : skinning.influences) {
            QVERIFY(weight >= 0 && bone < skinning.boneCount);
            sums[vertex] += {weight, 1};
        }
        for (const QVector2D sum : sums) {
            QVERIFY(std::abs(sum.x() - 1) < 1e-5F && sum.y() <= float(influences));
        }
        double squares = 0;
        for (std::size_t frame = 0; frame < frames.size(); ++frame) {
            for (const QMatrix4x4& motion : skinning.motions.at(frame)) {
                const QVector3D x = motion.mapVector({1, 0, 0});
                CHECK_BELOW(
                    length(cross(x, motion.mapVector({0, 1, 0})) - motion.mapVector({0, 0, 1})),
                    1e-5);
                CHECK_NEAR(length(x), 1, 1e-5);
            }
            const std::vector<QVector3D> points = skinned(mesh, skinning, frame);
            for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
                squares += (points[vertex] - frames[frame][vertex]).lengthSquared();
            }
        }
        CHECK_NEAR(std::sqrt(squares / double(frames.size() * sums.size())), skinning.rmsError,
                   1e-3);
    }

    static QVector3D tumbled(QVector3D point, float time, QVector3D axis) {
        return quaternionOf(axis * (400 * time)).rotatedVector(point) + axis * (90 * time);
    }

private Q_SLOTS:
    void rigidMotionFitsExactlyWithOneBone() {
        const Frames frames = framesOf(m_plane, 12, [](QVector3D point, float time) {
            return tumbled(point, time, {0.6F, 0.8F, 0});
        });
        const Skinning skinning = fit(m_plane, frames, {5});
        checkSound(m_plane, frames, skinning, 4);
        QCOMPARE(skinning.boneCount, 1U);
        CHECK_BELOW(skinning.worstError, 1e-4);
    }

    void eachOfSeveralShellsGetsItsOwnBone() {
        Mesh mesh;
        for (const float x : {-100.0F, 0.0F, 100.0F}) {
            addBall(mesh, {x, 0, 0}, {30, 40, 20}, {0, 0, 1, 1}, 6);
        }
        mesh.positions.emplace_back(-100, 0, 0); // in no polygon
        const Frames frames = framesOf(mesh, 10, [](QVector3D point, float time) {
            return tumbled(point, time / 3, unit({std::round(point.x() / 100), 1, 0.5F}));
        });
        for (const std::size_t influences : {1U, 4U}) {
            const Skinning skinning = fit(mesh, frames, {3, influences});
            checkSound(mesh, frames, skinning, int(influences));
            CHECK_BELOW(skinning.rmsError, 0.01);
        }
    }

    void aKnownRigIsFoundAgain() {
        const Character limb = limbCharacter();
        Frames frames;
        frames.reserve(20);
        for (int frame = 0; frame < 20; ++frame) {
            const auto time = float(frame);
            frames.push_back(posedPositions(
                limb, {{},
                       {{"Upper"_id, {3 * time, 0, 9}},
                        {"Lower"_id, {60 * std::sin(time), 20 * std::cos(time), 0}}}}));
        }
        CHECK_BELOW(fit(limb.mesh(), frames, {2}).rmsError, 0.06); // a ten-thousandth of its size
    }

    void theErrorNeverRisesAndMoreBonesLowerIt() {
        const Frames frames = rippling(m_plane, 24);
        std::vector<float> errors;
        const Skinning skinning =
            fit(m_plane, frames, {12, 3, 1, 1, [&](float error) { errors.push_back(error); }});
        checkSound(m_plane, frames, skinning, 3);
        QCOMPARE(skinning.boneCount, 12U);
        QVERIFY(errors.size() > 10 && std::ranges::is_sorted(errors, std::greater()));
        CHECK_BELOW(skinning.rmsError, 1.02 * errors.back());
        CHECK_BELOW(skinning.rmsError, fit(m_plane, frames, {4, 3}).rmsError / 2);
        CHECK_BELOW(skinning.rmsError, fit(m_plane, frames, {12, 3, 1, 0}).rmsError);
    }

    void everyRunAndEveryScaleGivesTheSame() {
        const Frames frames = rippling(m_plane, 16);
        const Skinning first = fit(m_plane, frames, {8});
        const Skinning again = fit(m_plane, frames, {8});
        QVERIFY(first.influences == again.influences && first.motions == again.motions);
        // A power of two changes no digit; other factors round the input differently.
        for (const float scale : {1.0F / 1024, 0.001F, 25.4F}) {
            Mesh mesh = m_plane;
            Frames scaled = frames;
            const auto resize = [scale](std::vector<QVector3D>& points) {
                std::ranges::for_each(points, [scale](QVector3D& point) { point *= scale; });
            };
            resize(mesh.positions);
            std::ranges::for_each(scaled, resize);
            const Skinning other = fit(mesh, scaled, {8});
            CHECK_NEAR(other.rmsError / scale / first.rmsError, 1, 0.05);
            QVERIFY(scale != 1.0F / 1024 || other.influences == first.influences);
        }
    }

    void smoothnessKeepsAScansNoiseOutOfTheWeights() {
        Frames frames = rippling(m_plane, 4);
        Random random(3);
        for (std::vector<QVector3D>& frame : frames) {
            std::ranges::for_each(frame,
                                  [&](QVector3D& point) { point[2] += 2 * random.next() - 1; });
        }
        const auto roughness = [&](float smoothness) {
            Mesh mesh = m_plane;
            mesh.influences = fit(m_plane, frames, {8, 4, smoothness}).influences;
            float sum = 0;
            for (std::size_t bone = 0; bone < 8; ++bone) {
                const std::vector<float> weights = weightsOfBone(mesh, bone);
                const std::vector<float> means =
                    averagedAlongEdges(neighboursIn(mesh, {true}), weights, 1);
                for (std::size_t vertex = 0; vertex < weights.size(); ++vertex) {
                    sum += square(weights[vertex] - means[vertex]);
                }
            }
            return sum;
        };
        CHECK_BELOW(roughness(1), roughness(0));
        CHECK_BELOW(roughness(4), roughness(1) / 1.5);
    }

    void stillAndTinyAnimationsAreSound() {
        const Frames still(5, m_plane.positions);
        const Skinning ofStill = fit(m_plane, still, {70});
        checkSound(m_plane, still, ofStill, 4);
        QVERIFY(ofStill.boneCount == 1 && ofStill.rmsError < 1e-5F);

        const Frames one = rippling(m_plane, 1);
        const Skinning ofOne = fit(m_plane, one, {6});
        checkSound(m_plane, one, ofOne, 4);
        CHECK_BELOW(ofOne.rmsError, 0.2);

        const Mesh quad = planeCharacter().mesh();
        checkSound(quad, rippling(quad, 4), fit(quad, rippling(quad, 4), {70}), 4);
        const Frames collapsed(3, std::vector<QVector3D>(m_plane.positions.size()));
        checkSound(m_plane, collapsed, fit(m_plane, collapsed, {3}), 4);
    }

    void framesBeyondTheWorkingSetFitAsWell() {
        const Mesh mesh = planeCharacter(8).mesh();
        const Frames frames = rippling(mesh, 700);
        float working = 0;
        const Skinning skinning =
            fit(mesh, frames, {6, 4, 1, 0, [&](float error) { working = error; }});
        checkSound(mesh, frames, skinning, 4);
        CHECK_BELOW(skinning.rmsError, 1.05 * working);
    }

    void cancellingKeepsTheBestSoFar() {
        const Frames frames = rippling(m_plane, 12);
        Progress progress;
        std::vector<float> errors;
        const auto stopSoon = [&](float error) {
            errors.push_back(error);
            if (errors.size() == 4) {
                progress.cancel();
            }
        };
        const Skinning skinning =
            fitSkinning(problemOf(m_plane, frames), {30, 4, 1, 1, stopSoon}, progress);
        checkSound(m_plane, frames, skinning, 4);
        QVERIFY(skinning.wasCutShort && errors.size() == 4 && skinning.boneCount == 4);
        CHECK_BELOW(skinning.rmsError, 1.02 * errors.back());
    }
};

const bool skinningSuite = addSuite<SkinningTest>();

} // namespace furrow::test

#include "skinning_test.moc"
