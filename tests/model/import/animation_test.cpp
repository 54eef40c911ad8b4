#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/export/plan/export_plan.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "model/import/clips/take_reader.h"
#include "model/import/takes/channel_names.h"
#include "model/import/takes/take_table.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QRegularExpression>
#include <QStringEncoder>

#include <tiny_gltf.h>

namespace furrow::test {

class AnimationTest : public QObject {
    Q_OBJECT

    /// Thirty samples a second on a timecode of 60, with one dropped.
    static QString table() {
        return "Timecode,BlendShapeCount,JawOpen,BrowInnerUp,Odd One\n"
               "13:59:59:54.500,3,0.1,0.5,1\n"
               "13:59:59:56.500,3,0.2,0.5,1\n"
               "13:59:59:58.500,3,0.3,0.25,1\n"
               "14:00:00:00.500,3,0.4,0.5,1\n"
               "14:00:00:04.500,3,1e-1,0.5,1\n";
    }

    static QString described(const Take& take) {
        QString text = phrase("%1 %2", take.frames, take.seconds);
        for (const TakeChannel& channel : take.channels) {
            for (const Key<float>& key : channel.keys) {
                text += phrase(" %1@%2=%3", channel.name, key.time, key.value);
            }
        }
        return text;
    }

    static Character withShapes(const QStringList& names) {
        Character plane = planeCharacter();
        for (const QString& name : names) {
            plane.shapes.push_back({name, Shared(ShapeOffsets())});
        }
        return plane;
    }

    /// The toy as a GLB in which, over two seconds, "Head" turns 40 degrees about its own X and
    /// "widen" rises to 0.8. Another library writes the animation.
    static QString animatedToy(const Scratch& scratch) {
        exportCharacter(toyCharacter(), scratch.path(), "toy", noProgress());
        const std::string path = scratch.filePath("toy.glb").toStdString();
        tinygltf::Model model;
        std::string errors;
        tinygltf::TinyGLTF().LoadBinaryFromFile(&model, &errors, &errors, path);
        const auto accessor = [&](const std::vector<float>& values, int type) {
            std::vector<unsigned char>& bytes = model.buffers[0].data;
            bytes.resize((bytes.size() + 3) / 4 * 4);
            tinygltf::BufferView& view = model.bufferViews.emplace_back();
            view.buffer = 0;
            view.byteOffset = bytes.size();
            view.byteLength = 4 * values.size();
            std::ranges::transform(std::as_bytes(std::span(values)), std::back_inserter(bytes),
                                   std::to_integer<unsigned char>);
            tinygltf::Accessor& added = model.accessors.emplace_back();
            added.bufferView = int(model.bufferViews.size()) - 1;
            added.componentType = TINYGLTF_COMPONENT_TYPE_FLOAT;
            added.type = type;
            added.count = values.size() / std::size_t(tinygltf::GetNumComponentsInType(type));
            return int(model.accessors.size()) - 1;
        };
        tinygltf::Animation& animation = model.animations.emplace_back();
        const auto animate = [&](int node, const char* what, const std::vector<float>& values,
                                 int type) {
            animation.samplers.emplace_back().input = accessor({0, 2}, TINYGLTF_TYPE_SCALAR);
            animation.samplers.back().output = accessor(values, type);
            tinygltf::AnimationChannel& channel = animation.channels.emplace_back();
            channel.sampler = int(animation.samplers.size()) - 1;
            channel.target_node = node;
            channel.target_path = what;
        };
        for (int index = 0; index < std::ssize(model.nodes); ++index) {
            if (model.nodes[index].name == "Head") {
                const QVector4D to =
                    (toyCharacter().bones[1].orientation * quaternionOf({40, 0, 0})).toVector4D();
                animate(index, "rotation", {0.5F, 0.5F, 0.5F, 0.5F, to.x(), to.y(), to.z(), to.w()},
                        TINYGLTF_TYPE_VEC4);
            } else if (model.nodes[index].mesh >= 0) {
                animate(index, "weights", {0, 0, 0, 0.8F}, TINYGLTF_TYPE_SCALAR);
            }
        }
        tinygltf::TinyGLTF().WriteGltfSceneToFile(&model, path, true, true, false, true);
        return scratch.filePath("toy.glb");
    }

private Q_SLOTS:
    void keysHoldInterpolateAndMove() {
        Clip clip{.eases = false};
        keyPose(clip, 1, {{{"a"_id, 1.0F}}});
        keyPose(clip, 3, {{{"a"_id, 1.0F}}, {{"Head"_id, {0, 90, 0}}}});
        QCOMPARE(poseAt(clip, 0), Pose());
        QCOMPARE(poseAt(clip, 0.25F).weights.at("a"_id), 0.25F);
        QCOMPARE(poseAt(clip, 1), Pose({{{"a"_id, 1.0F}}})); // the later key has not changed it
        CHECK_NEAR(poseAt(clip, 2).rotations.at("Head"_id).y(), 45, 1e-3);
        QCOMPARE(poseAt(clip, 9), poseAt(clip, 3));
        moveKeys(clip, {}, 3, 2);
        QCOMPARE(keyTimes(clip, {}), std::vector<float>({0, 1, 2}));
        moveKeys(clip, Channel{ChannelKind::Rotation, {}, "Head"_id}, 1, {});
        moveKeys(clip, Channel{ChannelKind::Rotation, {}, "Head"_id}, 2, {});
        QCOMPARE(channelsOf(clip).size(), 1U);
        clip.eases = true;
        CHECK_BELOW(poseAt(clip, 0.25F).weights.at("a"_id), 0.2);
    }

