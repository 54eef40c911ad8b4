#include "model/capture/correspond/head_motion.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/pre_warp.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/scans/scan_edits.h"
#include "model/capture/scans/warp.h"
#include "tests/support/scanned.h"
#include "tests/support/suite.h"

namespace furrow::test {

class CorrespondTest : public QObject {
    Q_OBJECT

    const Scan m_neutral = Actor().scan();
    const Actor m_actor = surprisedActor();
    const Scan m_source = m_actor.scan();

    ScanMatch match(const ScanMarks& marks) const {
        return matchScans(m_neutral, m_source, marks, noProgress());
    }

    /// With another scan's texels in a square.
    static Scan patched(Scan scan, QRect area, const VectorMap& from, QPoint shift) {
        VectorMap diffuse = *scan.diffuse;
        for (int y = area.top(); y <= area.bottom(); ++y) {
            std::copy_n(&from.at(area.left() + shift.x(), y + shift.y()), area.width(),
                        &diffuse.at(area.left(), y));
        }
        scan.diffuse = Shared(diffuse);
        return scan;
    }

private Q_SLOTS:
    void thePreWarpPassesThroughItsPairsAndKeepsAnAffineMap() {
        PointPairs pairs = m_actor.pairs();
        const Flow flow = preWarp(pairs, {256, 256});
        for (const PointPair& pair : pairs) {
            CHECK_BELOW((flow.sourceOf(pair.target) - pair.source).length(), 3e-4);
        }
        const auto affine = [](QVector2D p) {
            return QVector2D(0.9F * p.x() + 0.1F * p.y(), 1.1F * p.y() - 0.03F);
        };
        for (PointPair& pair : pairs) {
            pair.source = affine(pair.target);
        }
        CHECK_BELOW(
            (preWarp(pairs, {64, 64}).sourceOf({0.47F, 0.47F}) - affine({0.47F, 0.47F})).length(),
            1e-5);
    }

    void aKnownWarpIsFoundUnderNewWrinklesAndAnotherExposure() {
        const ScanMatch found = match({m_actor.pairs()});
        CHECK_BELOW(flowError(*found.flow, m_actor, 0.5), 0.08);
        CHECK_BELOW(flowError(*found.flow, m_actor, 0.99), 0.3);
        CHECK_BELOW(flowError(*found.flow, m_actor, 0.95, {0.42, 0.14, 0.16, 0.16}), 0.4);
        QVERIFY(found.score > 0.99F && found.weakPlaces.empty());
        QVERIFY(*found.flow == *match({m_actor.pairs()}).flow);
    }

    void pointsAreOnlyAStart() {
        PointPairs pairs = m_actor.pairs();
        pairs[0].source += {0.03F, -0.02F};
        pairs[3].source += {-0.02F, 0.02F};
        CHECK_BELOW(flowError(*match({pairs}).flow, m_actor, 0.99), 0.3);
    }

    void aPinHoldsWithoutFoldingOrReachingFar() {
        PointPairs pairs = m_actor.pairs();
        pairs[0].source += {0.012F, 0};
        pairs[0].isPinned = true;
        pairs.push_back({{}, {0.39F, 0.42F}, m_actor.placeOf({0.39F, 0.42F}), true});
        const Shared<Flow> flow = match({pairs}).flow;
        for (const std::size_t pin : {0, 4}) {
            CHECK_BELOW((flow->sourceOf(pairs[pin].target) - pairs[pin].source).length() *
                            Actor::side,
                        0.02);
        }
        for (int step = 0; step < 60; ++step) {
            const QVector2D place(0.25F + 0.003F * float(step), 0.42F);
            QVERIFY(flow->sourceOf(place + QVector2D(0.003F, 0)).x() > flow->sourceOf(place).x());
        }
        CHECK_BELOW(flowError(*flow, m_actor, 0.99, {0.5, 0.1, 0.4, 0.8}), 0.3);
    }

