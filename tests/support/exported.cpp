#include "tests/support/exported.h"

#include "model/base/core/names.h"
#include "model/base/settings/setting_text.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/export/plan/export_plan.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "tests/support/suite.h"

namespace furrow::test {

Character withExportSettings(Character character, const QString& settings) {
    for (const QString& word : settings.split(' ', Qt::SkipEmptyParts)) {
        const SettingSpec& spec = settingNamed("export." + word.section('=', 0, 0));
        character.settings.setValue(spec, parseSetting(spec, word.section('=', 1)));
    }
    return character;
}

QString exportModel(const Character& character, const QString& folder, const QString& settings,
                    const QString& name) {
    return exportCharacter(withExportSettings(character, settings), folder, name, noProgress())
        .paths.first();
}

Pose randomPose(const Character& character, Random& random) {
    const auto around = [&](float reach) {
        return (QVector3D{random.next(), random.next(), random.next()} * 2 - QVector3D(1, 1, 1)) *
               reach;
    };
    const QStringList controls = character.controlNames();
    Pose pose;
    for (const QString& control : controls) {
        if (random.next() < 12 / float(controls.size() + 12)) {
            pose.weights[character.controlNamed(control)] = random.next();
        }
    }
    for (const Bone& bone : character.bones) {
        pose.rotations[bone.id] = around(25);
        pose.translations[bone.id] = around(2);
    }
    return pose;
}

Character withTrialClip(Character character) {
    Random random(7);
    Clip clip{"Trial", trialTimes.back()};
    for (const float time : trialTimes) {
        keyPose(clip, time, randomPose(character, random));
    }
    character.clips.push_back(clip);
    return character;
}

float farthestFromAny(const std::vector<QVector3D>& points, std::vector<QVector3D> others) {
    constexpr float reach = 0.1F; // of the search, along X
    std::ranges::sort(others, {}, &QVector3D::x);
    float farthest = 0;
    for (const QVector3D point : points) {
        float nearest = reach;
        for (auto other = std::ranges::lower_bound(others, point.x() - reach, {}, &QVector3D::x);
             other != others.end() && other->x() < point.x() + nearest; ++other) {
            nearest = std::min(nearest, length(*other - point));
        }
        farthest = std::max(farthest, nearest);
    }
    return farthest;
}

void checkReadBack(const Character& character, const QString& model) {
    const Character read = importCharacter({model}, noProgress()).character;
    QCOMPARE(namesOf(read.shapes), namesOf(character.shapes));
    for (const Bone& bone : character.bones) {
        QVERIFY2(indexOfName(read.bones, bone.name), qPrintable(bone.name));
    }
    CHECK_BELOW(farthestFromAny(read.mesh().positions, character.mesh().positions), 0.01);
    const std::vector<BoundTake> takes = loadTakes(model, read);
    QCOMPARE(takes.size(), character.clips.size());
    for (const float time : trialTimes) {
        // Takes keep a character's own proportions, so its bones do not move apart.
        const PosedRig posed(character, poseAt(character.clips.back(), time));
        Pose ours = posed.bonesAlone();
        ours.weights = posed.shapesAlone().weights;
        Pose theirs = poseAt(takes.back().clip, time);
        for (const Shape& shape : character.shapes) {
            CHECK_NEAR(valueOf(theirs.weights, read.controlNamed(shape.name)),
                       valueOf(ours.weights, shape.id), 1e-5);
        }
        for (const Bone& bone : character.bones) {
            CHECK_BELOW(length(valueOf(theirs.rotations, idOfName(read.bones, bone.name)) -
                               valueOf(ours.rotations, bone.id)),
                        0.01);
        }
        CHECK_BELOW(
            farthestFromAny(posedPositions(read, ours),
                            posedPositions(character, poseAt(character.clips.back(), time))),
            0.01);
    }
}

} // namespace furrow::test
