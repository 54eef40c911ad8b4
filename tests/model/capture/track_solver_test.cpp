#include "model/base/core/random.h"
#include "model/capture/track/frame_solver.h"
#include "model/capture/track/picture_flow.h"
#include "model/capture/track/shrink_wrap.h"
#include "tests/support/filmed.h"
#include "tests/support/suite.h"

namespace furrow::test {

class TrackSolverTest : public QObject {
    Q_OBJECT

    static Ballot ballot(int scan, int frame, float brow, float mouth) {
        return {{scan, frame}, {brow, mouth}};
    }

    /// Exact rays to `truth`, counted from `start`.
    static Sightings raysTo(std::span<const QVector3D> truth, const std::vector<QVector3D>& start,
                            const std::vector<float>& angles, float weight) {
        Sightings sightings(start);
        for (const float angle : angles) {
            const QVector3D eye = cameraAt(angle).pinhole.centre();
            for (std::size_t vertex = 0; vertex < truth.size(); ++vertex) {
                sightings.each[vertex].addRay(eye - start[vertex], unit(truth[vertex] - eye),
                                              weight);
            }
        }
        return sightings;
    }

    static FaceModel modelOf(const std::vector<Actor>& scans) {
        std::vector<StaticPose> poses;
        for (const Actor& actor : scans) {
            const std::vector<QVector3D> positions = truthOf(actor);
            poses.push_back({positions, {}, std::vector<float>(positions.size(), 1)});
        }
        return {actorMesh(), poses};
    }

private Q_SLOTS:
    void votingTakesEachRegionsBestAndSkipsWhatItCovers() {
        const std::vector<ScanEdge> edges = voteForEdges(
            {ballot(0, 0, 0.9F, 0.1F), ballot(0, 2, 0.85F, 0.1F), ballot(1, 1, 0.2F, 0.8F),
             ballot(0, 40, 0.5F, 0), ballot(1, 90, 0.1F, 0.17F)});
        QCOMPARE(edges, (std::vector<ScanEdge>{{0, 0}, {1, 1}, {0, 40}}));
        QVERIFY(voteForEdges({}).empty() && voteForEdges({ballot(0, 0, 0, 0)}).empty());
    }

    void votingLeavesNothingAboveTheThresholdAndIsSparse() {
        for (std::uint32_t seed = 1; seed < 20; ++seed) {
            Random random(seed);
            std::vector<Ballot> ballots;
            ballots.reserve(120);
            for (int index = 0; index < 120; ++index) {
                ballots.push_back(ballot(index % 3, index / 3 * 5, random.next(), random.next()));
            }
            const std::vector<ScanEdge> edges = voteForEdges(ballots);
            QVERIFY(edges.size() < 40 &&
                    std::set(edges.begin(), edges.end()).size() == edges.size());
            QVERIFY(voteForEdges(ballots, {.falloff = 0.15F}).size() > edges.size());
            for (const Ballot& one : ballots) {
                float covered = 0;
                for (const ScanEdge& edge : edges) {
                    covered += saturate(1 - 0.04F * float(std::abs(edge.frame - one.edge.frame)));
                }
                CHECK_BELOW(std::ranges::max(one.confidence) - covered, 0.2);
            }
        }
    }

    void keysBoundEverySpanAndSkipLostFrames() {
        std::vector<HeadSighting> heads(40, {{}, 1});
        heads[30].confidence = 0;
        QCOMPARE(keyFramesOf(heads, std::vector<ScanEdge>{{1, 4}, {0, 4}}),
                 (std::vector{0, 4, 14, 24, 29, 31, 39}));
    }

    void raysFromTwoCamerasMeetAtThePoint() {
        Random random(5);
        const std::vector<QVector3D> start = truthOf({});
        std::vector<QVector3D> truth = start;
        for (QVector3D& point : truth) {
            point += QVector3D(random.next(), random.next(), random.next()) * 5;
        }
        const std::vector<SkinEdge> edges = skinEdgesOf(start, actorMesh().skinTriangles());
        const std::vector<QVector3D> found = relaxSkin(edges, std::vector<QVector3D>(edges.size()),
                                                       1e-5F, raysTo(truth, start, {-20, 25}, 10));
        CHECK_BELOW(meanDistance(found, truth), 0.005);
    }

