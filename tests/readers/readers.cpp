#include "tests/readers/readers.h"

#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/character/json/driver_json.h"
#include "model/character/rig/deform.h"
#include "model/export/content/export_content.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonDocument>
#include <QProcess>

namespace furrow::test {
namespace {

void checkPolygons(const Mesh& mesh, const JsonValue& found) {
    QCOMPARE(found["polygons"].number(), float(mesh.polygons.size()));
    const std::vector<float> corners = found["corners"].numbers(mesh.corners.size());
    QVERIFY(std::ranges::equal(corners, mesh.corners, {}, {},
                               [](const Corner& corner) { return float(corner.vertex); }));
    std::size_t corner = 0;
    for (const JsonValue& uv : found["uvs"].items()) {
        CHECK_BELOW(
            (QVector2D(uv.numbers(2)[0], uv.numbers(2)[1]) - mesh.corners[corner++].uv).length(),
            1e-6);
    }
}

void checkNames(const Character& character, const JsonValue& found) {
    QCOMPARE(textsOf(found["shapes"]), namesOf(character.shapes));
    for (const Bone& bone : character.bones) {
        QCOMPARE(found["parents"][bone.name].text(),
                 bone.parent == Bone::noParent ? QString() : character.bones[bone.parent].name);
    }
    for (const Clip& clip : character.clips) {
        CHECK_SAYS(textsOf(found["actions"]).join('\n'), clip.name);
    }
    QCOMPARE(found["materials"].items().size(), character.surface->patches().size());
    QCOMPARE(textsOf(found["missing"]), QStringList());
    QVERIFY(found["pictures"].number() > 0);
}

void checkInBlender(const Character& character, const QString& model) {
    QJsonArray moments;
    std::vector<Pose> poses{Pose()};
    for (const Clip& clip : character.clips) {
        for (const float share : {0.0F, 0.3F, 0.5F, 1.0F}) {
            const float time = clip.onFrame(share * clip.seconds);
            moments.append(QJsonObject{{"clip", clip.name}, {"time", time}});
            poses.push_back(poseAt(clip, time));
        }
    }
    const Scratch scratch;
    const QString job = scratch.write("job", QJsonDocument(moments).toJson());
    const JsonValue found = runScript("blender_read.py", {model, job});
    checkNames(character, found);

    // An FBX has the mesh's own vertices, and a GLB has them split at seams.
    const Character exported = exportContent(character, "out", noProgress()).character;
    std::vector<Index> sources(character.mesh().positions.size());
    std::iota(sources.begin(), sources.end(), 0);
    if (model.endsWith(".fbx")) {
        checkPolygons(exported.mesh(), found);
    } else {
        sources.resize(exported.surface->vertices().size());
        std::ranges::transform(exported.surface->vertices(), sources.begin(),
                               &SurfaceVertex::source);
    }
    const QByteArray bytes = readFile(job + ".bin");
    QCOMPARE(std::size_t(bytes.size()), poses.size() * sources.size() * sizeof(QVector3D));
    const auto* theirs = reinterpret_cast<const QVector3D*>(bytes.constData());
    float farthest = 0;
    for (const Pose& pose : poses) {
        const std::vector<QVector3D> ours = posedPositions(character, pose);
        for (const Index source : sources) {
            farthest = std::max(farthest, length(*theirs++ - ours[source]));
        }
        QVERIFY2(farthest < 0.01F, qPrintable(phrase("%1 is %2 mm off in pose %3", model, farthest,
                                                     &pose - poses.data())));
    }
    qInfo("In Blender, %s is within %.4f mm.", qPrintable(QFileInfo(model).fileName()), farthest);
}

} // namespace

QByteArray outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("NODE_PATH", FURROW_NODE_MODULES);
    environment.insert("PYTHONDONTWRITEBYTECODE", "1");
    environment.insert("PATH", "/usr/bin:" +
                                   environment.value("PATH")); // Blender looks for its Python there
    process.setProcessEnvironment(environment);
    process.start(program, arguments);
    const bool isDone = process.waitForFinished(240000);
    QByteArray output = process.readAllStandardOutput();
    if (!isDone || process.exitStatus() != QProcess::NormalExit || process.exitCode() != 0) {
        throw Error(
            phrase("%1 failed: %2", program,
                   isDone ? QString::fromUtf8(output + process.readAllStandardError()).right(1500)
                          : process.errorString()));
    }
    return output;
}

