#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/operations/mask_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/authoring/paint/stroke.h"
#include "model/base/files/file_access.h"
#include "model/character/operations/clip_operations.h"
#include "model/character/operations/pose_operations.h"
#include "model/character/scripting/operation.h"
#include "model/character/scripting/script.h"
#include "model/export/content/export_target.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/operations/bone_operations.h"
#include "tests/support/random_calls.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonDocument>

namespace furrow::test {

class OperationsTest : public QObject {
    Q_OBJECT

    static QString run(Character& character, const QByteArray& script) {
        OperationContext context;
        return failureOf(
            [&] { runScript(character, QJsonDocument::fromJson(script).array(), context); });
    }

    static void apply(Character& character, const Call& call) {
        OperationContext context;
        call.applyTo(character, context);
    }

    static std::vector<float> zoneWeights(const Character& character, const Pose& pose) {
        const PosedRig posed(character, pose);
        std::vector<float> weights(character.zones.size());
        for (std::size_t zone = 0; zone < weights.size(); ++zone) {
            weights[zone] = posed.zoneWeight(zone);
        }
        return weights;
    }

private Q_SLOTS:
    void eachIsDeclaredWholeAndOnce() {
        QStringList names;
        for (const Operation* operation : allOperations()) {
            const OperationInfo& info = operation->info();
            names.append(info.name);
            QVERIFY2(QRegularExpression("^[a-z]+(-[a-z]+)*$").match(info.name).hasMatch(),
                     info.name);
            QVERIFY2(QString(info.help).endsWith('.') && *info.label != '\0', info.name);
            QStringList keys{"do"};
            for (const Parameter& parameter : operation->parameters()) {
                keys.append(parameter.name);
                QVERIFY2(QString(parameter.help).endsWith('.'), info.name);
                QVERIFY2(parameter.kind != ParameterKind::Choice || !parameter.terms.empty(),
                         info.name);
                if (!parameter.fallback.empty()) {
                    QCOMPARE(failureOf([&] { parameter.check(parameter.fallback, {}); }), "");
                }
            }
            QVERIFY2(keys.removeDuplicates() == 0, info.name);
            CHECK_SAYS(operation->obstacle({}), "Open a character");
        }
        QCOMPARE(names.removeDuplicates(), 0);
    }

    void theManualListsThemAsTheyAre() {
        const QString manual = QString::fromUtf8(readFile(FURROW_SOURCE_DIR "/docs/operations.md"));
        QVERIFY2(manual.endsWith(operationsReference()),
                 "Renew the list in docs/operations.md with 'furrow do --list --markdown'.");
    }

    void aCallSurvivesBeingWrittenAsAScriptStep() {
        const Character toy = wrinkledToy();
        RandomCalls calls(toy, 3);
        for (const Operation* operation : allOperations()) {
            if (!operation->obstacle(toy).isEmpty()) {
                continue;
            }
            QJsonObject step = calls.draw(*operation, toy);
            step.remove("do");
            std::optional<Call> call;
            if (failureOf([&] { call = operation->callFrom(step, toy); }).isEmpty()) {
                QJsonObject written = call->toJson(toy);
                written.remove("do");
                QCOMPARE(operation->callFrom(written, toy).toJson(toy), call->toJson(toy));
                QVERIFY2(!call->stepName(toy).trimmed().isEmpty(), operation->info().name);
            }
        }
    }

