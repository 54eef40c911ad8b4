#include "widgets/capture/scans/scan_jobs.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/matching/scan_import.h"
#include "model/capture/operations/scan_operations.h"
#include "model/capture/scan_bake/result_files.h"
#include "model/capture/scans/points_file.h"
#include "model/capture/scans/scan_edits.h"
#include "widgets/studio/scan_controller.h"

namespace furrow {
namespace {

/// `write` is given the two scans of the selected pairs, and returns the files that it wrote.
void writeFromScans(
    Studio& studio,
    const std::function<QStringList(const Shared<Scan>&, const Shared<Scan>&, Progress&)>& write) {
    studio.work().startWriting("Saving", [&studio, write, name = studio.scans().scanName(),
                                          character =
                                              studio.document().committed()](Progress& progress) {
        const auto [target, source] =
            scansOfPairs(character, name, studio.scans().cache(), progress);
        return [&studio, files = write(target, source, progress)] {
            studio.messages().post(
                Severity::Note, phrase("Saved %1 in %2.", counted(files.size(), "file"),
                                       QDir::toNativeSeparators(QFileInfo(files.first()).path())));
        };
    });
}

} // namespace

void addScans(Studio& studio, const QStringList& paths) {
    studio.start(op::addScans(paths),
                 {.afterwards = [&studio, first = studio.character().scans.expressions.size()](
                                    OperationContext&) { studio.scans().select(first); }});
}

void relinkScan(Studio& studio, const QString& path) {
    studio.scans().reload(QDir::cleanPath(path));
    studio.run(op::relinkScan(studio.scans().scanName(), path));
}

void updateScan(Studio& studio, std::size_t expression, IfNeeded needed) {
    ScanController& controller = studio.scans();
    const QString name = studio.character().scans.expressions[expression].name;
    // Once, and not from under the artist's hand.
    const auto showConfidence = [&studio, &controller, name,
                                 isFirst = std::make_shared<bool>(true)] {
        if (std::exchange(*isFirst, false) && !studio.document().isPreviewing() &&
            studio.scans().scanName() == name &&
            controller.editor().display == ScanDisplay::Source) {
            controller.changeEditor(
                [](ScanEditorState& editor) { editor.display = ScanDisplay::Confidence; });
        }
    };
    const auto listen =
        [&studio, &controller, showConfidence,
         path = studio.character().scans.expressions[expression].path](OperationContext& context) {
            context.attachment<FlowListener>().hear = [&studio, &controller, showConfidence,
                                                       path](const Flow& flow) {
                QMetaObject::invokeMethod(&controller,
                                          [&studio, showConfidence, path, shared = Shared(flow)] {
                                              if (studio.work().isBusy()) {
                                                  studio.scans().preview(path, shared);
                                                  showConfidence();
                                              }
                                          });
            };
        };
    studio.start(op::matchScan(name, needed == IfNeeded::Yes),
                 {listen, [showConfidence](OperationContext&) { showConfidence(); }, "Updates"});
}

void updateAllScans(Studio& studio) {
    const std::vector<ExpressionScan> scans = studio.character().scans.expressions;
    for (std::size_t index = 0; index < scans.size(); ++index) {
        if (!scans[index].isUpToDate()) {
            updateScan(studio, index, IfNeeded::Yes);
        }
    }
}

void bakeScans(Studio& studio, int side, bool texturesSkin) {
    studio.start(op::bakeScans(side, texturesSkin),
                 {.afterwards = [&studio](OperationContext& context) {
                     Q_EMIT studio.scans().baked();
                     studio.player().demonstrate({{{context.attachment<ControlId>(), 1}}});
                 }});
}

void writePairs(Studio& studio, const QString& path) {
    studio.work().startWriting(
        "Saving", [&studio, path, pairs = studio.scans().pairs()](Progress&) {
            writeFile(path, encodePointsFile(pairs));
            return [&studio, path] {
                studio.messages().post(Severity::Note,
                                       phrase("Saved %1.", QDir::toNativeSeparators(path)));
            };
        });
}

void writePairsForWrap(Studio& studio, const QString& path) {
    writeFromScans(studio, [path, pairs = studio.scans().pairs()](
                               const Shared<Scan>& target, const Shared<Scan>& source, Progress&) {
        return writeWrapFiles(path, pairs, *target, *source);
    });
}

void saveScanResults(Studio& studio, const QString& folder, std::optional<int> uvSide) {
    if (studio.scans().expression() == nullptr || !studio.scans().expression()->match) {
        studio.messages().post(Severity::Warning,
                               "Nothing was saved: the selected scan has no match.");
        return;
    }
    writeFromScans(studio, [folder, uvSide, scan = *studio.scans().expression(),
                            character = studio.document().committed()](const Shared<Scan>& target,
                                                                       const Shared<Scan>& source,
                                                                       Progress& progress) {
        checkResultFolder(folder, {character.scans.neutral->path, scan.path});
        StagingFolder staged(folder);
        const Shared<Flow>& flow = scan.match.value().flow;
        if (uvSide) {
            const MeshBinding binding = bindCharacter(character, target, progress);
            stageMeshResults(staged, binding, MatchedScan(binding, source, flow), uvSide, progress);
        }
        stageWarpedMaps(staged, *target, *source, *flow, progress);
        return staged.commit();
    });
}

} // namespace furrow