    void clipsAndDriversFollowRenamesAndResizing() {
        Character toy = wrinkledToy();
        toy.zones[1].driver = ShapeDriver{"Wonder"_id};
        renameExpression(toy, 0, "Awe");
        QVERIFY(toy.clips[0].weights.contains(toy.controlNamed("Awe")) &&
                toy.nameOf(std::get<ShapeDriver>(toy.zones[1].driver).control) == "Awe");
        const QVector3D before = posedPositions(toy, poseAt(toy.clips[0], 1))[400];
        setUnit(toy, 2);
        CHECK_NEAR(length(posedPositions(toy, poseAt(toy.clips[0], 1))[400] - 2 * before), 0, 1e-3);
        QCOMPARE(toy.layers[1].creases->front().points[0].position, QVector3D(-24, 90, 161));
    }

    void timeComesFromTheTimecode() {
        const Take take = readTakeTable(table().toUtf8());
        QCOMPARE(take.frames, 5U);
        QCOMPARE(namesOf(take.channels), QStringList({"JawOpen", "BrowInnerUp", "odd one"}));
        CHECK_NEAR(take.channels[0].keys[3].time, 0.1, 1e-6);
        CHECK_NEAR(take.seconds, 5.0 / 30, 1e-6);
        const auto secondsOf = [](const QString& codes) {
            return readTakeTable(("Timecode,A\n" + codes.split(' ').join(",0\n") + ",0").toUtf8())
                .seconds;
        };
        CHECK_NEAR(secondsOf("23:59:59:23 23:59:59:24 00:00:00:00 00:00:00:01"), 3.0 / 25, 1e-6);
        CHECK_NEAR(secondsOf("01:00:00;28 01:00:00;29 01:00:01;00"), 2.002 / 30, 1e-6);
        CHECK_NEAR(secondsOf("01:00:00:00 01:00:00:02 01:00:00:04"), 4.0 / 60, 1e-6);
    }

    void aTakeReadsTheSameHoweverItWasSaved() {
        const QString quoted = table().replace(QRegularExpression("([^,\n]+)"), "\"\\1\"");
        const std::vector<QByteArray> variants{
            "\xEF\xBB\xBF" + table().toUtf8(),
            QStringEncoder(QStringEncoder::Utf16LE,
                           QStringEncoder::Flag::WriteBom)(table().replace('\n', "\r\n")),
            table().replace(',', '\t').toUtf8(),
            table().replace(',', ';').replace('.', ',').toUtf8(),
            quoted.toUtf8(),
            QString(quoted).replace('.', ',').toUtf8(),
            table().toUpper().toUtf8(),
            table().toLower().toUtf8(),
            table().replace("JawOpen", "jaw open").toUtf8(),
            table().replace('\n', ",Remarks\n").toUtf8(),
            table().replace('\n', "\n\n,,,,\n").toUtf8(),
            table().replace(',', " , ").replace('\n', ",\n").toUtf8(),
            ("Take 3; timecode of day, \"draft\n\n" + table()).toUtf8()};
        for (const QByteArray& variant : variants) {
            QCOMPARE(described(readTakeTable(variant)), described(readTakeTable(table().toUtf8())));
        }
    }

