#include "model/character/edits.h"
#include "model/core/random.h"
#include "model/document/document.h"
#include "model/look/presets.h"
#include "model/paint/relief_stroke.h"
#include "model/project/project_file.h"
#include "model/wrinkles/zone_edits.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class DocumentTest : public QObject {
    Q_OBJECT

    static void editAtRandom(Character& c, Random& random) {
        const auto any = [&](const auto& items) {
            return std::size_t(random.next() * float(items.size()));
        };
        const QString control = c.controlNames()[qsizetype(any(c.controlNames()))];
        const std::size_t zone =
            c.zones.empty() ? addZone(c, lastOrNewLayer(c), "Zone") : any(c.zones);
        SkinCanvas canvas;
        canvas.setCharacter(c);
        const std::vector<Dab> dabs{{c.mesh().positions[any(c.mesh().positions)], {40}}};
        WrinkleLayer& layer = c.layers[c.zones[zone].layer];
        const std::vector<std::function<void()>> edits{
            [&] { addCrease(layer, straightCrease(dabs[0].centre, dabs[0].centre * 1.1F)); },
            [&] {
                layer.creases->empty() ? void() : replaceCrease(layer, any(*layer.creases), {});
            },
            [&] {
                ReliefStroke stroke(canvas, layer, ReliefBrush(int(4 * random.next())));
                stroke.apply(dabs);
                layer = stroke.layer();
            },
            [&] {
                c.zones[zone].driver = ShapeDriver{control, {random.next()}};
            },
            [&] { c.zones[zone].curve = ResponseCurve{CurveKind::Cubic}.editable(); },
            [&] { keyPose(c.clips[0], random.next(), c.pose); },
            [&] { moveKeys(c.clips[0], {}, 1, random.next()); },
            [&] { soloZone(c, zone); },
            [&] { mergeZones(c, insertZone(c, c.zones[zone]), zone); },
            [&] { setValue(c.pose.weights, control, random.next()); },
            [&] { setValue(c.pose.turns, "Head", QVector3D(random.next(), 20, 0)); },
            [&] { setValue(c.zones[zone].weights, control, random.next() - 0.5F); },
            [&] { addExpressionFromPose(c, "Look \"%1\" <b>é"); },
            [&] { c.expressions.empty() ? void() : removeExpression(c, any(c.expressions)); },
            [&] { addZone(c, addLayer(c, "Layer"), "Zone"); },
            [&] { removeLayer(c, any(c.layers)); },
            [&] { setUnit(c, 0.5F + random.next()); },
            [&] { applyPreset(c, builtInPresets()[any(builtInPresets())]); },
            [&] { c.parts[any(c.parts)].opacity = random.next(); },
            [&] { c.focusPoint = c.gazeTarget = QVector3D(random.next(), 1, 2); },
            [&] {
                MaskStroke stroke(canvas, c.zones[zone].masks, 0);
                stroke.paint(dabs);
                c.zones[zone].masks = stroke.masks();
            }};
        edits[any(edits)]();
    }

    static Document::Edit raiseTo(float weight) {
        return
            [weight](Character& character) { setValue(character.pose.weights, "raise", weight); };
    }

private Q_SLOTS:
    void anyRunOfEditsUndoesRedoesAndReopens() {
        for (std::uint32_t seed = 1; seed <= 4; ++seed) {
            Random random(seed);
            Document document;
            document.open(wrinkledToy(), {});
            for (int step = 0; step < 25; ++step) {
                if (step % 5 == 0) {
                    document.play(poseAt(document.character().clips[0], random.next()));
                    const Character before = document.committed();
                    document.preview(
                        [&](Character& character) { editAtRandom(character, random); });
                    document.cancel();
                    document.commit("Cancelled");
                    QVERIFY(document.committed() == before);
                }
                document.edit("Edit",
                              [&](Character& character) { editAtRandom(character, random); });
            }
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
        QCOMPARE(document.character().pose.weights.at("raise"), 0.4F);
        QCOMPARE(seen, Change::Pose);

        document.preview(raiseTo(0));
        document.commit("Drag", true); // a double-click that ends where it began
        QCOMPARE(document.history().count(), 0);
    }

    void aPlayedPoseIsNoEditUntilThePoseIsEdited() {
        Document document;
        document.open(toyCharacter(), {});
        const Pose played{{{"widen", 0.5F}}};
        document.play(played);
        document.edit("Rename", [](Character& character) { renameLayer(character, 0, "Other"); });
        QVERIFY(document.character().pose == played && document.committed().pose == Pose());
        document.history().undo();
        QVERIFY(document.character().pose == played && !document.isModified());
        document.play(Pose{{{"Wonder", 1.0F}}});
        document.edit("Rename",
                      [](Character& character) { renameExpression(character, 0, "Awe"); });
        QCOMPARE(document.character().pose, Pose());
        document.play(played);
        document.edit("Raise", raiseTo(1));
        QCOMPARE(document.committed().pose.weights, Weights({{"raise", 1}, {"widen", 0.5F}}));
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