    void aWrongNameOrValueIsRefusedWithTheNearestOrTheRange_data() {
        QTest::addColumn<QByteArray>("step");
        QTest::addColumn<QString>("advice");
        const auto row = [](const char* step, const char* advice) {
            QTest::newRow(step) << QByteArray(step) << QString(advice);
        };
        row(R"({"do": "add-zoen"})", "nearest are: add-zone");
        row(R"({"do": "add-zone", "nmae": "a"})", "nearest are: name");
        row(R"({"do": "reset-pose", "all": true})", "takes no parameters");
        row(R"({"do": "pose", "control": "rase"})", "nearest are: raise");
        row(R"({"do": "pose"})", "control is needed");
        row(R"({"do": "remove-expression", "expression": "raise"})",
            "no expression called \"raise\"");
        row(R"({"do": "set-zone-redness", "zone": "Brow", "redness": 2})", "from -1 to 1");
        row(R"({"do": "set-zone-redness", "zone": "Brow", "redness": "nan"})", "from -1 to 1");
        row(R"({"do": "set-zone-redness", "zone": "Brow", "redness": null})", "from -1 to 1");
        row(R"({"do": "mute-zone", "zone": "Brow", "muted": "maybe"})", "true or false");
        row(R"({"do": "set-response", "zone": "Brow", "kind": "wavy"})", "one of linear, cosine");
        row(R"({"do": "focus-on", "point": [1, 2]})", "X,Y,Z");
        row(R"({"do": "set", "key": "skin.glos", "value": 1})", "nearest are: skin.gloss");
        row(R"({"do": "set", "key": "skin.gloss", "value": 9})", "it takes 0 to 1");
        row(R"({"do": "remove-region", "region": 0.5})", "a whole number");
        row(R"({"do": "remove-region", "region": 70})", "no region 70");
        row(R"({"do": "clear-mask"})", "either a zone or a map");
        row(R"({"do": "paint-mask", "zone": "Brow", "points": [[0, 0, 900]]})",
            "no skin near 0,0,900");
        row(R"({"do": "add-lip-bones"})", "Import marker motion first");
        row(R"({"name": "a"})", "under \"do\"");
    }

    void aWrongNameOrValueIsRefusedWithTheNearestOrTheRange() {
        QFETCH(const QByteArray, step);
        QFETCH(const QString, advice);
        Character toy = wrinkledToy();
        const QString failure = run(toy, R"([{"do": "add-layer"}, )" + step + "]");
        CHECK_SAYS(failure, advice);
        CHECK_SAYS(failure, "Step 2");
        QVERIFY(toy == wrinkledToy());
    }

    void aScriptedStrokeIsTheStrokeThatWasPainted() {
        Character plane = planeCharacter(8);
        apply(plane, op::addZone("Zone", {}));
        SkinCanvas canvas;
        canvas.setCharacter(plane);
        const MaskChoice mask{plane.zones[0].id, {}};
        const std::unique_ptr<LiveStroke> stroke =
            startMaskStroke(canvas, plane, mask, MaskBrush::Paint, 1, {{.diameter = 12}, true});
        for (int step = 0; step < 60; ++step) {
            const float along = float(step) / 60;
            stroke->extend(std::array{
                StrokeSample{skinNear(canvas, {10 + 30 * along, 20 * std::sin(5 * along), 0}),
                             1 - along / 2, 0.8F, QVector3D(0, 0, 1)}});
        }
        Character live = plane;
        apply(live, stroke->call());
        Character scripted = plane;
        QCOMPARE(run(scripted, QJsonDocument(QJsonArray{stroke->call().toJson(plane)}).toJson()),
                 "");
        const Raster<float> painted = live.zones[0].masks.at({})->values();
        const Raster<float> replayed = scripted.zones[0].masks.at({})->values();
        QVERIFY(std::ranges::max(painted.texels()) > 0.5F);
        QVERIFY(std::ranges::equal(painted.texels(), replayed.texels(),
                                   [](float a, float b) { return std::abs(a - b) < 1e-3F; }));
    }

