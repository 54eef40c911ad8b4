#include "widgets/scans/scan_jobs.h"

#include "model/core/error.h"
#include "model/core/names.h"
#include "model/correspond/scan_matching.h"
#include "model/files/file_access.h"
#include "model/handover/result_files.h"
#include "model/scans/points_file.h"
#include "model/scans/scan_edits.h"
#include "model/scans/scan_import.h"

namespace furrow {
namespace {

/// Empty for the neutral scan.
QString selectedScanName(Studio& studio) {
    return studio.scans().expression() != nullptr ? studio.scans().expression()->name : QString();
}

/// The two scans that the pairs of that name are on.
std::pair<Shared<Scan>, Shared<Scan>> scansOfPairs(Character character, const QString& name,
                                                   ScanShelf& shelf, Progress& progress) {
    if (!character.scans.neutral) {
        throw Error("There is no neutral scan.");
    }
    const Shared<Scan> target = shelf.get(character.scans.neutral->path, progress);
    return {target, name.isEmpty()
                        ? Shared(characterAsScan(character, progress))
                        : shelf.get(expressionScanNamed(character.scans, name).path, progress)};
}

/// Work on a scan is void if the scan has been exchanged meanwhile.
void checkSameScans(ScanSet before, ScanSet& now, const QString& name) {
    if (before.neutral != now.neutral ||
        (!name.isEmpty() &&
         expressionScanNamed(before, name).path != expressionScanNamed(now, name).path)) {
        throw Outdated();
    }
}

void postRemarks(Studio& studio, Severity severity, const QStringList& remarks) {
    for (const QString& remark : remarks) {
        studio.messages().post(severity, remark);
    }
}

void replacePairs(
    Studio& studio, const QString& stepName,
    const std::function<PointPairs(const Character&, const Scan&, const Scan&, Progress&)>& find,
    const std::function<void()>& afterwards = {}) {
    studio.editInBackground(
        stepName,
        [&shelf = studio.scans().shelf(), name = selectedScanName(studio),
         find](const Character& now, Progress& progress) {
            const auto [target, source] = scansOfPairs(now, name, shelf, progress);
            return [name, before = now.scans,
                    pairs = find(now, *target, *source, progress)](Character& character) {
                checkSameScans(before, character.scans, name);
                pairsOf(character.scans, name) = pairs;
            };
        },
        afterwards);
}

/// `write` is given the two scans of the selected pairs, and returns the files that it wrote.
void writeFromScans(
    Studio& studio,
    const std::function<QStringList(const Shared<Scan>&, const Shared<Scan>&, Progress&)>& write) {
    studio.work().startWriting("Saving", [&studio, write, name = selectedScanName(studio),
                                          character =
                                              studio.document().committed()](Progress& progress) {
        const auto [target, source] =
            scansOfPairs(character, name, studio.scans().shelf(), progress);
        return [&studio, files = write(target, source, progress)] {
            studio.messages().post(
                Severity::Note, phrase("Saved %1 in %2.", counted(files.size(), "file"),
                                       QDir::toNativeSeparators(QFileInfo(files.first()).path())));
        };
    });
}

void reportMatch(Studio& studio, const QString& name) {
    ScanSet scans = studio.character().scans;
    if (!expressionScanNamed(scans, name).match) {
        return;
    }
    const ScanMatch& match = *expressionScanNamed(scans, name).match;
    const QString share = QString::number(100 * match.score, 'f', 1);
    if (match.score < poorScore) {
        studio.messages().post(
            Severity::Warning,
            phrase(
                "Only %1% of %2 is matched. Add pairs where Confidence is red, and update again.",
                share, name));
    } else {
        studio.messages().post(Severity::Note,
                               phrase(match.weakPlaces.empty()
                                          ? "%1% of %2 is matched."
                                          : "%1% of %2 is matched. Rings mark the weakest areas: "
                                            "add pairs there, or mask what one scan hides.",
                                      share, name));
    }
}

} // namespace

void addScans(Studio& studio, const QStringList& paths) {
    const auto failures = std::make_shared<QStringList>();
    studio.editInBackground(
        "Add Scans",
        [&shelf = studio.scans().shelf(), paths, failures](const Character& now,
                                                           Progress& progress) {
            return [added = readNewScans(now.scans, paths, shelf, *failures, progress)](
                       Character& character) { addNewScans(character.scans, added); };
        },
        [&studio, failures, first = studio.character().scans.expressions.size()] {
            postRemarks(studio, Severity::Failure, *failures);
            studio.scans().select(first);
        });
}

void relinkScan(Studio& studio, const QString& path) {
    studio.scans().reload(QDir::cleanPath(path));
    studio.editInBackground(
        "Relink Scan", [&shelf = studio.scans().shelf(), path,
                        name = selectedScanName(studio)](const Character&, Progress& progress) {
            return [name, link = linkTo(path, *shelf.get(QDir::cleanPath(path), progress))](
                       Character& character) { relinkScans(character.scans, name, link); };
        });
}

void takeNeutralPoints(Studio& studio) {
    replacePairs(
        studio, "Take the Neutral Points",
        [](const Character& now, const Scan& target, const Scan& source, Progress& progress) {
            return carriedPairs(neutralPointsOf(now.scans), target, source, progress);
        });
}

void updateScan(Studio& studio, std::size_t expression, IfNeeded needed) {
    ScanBench& bench = studio.scans();
    const QString name = studio.character().scans.expressions[expression].name;
    // Once, and not from under the artist's hand.
    const auto showConfidence = [&studio, &bench, name, isFirst = std::make_shared<bool>(true)] {
        if (std::exchange(*isFirst, false) && !studio.document().isPreviewing() &&
            selectedScanName(studio) == name && bench.desk().display == ScanDisplay::Source) {
            bench.changeDesk([](ScanDesk& desk) { desk.display = ScanDisplay::Confidence; });
        }
    };
    const auto match = [&studio, &bench, name, needed, showConfidence](
                           const Character& now, Progress& progress) -> Document::Edit {
        ScanSet scans = now.scans;
        const ExpressionScan& scan = expressionScanNamed(scans, name);
        if (scan.isUpToDate() && needed == IfNeeded::Yes) {
            return [](Character&) {};
        }
        const auto [target, source] = scansOfPairs(now, name, bench.shelf(), progress);
        ScanMarks marks = scan.marks;
        if (marks.pairs.empty()) {
            marks.pairs = carriedPairs(neutralPointsOf(scans), *target, *source, progress);
        }
        const auto preview = [&](const Flow& flow) {
            QMetaObject::invokeMethod(
                &bench, [&studio, showConfidence, path = scan.path, shared = Shared(flow)] {
                    if (studio.work().isBusy()) {
                        studio.scans().preview(path, shared);
                        showConfidence();
                    }
                });
        };
        const ScanMatch found = blamingFile(scan.path, [&, from = target, to = source] {
            return matchScans(*from, *to, marks, progress, preview);
        });
        return [name, scans, found](Character& character) {
            checkSameScans(scans, character.scans, name);
            ExpressionScan& matched = expressionScanNamed(character.scans, name);
            matched.marks.pairs =
                matched.marks.pairs.empty() ? found.marks.pairs : matched.marks.pairs;
            matched.match = found;
        };
    };
    studio.editInBackground(
        "Update " + name, match,
        [&studio, name, showConfidence] {
            showConfidence();
            reportMatch(studio, name);
        },
        "Updates");
}

void updateAllScans(Studio& studio) {
    const std::vector<ExpressionScan> scans = studio.character().scans.expressions;
    for (std::size_t index = 0; index < scans.size(); ++index) {
        if (!scans[index].isUpToDate()) {
            updateScan(studio, index, IfNeeded::Yes);
        }
    }
}

void handOverScans(Studio& studio, const HandOverOptions& options) {
    const auto made = std::make_shared<HandOver>();
    studio.editInBackground(
        "Add Scans to the Character",
        [&shelf = studio.scans().shelf(), options, made](const Character& now, Progress& progress) {
            *made = prepareHandOver(now, shelf, options, progress);
            return [made, before = now](Character& character) {
                if (namesOf(before.layers) + before.controlNames() !=
                    namesOf(character.layers) + character.controlNames()) {
                    throw Outdated();
                }
                applyHandOver(character, *made);
            };
        },
        [&studio, made] {
            postRemarks(studio, Severity::Warning, made->remarks);
            studio.messages().post(Severity::Note,
                                   phrase("The character has %1 and %2 from the scans. Drag their "
                                          "sliders in Expressions.",
                                          counted(made->results.size(), "shape"),
                                          counted(made->layers.size(), "wrinkle layer")));
            Q_EMIT studio.scans().handedOver();
            studio.player().demonstrate({{{made->results.front().shape.name, 1}}});
        });
}

void readPairs(Studio& studio, const QStringList& paths) {
    const auto warnings = std::make_shared<QStringList>();
    const auto read = [paths, warnings](const Character&, const Scan& target, const Scan& source,
                                        Progress&) {
        return paths.size() == 1 ? readPointsFile(paths[0])
                                 : readWrapPoints(paths[0], *wrapSurfaceOf(target), paths[1],
                                                  *wrapSurfaceOf(source), *warnings);
    };
    replacePairs(studio, "Read Pairs", read,
                 [&studio, warnings] { postRemarks(studio, Severity::Warning, *warnings); });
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
