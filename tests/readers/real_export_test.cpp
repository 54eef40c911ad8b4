#include "model/authoring/generate/auto_wrinkle.h"
#include "model/character/edits/edits.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "tests/readers/readers.h"
#include "tests/support/suite.h"

namespace furrow::test {

class RealExportTest : public QObject {
    Q_OBJECT

    static void check(Character character, const QString& take) {
        applyWrinkles(character, generateWrinkles(character, noProgress()));
        addClip(character, loadTakes(take, character).at(0).clip);
        character = withTrialClip(character);
        checkModels(character);
        checkWeightsInThree(character);
    }

private Q_SLOTS:
    void faceKitArrives() {
        const Scratch scratch;
        outputOf("tar", {"-xf", realData("facekit/FaceXModel.tar.xz"), "-C", scratch.path()});
        ImportRequest request = importRequestFor(scratch.filePath("FaceXModel"));
        request.skinTextures[MapKind::Albedo] = realData("facekit/albedo.<UDIM>.jpg");
        check(importCharacter(request, noProgress()).character,
              QDir(realData("livelink")).entryInfoList({"*.csv"}).at(0).filePath());
    }

    void rocketboxArrives() {
        Character body =
            importCharacter({realData("rocketbox/Male_Adult_08_facial.fbx")}, noProgress())
                .character;
        assignTexture(body.parts[0], MapKind::Albedo,
                      textureOf(ridgeMap(16, 2))); // its own are missing
        check(body, realData("rocketbox/f_idle_neutral_01.max.fbx"));
    }
};

const bool realExportSuite = addSuite<RealExportTest>(Data::Real);

} // namespace furrow::test

#include "real_export_test.moc"
