#include "model/capture/operations/scan_operations.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/matching/scan_import.h"
#include "model/capture/scan_bake/place_scan.h"
#include "model/capture/scan_bake/scan_bake.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/edits/edits.h"

namespace furrow {
namespace {

QStringList scanNames(const Character& character) {
    return namesOf(character.scans.expressions);
}

void reportMatch(OperationContext::Report& report, const QString& name, const ScanMatch& match) {
    const QString share = QString::number(100 * match.score, 'f', 1);
    if (match.score < poorScore) {
        report.warnings.append(phrase(
            "Only %1% of %2 is matched. Add pairs where Confidence is red, and update again.",
            share, name));
    } else {
        report.notes.append(phrase(match.weakPlaces.empty()
                                       ? "%1% of %2 is matched."
                                       : "%1% of %2 is matched. Rings mark the weakest areas: add "
                                         "pairs there, or mask what one scan hides.",
                                   share, name));
    }
}

Edit prepareMatch(const Character& now, OperationContext& context, const QString& name,
                  bool ifNeeded) {
    ScanSet scans = now.scans;
    const ExpressionScan& scan = expressionScanNamed(scans, name);
    if (scan.isUpToDate() && ifNeeded) {
        return [](Character&) {};
    }
    Progress& progress = context.progress();
    const auto [target, source] =
        scansOfPairs(now, name, context.attachment<ScanCache>(), progress);
    ScanMarks marks = scan.marks;
    if (marks.pairs.empty()) {
        marks.pairs = carriedPairs(neutralPointsOf(scans), *target, *source, progress);
    }
    const ScanMatch found = blamingFile(scan.path, [&, from = target, to = source] {
        return matchScans(*from, *to, marks, progress, context.attachment<FlowListener>().hear);
    });
    reportMatch(context.report(), name, found);
    return [name, scans, found](Character& character) {
        checkSameScans(scans, character.scans, name);
        ExpressionScan& matched = expressionScanNamed(character.scans, name);
        matched.marks.pairs = matched.marks.pairs.empty() ? found.marks.pairs : matched.marks.pairs;
        matched.match = found;
    };
}

} // namespace

Param<QString> scanParameter() {
    return {"scan", "The expression scan.", &scanNames};
}

Param<QString> optionalScanParameter(const char* help) {
    return {"scan", help, &scanNames, Optional()};
}

QString lackOfScans(const Character& character) {
    return character.scans.neutral ? "" : "There is no neutral scan. Add one in Scans.";
}

std::pair<Shared<Scan>, Shared<Scan>> scansOfPairs(const Character& character, const QString& name,
                                                   ScanCache& cache, Progress& progress) {
    if (!character.scans.neutral) {
        throw Error(lackOfScans(character));
    }
    ScanSet scans = character.scans;
    const Shared<Scan> target = cache.get(character.scans.neutral->path, progress);
    return {target, name.isEmpty() ? Shared(characterAsScan(character, progress))
                                   : cache.get(expressionScanNamed(scans, name).path, progress)};
}

void checkSameScans(ScanSet before, ScanSet now, const QString& name) {
    if (before.neutral != now.neutral ||
        (!name.isEmpty() &&
         expressionScanNamed(before, name).path != expressionScanNamed(now, name).path)) {
        throw Outdated();
    }
}

namespace op {

const Op<QStringList> addScans{
    {"add-scans", "Add Scans",
     "Adds scans. The first, or the one named so, is the neutral one. One that cannot be read is "
     "reported, and the others are added."},
    {"paths", "Scans, folders of them, or textured meshes.", ParameterKind::Path},
    [](const Character& now, OperationContext& context, const QStringList& paths) -> Edit {
        return [added = readNewScans(now.scans, paths, context.attachment<ScanCache>(),
                                     context.report().failures, context.progress())](
                   Character& character) { addNewScans(character.scans, added); };
    }};

const Op<QString, QString> relinkScan{
    {.name = "relink-scan",
     .label = "Relink Scan",
     .help = "Points a scan to where it has moved. Missing scans that moved with it follow.",
     .obstacle = lackOfScans},
    optionalScanParameter("Without it, the neutral scan."),
    {"path", "Its folder or mesh.", ParameterKind::Path},
    [](const Character&, OperationContext& context, const QString& scan,
       const QString& path) -> Edit {
        return [scan, link = linkTo(path, *context.attachment<ScanCache>().get(
                                              QDir::cleanPath(path), context.progress()))](
                   Character& character) { relinkScans(character.scans, scan, link); };
    }};

const Op<QString, QString> renameScan{
    {"rename-scan", "Rename a Scan", "Gives an expression scan another name."},
    scanParameter(),
    {"name", "Its new name."},
    [](Character& character, const QString& scan, const QString& name) {
        furrow::renameScan(character, indexOfName(character.scans.expressions, scan).value(), name);
    }};

const Op<QString> removeScan{
    {"remove-scan", "Remove a Scan",
     "Removes an expression scan from the project. Its files, its shape and its layer stay."},
    scanParameter(),
    [](Character& character, const QString& scan) {
        std::erase_if(character.scans.expressions,
                      [&](const ExpressionScan& one) { return one.name == scan; });
    }};

const Op<> removeAllScans{
    {.name = "remove-all-scans",
     .label = "Remove All Scans",
     .help = "Removes the neutral scan and all expression scans from the project.",
     .obstacle = lackOfScans},
    [](Character& character) { character.scans = {}; }};

const Op<QString, bool> matchScan{
    {"match-scan", "Match a Scan",
     "Matches an expression scan to the neutral one, starting from its pairs. One with no pairs "
     "takes the neutral points of another.",
     "Update {scan}"},
    scanParameter(),
    {"if_needed", "Does nothing if the match is up to date.", Default{false}},
    prepareMatch};

const Op<int, bool> bakeScans{
    {.name = "bake-scans",
     .label = "Add Scans to the Character",
     .help = "Adds a shape, a wrinkle layer, zones and weights for each matched scan.",
     .obstacle = [](const Character& character) -> QString {
         return std::ranges::any_of(
                    character.scans.expressions,
                    [](const ExpressionScan& scan) { return scan.match.has_value(); })
                    ? ""
                    : "No scan is matched yet. Select one, mark three pairs or more, and press "
                      "Update.";
     }},
    {"size", "The side of the maps.", Range{64, 4096, "pixels"}, Default{ScanBakeOptions().side}},
    {"texture_skin",
     "Also replaces the skin's albedo, normal and specular maps by the neutral scan's.",
     Default{false}},
    [](const Character& now, OperationContext& context, int size, bool texturesSkin) -> Edit {
        const ScanBake bake = prepareScanBake(now, context.attachment<ScanCache>(),
                                              {size, texturesSkin}, context.progress());
        context.report().warnings += bake.remarks;
        context.report().notes.append(phrase(
            "The character has %1 and %2 from the scans. Drag their sliders in Expressions.",
            counted(bake.results.size(), "shape"), counted(bake.layers.size(), "wrinkle layer")));
        context.attachment<ControlId>() = bake.results.front().shape.id;
        return [bake, now](Character& character) {
            checkUnchanged(namesOf(now.layers) + now.controlNames(),
                           namesOf(character.layers) + character.controlNames());
            checkUnchanged(now.controlIds(), character.controlIds());
            applyScanBake(character, bake);
        };
    }};

} // namespace op

} // namespace furrow