    void eachLipGoesItsOwnWay() {
        const Actor open{.parting = 0.08F, .grain = 3};
        const ScanMatch found = matchScans(m_neutral, open.scan(), {open.pairs()}, noProgress());
        CHECK_BELOW(flowError(*found.flow, open, 0.98, {0.1, 0.6, 0.8, 0.095}), 0.3);
        CHECK_BELOW(flowError(*found.flow, open, 0.98, {0.1, 0.745, 0.8, 0.1}), 0.3);
        CHECK_BELOW(found.flow->confidenceAt({0.5F, Actor::lips}), trustedConfidence);
    }

    /// Something that moves by itself, as an eye or a tongue does, would be followed.
    void aMaskedAreaIsLeftOutAndFilledSmoothly() {
        const Scan source = patched(m_source, {70, 170, 48, 48}, *m_source.diffuse, {5, 0});
        const QVector2D centre(94.0F / Actor::side, 194.0F / Actor::side);
        const QVector2D skin = centre - m_actor.slide;
        const QRectF inner(skin.toPointF() - QPointF(0.03, 0.03), QSizeF(0.06, 0.06));
        QVERIFY(flowError(*matchScans(m_neutral, source, {m_actor.pairs()}, noProgress()).flow,
                          m_actor, 0.5, inner) > 4);

        for (const ScanSide side : scanSides) {
            const QVector2D place = side == ScanSide::Source ? centre : skin;
            ScanMarks marks{m_actor.pairs()};
            marks.maskOn(side) = strokeOcclusion({}, source, place, place, {.diameter = 64});
            const ScanMatch found = matchScans(m_neutral, source, marks, noProgress());
            CHECK_BELOW(flowError(*found.flow, m_actor, 0.99, inner), 1.0);
            QCOMPARE(found.flow->confidenceAt(skin), 0.0F);
            QVERIFY(found.score > 0.97F);
            QVERIFY(!strokeOcclusion(marks.maskOn(side), source, centre, skin,
                                     {.diameter = 150, .goal = 0}));
        }
    }

    void theWeakestPlaceIsWhereTheSkinDiffers() {
        const Scan source = patched(m_source, {200, 170, 40, 40},
                                    VectorMap(m_source.size(), {0.4F, 0.3F, 0.2F}), {});
        const ScanMatch found = matchScans(m_neutral, source, {m_actor.pairs()}, noProgress());
        QVERIFY(!found.weakPlaces.empty());
        CHECK_BELOW((m_actor.placeOf(found.weakPlaces.front()) * Actor::side - QVector2D(220, 190))
                        .length(),
                    16);
    }

    void unrelatedSkinIsNotTrusted() {
        VectorMap turned(m_source.size());
        std::ranges::reverse_copy(m_source.diffuse->texels(), turned.texels().begin());
        const Scan other{Shared(turned), m_source.position};
        const ScanMatch found = matchScans(m_neutral, other, {m_actor.pairs()}, noProgress());
        CHECK_BELOW(found.score, 0.02);
        CHECK_SAYS(failureOf([&] { headMotionRemoval(m_neutral, other, *found.flow); }),
                   "Too little");
    }

    void warpingUndoesTheExpression() {
        const Shared<Flow> flow = match({m_actor.pairs()}).flow;
        const VectorMap diffuse =
            warpMap(m_source, *m_source.diffuse, ScanMap::Diffuse, *flow, m_source.size());
        const VectorMap position =
            warpMap(m_source, *m_source.position, ScanMap::Position, *flow, m_source.size());
        const QMatrix4x4 steadied = headMotionRemoval(m_neutral, m_source, *flow);
        for (int y = 130; y < 290; y += 7) {
            CHECK_NEAR(diffuse.at(150, y).x() / m_actor.exposure, m_neutral.diffuse->at(150, y).x(),
                       0.02);
            CHECK_BELOW(length(steadied.map(position.at(150, y)) -
                               m_actor.posedOf(placeOf(150, y, position.size()))),
                        0.25);
        }
        QCOMPARE(position.at(Actor::side - 1, 100), QVector3D()); // it has slid off the source
    }

