#include "model/authoring/look/presets.h"
#include "model/authoring/paint/relief_stroke.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/random.h"
#include "model/character/document/changes.h"
#include "model/character/document/document.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/zone_drive.h"
#include "model/character/scripting/script.h"
#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "tests/support/played.h"
#include "tests/support/random_calls.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonDocument>

namespace furrow::test {

class DocumentTest : public QObject {
    Q_OBJECT

    /// Runs a step as the window would. One that is refused must change nothing.
    static bool tryStep(Document& document, const QJsonObject& step) {
        const Character before = document.committed();
        OperationContext context;
        const QString failure = failureOf([&] {
            document.edit(step["do"].toString(),
                          [&](Character& character) { runScript(character, {step}, context); });
        });
        if (!failure.isEmpty() && document.committed() != before) {
            qFatal("A refused operation changed the character.");
        }
        return document.committed() != before;
    }

    /// The toy with a motion graph and a region too, so that more operations have something to act
    /// on.
    static Character busyToy(const Scratch& scratch) {
        Character toy = withFramedClips(dressedToy(), scratch);
        toy.probe = toy.parts[0].texture(MapKind::Albedo);

        const char* const script = R"([
            {"do": "add-clip", "name": "Two"},
            {"do": "key-pose", "clip": "Two", "time": 0},
            {"do": "set-part-role", "part": "Eye", "role": "hair_card"},
            {"do": "add-node", "clip": "Two"},
            {"do": "add-node", "clip": "Nod"},
            {"do": "add-transition", "from": "Two", "to": "Nod"},
            {"do": "add-zone"},
            {"do": "add-zone"},
            {"do": "add-region"},
            {"do": "pose-bone", "bone": "Head", "rotation": [20, 0, 0]}])";
        OperationContext context;
        runScript(toy, QJsonDocument::fromJson(script).array(), context);
        return toy;
    }

    static bool takesPaths(const Operation& operation) {
        return std::ranges::any_of(operation.parameters(), [](const Parameter& parameter) {
            return parameter.kind >= ParameterKind::File && parameter.kind <= ParameterKind::Path;
        });
    }

    static Edit raiseTo(float weight) {
        return [weight](Character& character) {
            setValue(character.pose.weights, "raise"_id, weight);
        };
    }