    void aBadCellIsNamedByRowAndColumn() {
        const Scratch scratch;
        const std::vector<std::array<QString, 3>> faults{
            {"0.25", "oops", "Row 4, column 4 (BrowInnerUp): it reads \"oops\""},
            {"0.25", "nan", "Row 4, column 4"},
            {"0.25,1", "0.25", "Row 4, column 5 (Odd One): there is nothing"},
            {"0.25", "0,25", "Row 4, column 6"},
            {"13:59:59:56", "noon", "Row 3, column 1"},
            {"14:00:00:04", "13:00:00:04", "Row 6, column 1"},
            {"Timecode", "When", "no row names a Timecode"}};
        for (const auto& [from, to, cause] : faults) {
            const QString path = scratch.write("bad.csv", table().replace(from, to).toUtf8());
            CHECK_SAYS(failureOf([&] { readTakes(path); }), cause);
            CHECK_SAYS(failureOf([&] { readTakes(path); }), path);
        }
    }

    void namesMatchAcrossConventions() {
        for (const QString name :
             {"browDownLeft", "browDown_L", "AK_01_BrowDownLeft", "blendShape1.browDownLeft",
              "Brow_Down.L", "browDown.left", "rig:BROWDOWN_LEFT"}) {
            QCOMPARE(channelsDriving(name, {"BrowDownRight", "BrowDownLeft"}),
                     std::vector<qsizetype>{1});
        }
        QCOMPARE(channelsDriving("eyeBlink", {"EyeBlinkLeft", "EyeBlinkRight"}).size(), 2U);
        QCOMPARE(channelsDriving("SR_21_Jaw_Open", {"ak_25_jawopen", "sr_21_jaw_open"}),
                 std::vector<qsizetype>{1});
        QVERIFY(channelsDriving("Smile.001", {"Blink.001"}).empty());
        QVERIFY(channelsDriving("mouth", {"MouthLeft", "MouthRight"}).empty());
        QCOMPARE(withSidesSwapped("Bip01 L Calf, browDown_R, eyeLeft, bright left"),
                 "Bip01 R Calf, browDown_L, eyeRight, bright right");

        const BoundTake bound = bindTake(
            readTakeTable(table().toUtf8()),
            withShapes({"AK_25_JawOpen", "SR_21_Jaw_Open", "browInnerUp_L", "browInnerUp_R"}));
        QCOMPARE(poseAt(bound.clip, 0).weights, Weights({{"AK_25_JawOpen"_id, 0.1F},
                                                         {"browInnerUp_L"_id, 0.5F},
                                                         {"browInnerUp_R"_id, 0.5F}}));
        QCOMPARE(bound.unmatched, QStringList{"odd one"});
        const QString path = Scratch().write("gone.csv", QByteArray());
        CHECK_SAYS(failureOf([&] { loadTakes(path, planeCharacter()); }), "gone.csv");
    }

    void headAnglesTurnTheHeadBone() {
        const BoundTake bound =
            bindTake(readTakeTable("Timecode,HeadPitch\n01:00:00:00,0.5\n"), toyCharacter());
        CHECK_NEAR(poseAt(bound.clip, 0).rotations.at("Head"_id).x(), 28.648, 0.01);
    }

    void aGltfClipPlaysOnItsOwnMeshAndFromASeparateFile() {
        const Scratch scratch;
        const QString path = animatedToy(scratch);
        Character larger = toyCharacter();
        setUnit(larger, 1.5F);
        larger.bones[1].orientation = {}; // other tools lay a bone's axes otherwise
        for (const Clip& clip : {importCharacter({path}, noProgress()).character.clips.at(0),
                                 loadTakes(path, larger).at(0).clip}) {
            CHECK_NEAR(clip.seconds, 2, 1e-5);
            const Pose halfway = poseAt(clip, 1);
            CHECK_NEAR(valueOf(halfway.weights, "widen"_id), 0.4, 1e-5);
            // The bone's own X is the character's Y.
            CHECK_NEAR(length(valueOf(halfway.rotations, "Head"_id) - QVector3D(0, 20, 0)), 0,
                       0.01);
            QCOMPARE(channelsOf(clip).size(), 2U);
            QCOMPARE(clip.framesPerSecond, 30.0F);
        }
        CHECK_SAYS(failureOf([&] { loadTakes(path, planeCharacter()); }),
                   "moves none of this character's");
    }
};

const bool animationSuite = addSuite<AnimationTest>();

} // namespace furrow::test

#include "animation_test.moc"
