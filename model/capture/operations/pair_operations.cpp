#include "model/capture/operations/pair_operations.h"

#include "model/authoring/paint/brush.h"
#include "model/base/core/error.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/operations/scan_operations.h"
#include "model/capture/scans/points_file.h"
#include "model/capture/scans/scan_cache.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/json/pair_json.h"

namespace furrow {
namespace {

constexpr Range scanPlaces{0, 1};

Param<QString> pairsParameter() {
    return optionalScanParameter(
        "The expression scan. Without it, the pairs that align the neutral scan to the character.");
}

Param<int> pairParameter() {
    return {"pair", "Its number, counted from 0.", Range{0}};
}

PointPair& pairIn(Character& character, const QString& scan, int number) {
    PointPairs& pairs = pairsOf(character.scans, scan);
    return pairs[checkedIndex(number, pairs.size(), "pair")];
}

Edit replacingPairs(const Character& now, const QString& scan, const PointPairs& pairs) {
    return [scan, pairs, before = now.scans](Character& character) {
        checkSameScans(before, character.scans, scan);
        pairsOf(character.scans, scan) = pairs;
    };
}

} // namespace

LiveOcclusionStroke::LiveOcclusionStroke(const ExpressionScan& expression, ScanSide side,
                                         Shared<Scan> scan, float size, bool erases)
    : m_name(expression.name), m_side(side), m_scan(std::move(scan)), m_size(size),
      m_erases(erases), m_mask(expression.marks.maskOn(side)) {}

void LiveOcclusionStroke::extend(QVector2D place) {
    m_mask = strokeOcclusion(m_mask, *m_scan, m_places.empty() ? place : m_places.back(), place,
                             {.diameter = m_size, .goal = m_erases ? 0.0F : 1.0F});
    m_places.push_back(place);
}

Edit LiveOcclusionStroke::result() const {
    return [name = m_name, side = m_side, mask = m_mask](Character& character) {
        expressionScanNamed(character.scans, name).marks.maskOn(side) = mask;
    };
}

Call LiveOcclusionStroke::call() const {
    return op::paintOcclusion(m_name, m_side, m_places, m_size, m_erases).withResult(result());
}

namespace op {

const Op<QString, QVector2D, QVector2D> addPair{
    {.name = "add-pair",
     .label = "Add a Pair",
     .help = "Marks the same place on two scans.",
     .obstacle = lackOfScans},
    pairsParameter(),
    {"target", "The place on the neutral scan, from its top left corner.", scanPlaces},
    {"source", "The place on the other side.", scanPlaces},
    [](Character& character, const QString& scan, QVector2D target, QVector2D source) {
        PointPairs& pairs = pairsOf(character.scans, scan);
        if (pairs.size() >= mostPairs) {
            throw Error(phrase("A scan can have %1 pairs at most.", mostPairs));
        }
        pairs.push_back({{}, target, source});
    }};

const Op<QString, int, ScanSide, QVector2D> movePair{
    {.name = "move-pair",
     .label = "Move a Point",
     .help = "Moves one of a pair's two points.",
     .obstacle = lackOfScans},
    pairsParameter(),
    pairParameter(),
    {"side", "The target is the neutral scan.", scanSideTerms},
    {"place", "Where it goes, from the scan's top left corner.", scanPlaces},
    [](Character& character, const QString& scan, int pair, ScanSide side, QVector2D place) {
        pairIn(character, scan, pair).on(side) = place;
    }};

const Op<QString, int, bool> pinPair{
    {.name = "pin-pair",
     .label = "Pin or Unpin a Pair",
     .help = "The match passes through a pinned pair exactly. The others are only a start.",
     .nameStep = [](const Call& call, const Character&) -> QString {
         return valueAs<bool>(call.argument("pinned")) ? "Pin a Pair" : "Unpin a Pair";
     },
     .obstacle = lackOfScans},
    pairsParameter(),
    pairParameter(),
    {"pinned", "Whether it is pinned.", Default{true}},
    [](Character& character, const QString& scan, int pair, bool isPinned) {
        pairIn(character, scan, pair).isPinned = isPinned;
    }};

const Op<QString, int> removePair{
    {.name = "remove-pair",
     .label = "Remove a Pair",
     .help = "Removes a pair of points.",
     .obstacle = lackOfScans},
    pairsParameter(),
    pairParameter(),
    [](Character& character, const QString& scan, int pair) {
        PointPairs& pairs = pairsOf(character.scans, scan);
        pairs.erase(pairs.begin() + std::ptrdiff_t(checkedIndex(pair, pairs.size(), "pair")));
    }};

const Op<QString> takeNeutralPoints{
    {.name = "take-neutral-points",
     .label = "Take the Neutral Points",
     .help = "Gives a scan the neutral points of another, and proposes their places on it.",
     .obstacle = [](const Character& character) -> QString {
         return neutralPointsOf(character.scans).empty() ? "No scan has pairs yet. Mark some first."
                                                         : "";
     }},
    scanParameter(),
    [](const Character& now, OperationContext& context, const QString& scan) {
        const auto [target, source] =
            scansOfPairs(now, scan, context.attachment<ScanCache>(), context.progress());
        return replacingPairs(
            now, scan,
            carriedPairs(neutralPointsOf(now.scans), *target, *source, context.progress()));
    }};

const Op<QString, QString, QString> readPairs{
    {.name = "read-pairs",
     .label = "Read Pairs",
     .help = "Replaces a scan's pairs by those of a points file, or of Wrap's two.",
     .obstacle = lackOfScans},
    pairsParameter(),
    {"file", "A points file, or Wrap's points on the neutral scan.", ParameterKind::File},
    {"wrap_source", "Wrap's points on the other side.", ParameterKind::File, Optional()},
    [](const Character& now, OperationContext& context, const QString& scan, const QString& file,
       const QString& wrapSource) {
        const auto [target, source] =
            scansOfPairs(now, scan, context.attachment<ScanCache>(), context.progress());
        return replacingPairs(now, scan,
                              wrapSource.isEmpty()
                                  ? readPointsFile(file)
                                  : readWrapPoints(file, *wrapSurfaceOf(*target), wrapSource,
                                                   *wrapSurfaceOf(*source),
                                                   context.report().warnings));
    }};

const Op<QString, ScanSide, std::vector<QVector2D>, float, bool> paintOcclusion{
    {.name = "paint-occlusion",
     .label = "Paint Occlusion",
     .help = "Leaves an area out of a scan's match, such as the open mouth or the eyes.",
     .nameStep = [](const Call& call, const Character&) -> QString {
         return valueAs<bool>(call.argument("erase")) ? "Erase Occlusion" : "Paint Occlusion";
     }},
    scanParameter(),
    {"side", "The target is the neutral scan.", scanSideTerms},
    {"places", "Where the brush passes, from the scan's top left corner.", scanPlaces},
    {"size", "The brush's diameter.", Range{1, 200, "mm"}, Default{Brush().diameter}},
    {"erase", "Lets the area be matched again.", Default{false}},
    [](const Character& now, OperationContext& context, const QString& scan, ScanSide side,
       const std::vector<QVector2D>& places, float size, bool erases) {
        const auto [target, source] =
            scansOfPairs(now, scan, context.attachment<ScanCache>(), context.progress());
        ScanSet scans = now.scans;
        LiveOcclusionStroke stroke(expressionScanNamed(scans, scan), side,
                                   side == ScanSide::Target ? target : source, size, erases);
        for (const QVector2D place : places) {
            stroke.extend(place);
        }
        return stroke.result();
    }};

const Op<QString> clearOcclusion{
    {"clear-occlusion", "Clear Occlusion", "Takes both of a scan's occlusion masks away."},
    scanParameter(),
    [](Character& character, const QString& scan) {
        expressionScanNamed(character.scans, scan).marks.masks = {};
    }};

} // namespace op

} // namespace furrow