JsonValue runScript(const QString& script, const QStringList& arguments) {
    const QString path = FURROW_SOURCE_DIR "/tests/readers/scripts/" + script;
    const QByteArray output =
        script.startsWith("blender")
            ? outputOf("blender", QStringList{"-b", "--factory-startup", "--python-exit-code", "1",
                                              "-P", path, "--"} +
                                      arguments)
            : outputOf(script.endsWith(".py") ? "/usr/bin/python3" : "node",
                       QStringList{path} + arguments);
    const QByteArray last = output.mid(output.lastIndexOf("\n{") + 1);
    return JsonValue::parse(last.left(last.indexOf('\n')));
}

QStringList textsOf(const JsonValue& list) {
    QStringList texts;
    for (const JsonValue& item : list.items()) {
        texts.append(item.text());
    }
    return texts;
}

void checkModels(const Character& character) {
    for (const QString& target : QStringList{"gltf", "fbx"}) {
        const Scratch scratch;
        const QString model = exportModel(character, scratch.path(), "target=" + target);
        if (target == "gltf") {
            const JsonValue report = runScript("validate_gltf.cjs", {model});
            QCOMPARE(textsOf(report["errors"]) + textsOf(report["warnings"]), QStringList());
        }
        runScript("check_description.py", {scratch.filePath("out.furrow.json")});
        checkInBlender(character, model);
        checkReadBack(character, model);
    }
}

JsonValue visitPage(const QString& folder, const QJsonArray& steps) {
    const Scratch scratch;
    JsonValue result = runScript(
        "visit_page.cjs",
        {folder, scratch.write("job", QJsonDocument(QJsonObject{{"steps", steps}}).toJson())});
    if (!result["errors"].items().empty()) {
        throw Error(textsOf(result["errors"]).join('\n'));
    }
    return result;
}

void checkWeightsInThree(const Character& character) {
    const Scratch scratch;
    exportModel(character, scratch.path(), "target=three");
    Random random(3);
    std::vector<Pose> poses;
    QJsonArray steps;
    for (int step = 0; step < 20; ++step) {
        steps.append(QJsonObject{
            {"pose", toJson(poses.emplace_back(randomPose(character, random)), character)}});
    }
    for (const float time : {0.1F, 0.5F, 0.8F}) {
        steps.append(QJsonObject{{"pose", QJsonObject()}, {"clip", "Trial"}, {"time", time}});
        poses.push_back(poseAt(character.clips.back(), time));
    }
    steps.append(
        QJsonObject{{"picture", scratch.filePath("drawn.png")}}); // which compiles the shaders
    const std::vector<JsonValue> found = visitPage(scratch.path(), steps)["weights"].items();
    std::vector<WrinkleZone> zones = character.zones;
    std::erase_if(zones, [](const WrinkleZone& zone) { return zone.isMuted; });
    float worst = 0;
    for (std::size_t step = 0; step < poses.size(); ++step) {
        const std::vector<float> weights = found.at(step).numbers(zones.size());
        for (std::size_t zone = 0; zone < zones.size(); ++zone) {
            const float error =
                std::abs(weights[zone] - weightIn(character, zones[zone], poses[step]));
            QVERIFY2(error < 0.001F, qPrintable(phrase("%1 is off by %2 in pose %3",
                                                       zones[zone].name, error, step)));
            worst = std::max(worst, error);
        }
    }
    qInfo("In three.js, the weights are within %.7f.", worst);
}

} // namespace furrow::test
