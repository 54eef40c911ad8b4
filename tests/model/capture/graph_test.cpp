#include "model/base/core/random.h"
#include "model/capture/graph/graph_walk.h"
#include "model/capture/graph/transition_search.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/graph_edits.h"
#include "model/project/storage/project_file.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"

namespace furrow::test {

class GraphTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    Character m_toy;

private Q_SLOTS:
    void initTestCase() { m_toy = withPlayedGraph(toyCharacter(), m_scratch); }

    void keysLeadThroughTheGraphAndBack() {
        GraphWalk walk(m_toy.graph);
        QVERIFY(!walk.trigger("9"));
        std::vector<std::size_t> visited{0};
        for (int step = 0; step < 500; ++step) {
            walk.trigger(step == 10 ? "2" : (step == 20 ? "3" : ""));
            walk.advance(0.01);
            if (walk.place().node != visited.back()) {
                visited.push_back(walk.place().node);
            }
        }
        QCOMPARE(visited, (std::vector<std::size_t>{0, 1, 0, 2, 0}));
    }

    /// A jump would stay as large however fine the steps were.
    void nothingJumpsWhateverIsPressed() {
        Random random(2);
        GraphWalk walk(m_toy.graph);
        Pose before = walk.pose(m_toy.clips);
        for (int step = 0; step < 8000; ++step) {
            walk.trigger(QString::number(int(random.next() * 900)));
            walk.advance(0.001);
            const Pose now = walk.pose(m_toy.clips);
            CHECK_NEAR(valueOf(now.weights, "raise"_id), valueOf(before.weights, "raise"_id),
                       0.007);
            CHECK_BELOW(
                length(valueOf(now.rotations, "Head"_id) - valueOf(before.rotations, "Head"_id)),
                0.07);
            for (std::size_t plane = 0; plane < now.colour.size(); ++plane) {
                CHECK_BELOW(length(now.colour[plane] - before.colour.at(plane)), 0.005);
            }
            before = now;
        }
    }

    void theStepsLengthDoesNotMatter() {
        GraphWalk coarse(m_toy.graph);
        coarse.trigger("3");
        GraphWalk fine = coarse;
        coarse.advance(7.3);
        for (int step = 0; step < 730; ++step) {
            fine.advance(0.01);
        }
        QCOMPARE(fine.place().node, coarse.place().node);
        CHECK_NEAR(fine.place().time, coarse.place().time, 1e-6);
    }

    void theProposalFindsWhereTwoClipsAgree() {
        Character toy = toyCharacter();
        toy.clips = {{"A", 2, 30, false}, {"B", 3, 30, false}};
        // Both rise at one speed, A from 1.4 s on and B from 0.5 s.
        toy.clips[0].weights["raise"_id] =
            furrow::Track<float>({{0, 0}, {1.4F, 0}, {1.8F, 1}, {2, 0}});
        toy.clips[1].weights["raise"_id] =
            furrow::Track<float>({{0, 2}, {0.4F, 2}, {0.5F, 0}, {0.9F, 1}, {1, 3}});
        addGraphNode(toy, "A"_id);
        addGraphNode(toy, "B"_id);
        const ProposedTransition best = proposeTransitions(toy, {0, 1}, noProgress()).at(0);
        CHECK_BELOW(best.distance, 0.001);
        CHECK_NEAR(best.transition.leaveAt - best.transition.enterAt, 0.9, 0.001);
    }

    void colourDecidesWhereThePoseDoesNot() {
        Character toy = m_toy;
        for (Clip& clip : toy.clips) {
            clip = {.name = clip.name, .seconds = 1, .colour = clip.colour};
        }
        // The second clip's frames follow the first's.
        const std::vector<ProposedTransition> found =
            proposeTransitions(toy, {.from = 0, .to = 1, .blend = 0.1F}, noProgress());
        QVERIFY(found.front().distance > 0 && found.front().distance < found.back().distance);
    }

    void theGraphFollowsItsClips() {
        Character toy = m_toy;
        renameClip(toy, 2, "Scowl");
        removeClip(toy, 1);
        QVERIFY(toy.graph.nodes.size() == 2 && toy.nameOf(toy.graph.nodes[1].clip) == "Scowl");
        QCOMPARE(toy.graph.transitions.size(), 3U);
        setGraphKey(toy.graph, 0, "3");
        QVERIFY(toy.graph.nodes[1].key.isEmpty());
    }

    void allOfItIsSaved() {
        Character toy = m_toy;
        toy.colour.regions = {{{0.25, 0.5, 0.125, 0.25}, 9}};
        toy.clips[0].placement = QMatrix4x4();
        toy.rig.markerBones = {"Head"_id};
        saveProject(toy, m_scratch.filePath("toy.furrow"), noProgress());
        QVERIFY(openProject(m_scratch.filePath("toy.furrow"), noProgress()) == toy);
    }
};

const bool graphSuite = addSuite<GraphTest>();

} // namespace furrow::test

#include "graph_test.moc"
