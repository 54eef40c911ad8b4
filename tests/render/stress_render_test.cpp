#include "model/project/storage/project_file.h"
#include "model/rigging/stress/stress_maps.h"
#include "tests/render/render_fixture.h"
#include "tests/support/rigged.h"

namespace furrow::test {

class StressRenderTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void mapsBringACoarseMeshsNormalsNearerOnFramesNotBaked() {
        const Scratch scratch;
        const Character dense = foldingPlane(80);
        Character coarse = planeCharacter(8);
        coarse.rig.source.mesh = scratch.filePath("dense.furrow");
        saveProject(dense, coarse.rig.source.mesh, noProgress());
        coarse = withFittedRig(coarse, "rig.bones=4");
        const StressMaps maps = bakeStressMaps(
            coarse, {coarse, Shared(readSourceFiles(coarse, noProgress()))}, noProgress());
        Character mapped = coarse;
        applyStressMaps(mapped, maps);

        RenderFixture fixture;
        for (const int frame : {2, 4}) {
            QVERIFY(!maps.frames.contains(frame));
            const auto normalsOf = [&](Character character) {
                character.pose = poseAt(character.clips[0], float(frame) / 10);
                Scene scene = plainScene(character, 60);
                scene.view = DebugView::Normals;
                return fixture.image(scene, {{128, 128}, 1});
            };
            const QImage truth = normalsOf(dense);
            CHECK_BELOW(meanDifference(normalsOf(mapped), truth),
                        meanDifference(normalsOf(coarse), truth) / 2);
        }
    }
};

const bool stressRenderSuite = addSuite<StressRenderTest>();

} // namespace furrow::test

#include "stress_render_test.moc"