private Q_SLOTS:
    void everyOperationIsOneStepThatUndoesRedoesAndReopens() {
        const Scratch scratch;
        const Character toy = busyToy(scratch);
        RandomCalls calls(toy, 1);
        QStringList idle;
        for (const Operation* operation : allOperations()) {
            const char* name = operation->info().name;
            Document document;
            document.open(toy, {});
            bool hasChanged = false;
            const int tries =
                operation->parameters().empty() ? 1 : (takesPaths(*operation) ? 40 : 200);
            for (int attempt = 0; attempt < tries && !hasChanged; ++attempt) {
                hasChanged = tryStep(document, calls.draw(*operation, toy));
            }
            if (!hasChanged) {
                if (operation->obstacle(toy).isEmpty() && !takesPaths(*operation)) {
                    idle.append(name);
                }
                continue;
            }
            const Character after = document.character();
            QVERIFY2(document.history().count() == 1, name);
            document.history().undo();
            QVERIFY2(document.character() == toy, name);
            document.history().redo();
            QVERIFY2(document.character() == after, name);
            saveProject(after, scratch.filePath("a.furrow"), noProgress());
            QVERIFY2(openProject(scratch.filePath("a.furrow"), noProgress()) == after, name);
        }
        // One that never ran is not being tested: give the toy what it needs.
        QCOMPARE(idle.join(' '), "");
    }

    void anyRunOfEditsUndoesRedoesAndReopens() {
        for (std::uint32_t seed = 1; seed <= 4; ++seed) {
            Random random(seed);
            RandomCalls calls(wrinkledToy(), seed);
            Document document;
            document.open(wrinkledToy(), {});
            for (int step = 0; step < 50; ++step) {
                if (step % 5 == 0 && !document.character().clips.empty()) {
                    document.play(poseAt(document.character().clips[0], random.next()));
                    const Character before = document.committed();
                    OperationContext context;
                    failureOf([&] {
                        document.preview([&](Character& character) {
                            runScript(character, {calls.draw(calls.anyOperation(), before)},
                                      context);
                        });
                    });
                    document.cancel();
                    document.commit("Cancelled");
                    QVERIFY(document.committed() == before);
                }
                tryStep(document, calls.draw(calls.anyOperation(), document.character()));
            }
            QVERIFY(document.history().count() >= 10);
            document.play({});
            const Character last = document.character();
            document.history().setIndex(0);
            QVERIFY(document.character() == wrinkledToy());
            QVERIFY(!document.isModified());
            document.history().setIndex(document.history().count());
            const Scratch scratch;
            saveProject(document.character(), scratch.filePath("a.furrow"), noProgress());
            QVERIFY(openProject(scratch.filePath("a.furrow"), noProgress()) == last);
        }
    }

    void aDragIsOneStepAndACancelledOneIsNone() {
        Document document;
        document.open(toyCharacter(), {});
        Changes seen;
        connect(&document, &Document::changed, this, [&](Changes changes) { seen |= changes; });
        document.preview(raiseTo(0.2F));
        document.preview(raiseTo(0.4F));
        document.commit("Drag");
        document.preview(raiseTo(0.9F));
        document.cancel();
        document.edit("Nothing", raiseTo(0.4F));
        QCOMPARE(document.history().count(), 1);
        QCOMPARE(document.character().pose.weights.at("raise"_id), 0.4F);
        QCOMPARE(seen, Change::Pose);

        document.preview(raiseTo(0));
        document.commit("Drag", true); // a double-click that ends where it began
        QCOMPARE(document.history().count(), 0);
    }

    void aPlayedPoseIsNoEditUntilThePoseIsEdited() {
        Document document;
        document.open(toyCharacter(), {});
        const Pose played{{{"widen"_id, 0.5F}}};
        document.play(played);
        document.edit("Rename", [](Character& character) { renameLayer(character, 0, "Other"); });
        QVERIFY(document.character().pose == played && document.committed().pose == Pose());
        document.history().undo();
        QVERIFY(document.character().pose == played && !document.isModified());
        document.play(Pose{{{"Wonder"_id, 1.0F}}});
        document.edit("Rename",
                      [](Character& character) { renameExpression(character, 0, "Awe"); });
        QVERIFY(document.character().pose == Pose({{{"Wonder"_id, 1.0F}}}));
        document.edit("Remove", [](Character& character) { removeExpression(character, 0); });
        QCOMPARE(document.character().pose, Pose());
        document.play(played);
        document.edit("Raise", raiseTo(1));
        QCOMPARE(document.committed().pose.weights, Weights({{"raise"_id, 1}, {"widen"_id, 0.5F}}));
    }

    void observersLearnWhichThingsChanged() {
        Document document;
        document.open(wrinkledToy(), {});
        const Character toy = document.character();
        ChangedItems seen;
        connect(&document, &Document::changed, this,
                [&](Changes, const ChangedItems& items) { seen = items; });
        document.edit("Paint", [](Character& character) { character.zones[0].masks.clear(); });
        QVERIFY(seen.zones ==
                (std::map<ZoneId, ZoneAspects>{{toy.zones[0].id, ZoneAspect::Masks}}));
        QVERIFY(seen.layers.empty() && seen.settings.empty() && seen.parts.empty());
        document.edit("Mixed", [](Character& character) {
            character.layers[1].creases = Shared(Creases());
            character.settings.set(setting::skinGloss, 0.11F);
            character.parts[1].visible = false;
        });
        QVERIFY(seen.layers ==
                (std::map<LayerId, LayerAspects>{{toy.layers[1].id, LayerAspect::CreaseCurves}}));
        QVERIFY(seen.settings == std::set{setting::skinGloss.index} &&
                seen.parts == std::set{toy.parts[1].id});
        QVERIFY(seen.zones.empty());
        document.edit("Remove", [](Character& character) { character.zones.pop_back(); });
        QVERIFY(seen.zones.size() == 1 && seen.zones.contains(toy.zones.back().id));
    }

    void aPoseIsEvaluatedOnceWhateverElseIsEdited() {
        Document document;
        document.open(wrinkledToy(), {});
        document.edit("Pose", [](Character& character) {
            character.pose = poseThatDrives(character, character.zones[0]).value();
        });
        const PosedRig before = document.posed();
        document.edit("Mute", [](Character& character) {
            character.zones[0].isMuted = true;
            character.zones[1].masks.clear();
        });
        QCOMPARE(document.posed().positions().data(), before.positions().data());
        QCOMPARE(document.posed().zoneWeight(0), 0.0F);
        QVERIFY(before.zoneWeight(0) > 0);
        document.edit("Raise", raiseTo(0.3F));
        QVERIFY(document.posed().rig().sharesDeformers(before.rig()) &&
                !document.posed().sharesVertices(before));
        QVERIFY(document.posed().positions() == PosedRig(document.character()).positions());
    }

    void aReplacedPreviewStartsFromTheCommittedCharacter() {
        Document document;
        document.open(toyCharacter(), {});
        for (int move = 0; move < 3; ++move) {
            document.replacePreview([](Character& character) { addLayer(character, "Dragged"); });
        }
        document.commit("Drag");
        QCOMPARE(document.character().layers.size(), toyCharacter().layers.size() + 1);
    }

    void anEditThatFailsChangesNothing() {
        Document document;
        document.open(toyCharacter(), {});
        CHECK_SAYS(failureOf([&] {
                       document.edit("Fail", [](Character& character) {
                           character.zones.clear();
                           renameLayer(character, 0, " ");
                       });
                   }),
                   "cannot be empty");
        QVERIFY(document.character() == toyCharacter());
    }

    void workDoneDuringASaveIsStillUnsaved() {
        Document document;
        document.open(toyCharacter(), {});
        document.edit("One", raiseTo(0.1F));
        const Character snapshot = document.committed();
        document.edit("Two", raiseTo(0.2F));
        document.markSaved(snapshot, "a.furrow");
        QVERIFY(document.isModified());
        document.history().undo();
        QVERIFY(!document.isModified());
    }
};

const bool documentSuite = addSuite<DocumentTest>();

} // namespace furrow::test

#include "document_test.moc"
