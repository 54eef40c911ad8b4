#include "model/character/edits.h"
#include "model/core/random.h"
#include "model/document/document.h"
#include "model/look/presets.h"
#include "model/paint/skin_canvas.h"
#include "model/project/project_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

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
        const std::vector<std::function<void()>> edits{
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
                SkinCanvas canvas;
                canvas.setCharacter(c);
                canvas.paint(c.zones[zone].masks, 0, {},
                             std::array{c.mesh().positions[any(c.mesh().positions)]});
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
            document.open(toyCharacter(), {});
            for (int step = 0; step < 25; ++step) {
                document.edit("Edit",
                              [&](Character& character) { editAtRandom(character, random); });
            }
            const Character last = document.character();
            document.history().setIndex(0);
            QVERIFY(document.character() == toyCharacter());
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