    void oneCameraTakesItsDepthFromTheScans() {
        const FaceModel model = modelOf({{}, {.raise = 1}, {.drop = 1}});
        Actor actor = performing(4);
        actor.raise = 0.6F;
        actor.drop = 0;
        FacePose pose = poseOfScan(model, 0, {});
        const Sightings seen = raysTo(truthOf(actor), pose.positions, {0}, 20);
        for (int round = 0; round < 4; ++round) {
            pose = solveFace(model, seen, {}, pose);
        }
        CHECK_BELOW(meanDistance(pose.positions, truthOf(actor)), 0.3);
        const std::size_t brow = 13 * 41 + 20;
        CHECK_NEAR(weightsOfScan(model, pose.mix, 1)[brow], 0.6, 0.15);
        CHECK_NEAR(weightsOfScan(model, pose.mix, 0)[brow] +
                       weightsOfScan(model, pose.mix, 1)[brow] +
                       weightsOfScan(model, pose.mix, 2)[brow],
                   1, 1e-5);
    }

    void theHeadFollowsItsStiffPartsAndNotTheJaw() {
        const FaceModel model = modelOf({{}, {.raise = 1}});
        for (std::uint32_t seed = 1; seed < 6; ++seed) {
            Random random(seed);
            Actor actor{.raise = 1, .drop = 1.5F};
            actor.motion.translate(QVector3D(random.next(), random.next(), random.next()) * 20);
            actor.motion.rotate(12, random.next() - 0.5F, random.next() - 0.5F,
                                random.next() - 0.5F);
            std::vector<QVector3D> truth = truthOf(actor);
            for (std::size_t vertex = seed; vertex < truth.size(); vertex += 10) {
                truth[vertex] += QVector3D(15, 0, 0); // flows that went astray
            }
            const QMatrix4x4 found = fitHeadMotion(
                model.rest, model.stiffness, raysTo(truth, model.rest, {-20, 20}, 1), {}, 0.3F);
            CHECK_BELOW(meanDistance(movedBy(found, model.rest), movedBy(actor.motion, model.rest)),
                        0.3); // the tolerance
            CHECK_NEAR(found.determinant(), 1, 1e-5);
        }
    }

    void aFewClicksPlaceAHeadThatIsFarAway() {
        QMatrix4x4 head;
        head.translate(60, -40, -900);
        head.rotate(25, 0.2F, 1, 0.6F);
        const Pinhole camera = cameraAt(10).pinhole;
        std::vector<HeadRay> rays;
        for (const PointPair& pair : Actor().pairs()) {
            const QVector3D point = Actor::restOf(pair.target);
            rays.push_back({point, camera.centre(), unit(head.map(point) - camera.centre())});
        }
        CHECK_BELOW(meanDistance(movedBy(headOnRays(rays, camera), truthOf({})),
                                 movedBy(head, truthOf({}))),
                    0.5);
    }

    void uncoveredSkinIsWrappedOntoTheScan() {
        const std::vector<QVector3D> truth = truthOf({});
        StaticPose pose{truth, std::vector<QVector2D>(truth.size()),
                        std::vector<float>(truth.size(), 1)};
        const Character actor = actorMesh();
        const std::size_t sunken = 30 * 41 + 20;
        for (std::size_t vertex = 0; vertex < truth.size(); ++vertex) {
            const float depth = 2 * smoothstep(25, 0, length(truth[vertex] - truth[sunken]));
            pose.isSeen[vertex] = float(depth == 0);
            pose.positions[vertex] -= actor.surface->restNormals()[vertex] * depth;
        }
        shrinkWrap(pose, actor, gridSurface(Actor().scan(), 160));
        CHECK_BELOW(length(pose.positions[sunken] - truth[sunken]), 0.5);
        CHECK_BELOW((pose.places[sunken] - skinOfVertex(sunken)).length(), 0.003);
        CHECK_BELOW(length(pose.positions[0] - truth[0]), 0.001);
    }

    void aFlowIsSureOnlyWhereThePicturesAgree() {
        const auto greyOf = [](const Actor& actor) {
            return imageValues(photograph(actor, cameraAt(0))).map([](QVector4D texel) {
                return 255 * texel.x();
            });
        };
        Actor moved;
        moved.motion.translate(6, 0, 0);
        GreyMap after = greyOf(moved);
        after.paste(GreyMap({40, 30}, 90), {90, 170});
        const Flow flow = flowBetween(greyOf({}), after);
        CHECK_NEAR(flow.at({0.5F, 0.35F}).x() * 208, 6 * 500 / (680 - 87.0), 0.2);
        QVERIFY(flow.confidenceAt({0.5F, 0.35F}) > 0.7F);
        CHECK_BELOW(flow.confidenceAt({0.5F, 0.72F}), 0.4);
    }
};

const bool trackSolverSuite = addSuite<TrackSolverTest>();

} // namespace furrow::test

#include "track_solver_test.moc"