    void aClickOnEitherSideProposesTheOther() {
        const Flow rough = roughFlow(m_neutral, m_source, {}, noProgress());
        const QVector2D skin(0.55F, 0.8F);
        CHECK_BELOW((proposePair(rough, {}, ScanSide::Target, skin).source - m_actor.placeOf(skin))
                        .length(),
                    0.002);
        CHECK_BELOW((proposePair(rough, {}, ScanSide::Source, m_actor.placeOf(skin)).target - skin)
                        .length(),
                    0.002);
        const PointPair carried =
            carriedPairs({{"chin", skin, {}, true}}, m_neutral, m_source, noProgress()).at(0);
        QVERIFY(carried.name == "chin" && carried.target == skin && !carried.isPinned);
        CHECK_BELOW((carried.source - m_actor.placeOf(skin)).length(), 0.002);
    }

    void aCorrectedPairCorrectsProposalsOnlyWhereTheMatchIsUnsure() {
        Flow flow{Raster<QVector3D>({8, 8}, {0.1F, 0, 1})};
        flow.nodes.paste(Raster<QVector3D>({8, 4}, {0.1F, 0, 0}), {0, 4});
        const PointPairs pairs{{{}, {0.5F, 0.8F}, {0.6F, 0.85F}}};
        CHECK_BELOW((proposePair(flow, pairs, ScanSide::Target, {0.52F, 0.8F}).source -
                     QVector2D(0.62F, 0.85F))
                        .length(),
                    1e-4);
        CHECK_BELOW((proposePair(flow, pairs, ScanSide::Target, {0.5F, 0.2F}).source -
                     QVector2D(0.6F, 0.2F))
                        .length(),
                    1e-4);
        CHECK_BELOW(
            (proposePair({}, pairs, ScanSide::Source, {0.6F, 0.25F}).target - QVector2D(0.5F, 0.2F))
                .length(),
            1e-4);
    }

    void theFlowInPixelsReachesASourceOfAnotherSize() {
        const Flow still{Raster<QVector3D>({2, 2})};
        QCOMPARE(flowInPixels(still, {4, 4}, {8, 8}).at(1, 3), QVector3D(2.5F - 1, 6.5F - 3, 0));
    }

    void onlyThePairThatFoldsTheWarpIsFlagged() {
        PointPairs pairs = m_actor.pairs();
        pairs.push_back({{}, {0.5F, 0.3F}, m_actor.placeOf({0.5F, 0.3F})});
        QVERIFY(foldingPairs(pairs).empty());
        pairs[2].source = {0.9F, 0.2F};
        QCOMPARE(foldingPairs(pairs), std::vector<std::size_t>{2});
    }

    void pairsThatCannotStartAWarpAreRefused() {
        PointPairs pairs = m_actor.pairs();
        CHECK_SAYS(failureOf([&] {
                       match({{pairs[0], pairs[1]}});
                   }),
                   "At least three point pairs are needed, and there are 2");
        CHECK_SAYS(failureOf([&] { match({{pairs[0], pairs[0], pairs[0]}}); }), "in a line");
        for (PointPair& pair : pairs) {
            pair.source.setX(pair.source.y() / 2);
        }
        CHECK_SAYS(failureOf([&] { match({pairs}); }), "in a line on the source");
    }

    void aCoarsePreviewComesFirstAndCancelStops() {
        const Scan large{Shared(m_neutral.diffuse->resized({640, 640})),
                         Shared(m_neutral.position->resized({640, 640}))};
        Progress progress;
        float previewError = -1;
        const auto preview = [&](const Flow& flow) {
            previewError = flowError(flow, m_actor, 0.9);
            progress.cancel();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 matchScans(large, m_source, {m_actor.pairs()}, progress, preview));
        QVERIFY(previewError >= 0 && previewError < 0.5F);
    }
};

const bool correspondSuite = addSuite<CorrespondTest>();

} // namespace furrow::test

#include "correspond_test.moc"