    void twoPointsMakeAnUnbrokenStrokeAndAMirroredCrease() {
        Character plane = planeCharacter(8);
        QCOMPARE(run(plane, R"([{"do": "add-zone"},
            {"do": "paint-mask", "zone": "Zone", "points": [[-40, 0, 5], [40, 0, 5]], "size": 6, "flow": 1},
            {"do": "add-crease", "points": [[10, 20, 3], [30, 25, 3]], "depth": 1, "mirror": true}])"),
                 "");
        const Mask& mask = *plane.zones[0].masks.at({});
        for (int step = 0; step <= 80; ++step) {
            QVERIFY(mask.sample(0.1F + float(step) / 100, 0.5F) > 0.99F);
        }
        QCOMPARE(mask.sample(0.5F, 0.54F), 0.0F);
        const Creases& creases = *plane.layers[0].creases;
        QCOMPARE(creases.size(), 2U);
        CHECK_BELOW(length(creases[0].points[1].position - QVector3D(30, 25, 0)), 1e-3);
        CHECK_BELOW(length(creases[1].points[1].position - QVector3D(-30, 25, 0)), 1e-3);
        QCOMPARE(creases[1].depth, 1.0F);
    }

    void renamingEverythingBreaksNothing() {
        const Character toy = wrinkledToy();
        Character renamed = toy;
        // Each takes a name that another had, so a reference by name would go to the wrong thing.
        const auto rotate = [&](const auto& items, const auto& rename) {
            for (const auto& item : items) {
                apply(renamed, rename(item.id, "was " + item.name));
            }
            for (std::size_t index = 1; index < items.size(); ++index) {
                apply(renamed, rename(items[index].id, items[index - 1].name));
            }
        };
        rotate(toy.bones, op::renameBone);
        rotate(toy.expressions, op::renameExpression);
        rotate(toy.layers, op::renameLayer);
        rotate(toy.zones, op::renameZone);
        rotate(toy.clips, op::renameClip);
        const Scratch scratch;
        saveProject(renamed, scratch.filePath("a.furrow"), noProgress());
        const Character opened = openProject(scratch.filePath("a.furrow"), noProgress());
        QVERIFY(opened == renamed);
        for (const float time : {0.0F, 0.5F, 1.0F}) {
            const Pose before = poseAt(toy.clips[0], time);
            const Pose after = poseAt(opened.clips[0], time);
            QVERIFY(posedPositions(opened, after) == posedPositions(toy, before));
            QVERIFY(zoneWeights(opened, after) == zoneWeights(toy, before));
        }
    }

    void aNewThingUnderAnOldNameIsAnotherThing() {
        Character toy = toyCharacter();
        QCOMPARE(run(toy, R"([{"do": "rename-expression", "expression": "Wonder", "name": "Awe"},
            {"do": "add-expression", "name": "Wonder"}])"),
                 "");
        QVERIFY(toy.controlNamed("Awe") == toyCharacter().controlNamed("Wonder"));
        QVERIFY(toy.controlNamed("Wonder") != toy.controlNamed("Awe"));
    }

    void slowWorkOutlastsARenameButNotARemoval() {
        const Character toy = toyCharacter();
        OperationContext context;
        const Edit inverted = op::invertMask({toy.zones[0].id, {}}).prepare(toy, context);
        Character renamed = toy;
        apply(renamed, op::renameZone(toy.zones[0].id, "Other"));
        inverted(renamed);
        QVERIFY(renamed.zones[0].masks != toy.zones[0].masks);
        Character emptied = toy;
        apply(emptied, op::removeZone(toy.zones[0].id));
        QVERIFY_THROWS_EXCEPTION(Outdated, inverted(emptied));
    }

    void everyExportTargetOfTheSettingIsRegistered() {
        const std::vector<ChoiceOption>& options =
            allSettings()[setting::exportTarget.index].options;
        QCOMPARE(registry<ExportTarget>().size(), options.size());
        for (const ChoiceOption& option : options) {
            Settings settings;
            chooseExportTarget(settings, option.key);
            QCOMPARE(exportTargetOf(settings).label(), option.label);
        }
    }
};

const bool operationsSuite = addSuite<OperationsTest>();

} // namespace furrow::test

#include "operations_test.moc"
