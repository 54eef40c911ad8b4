#include "model/base/mesh/ray_caster.h"
#include "model/capture/pca/texture_frames.h"
#include "model/capture/projection/video_textures.h"
#include "model/character/stored/catalogue.h"
#include "model/rigging/markers/marker_rig.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"

namespace furrow::test {

/// The actor's mesh is filmed in one flat colour, so any step in a texture is a seam.
class ProjectionTest : public QObject {
    Q_OBJECT

    static constexpr float grey = 0.3F;

    struct Projected {
        ProjectionReport report;
        Raster<float> light;
    };

    static Projected project(
        const Character& actor, const std::vector<std::pair<float, float>>& anglesAndExposures,
        const std::function<float(QVector3D)>& shade = [](QVector3D) { return grey; }) {
        const Scratch scratch;
        const RayCaster head(actor.mesh().positions, actor.skinTriangles());
        std::vector<FilmCamera> cameras;
        for (const auto& shot : anglesAndExposures) {
            const FilmCamera& camera = cameras.emplace_back(cameraAt(shot.first));
            const QImage picture = imageOf(camera.pinhole.size, [&](int x, int y) {
                const auto hit = head.cast(
                    {camera.pinhole.centre(), camera.rayAt(placeOf(x, y, camera.pinhole.size))});
                return hit ? toSrgb(Colour(1, 1, 1) * shade(hit->point) * shot.second)
                           : QColor(Qt::green);
            });
            writeFrames(scratch, camera.video,
                        {picture.size(), 2, [&](int) { return QImage(picture); }}, 0, 2);
        }
        const ProjectionReport report =
            projectVideo(actor, {1, [&](float) { return actor.mesh().positions; }},
                         openFootage(writeCameras(scratch, "cameras.json", cameras), noProgress()),
                         scratch.filePath("out"), noProgress());
        return {report, imageValues(openTextureFrames(scratch.filePath("out")).frame(1))
                            .map([](QVector4D texel) { return linearFromSrgb(texel.y()); })};
    }

    static float lightAt(const Projected& projected, const Character& actor, Index vertex) {
        const QVector2D uv = std::ranges::find(actor.mesh().corners, vertex, &Corner::vertex)->uv;
        return projected.light.sample(uv.x(), 1 - uv.y());
    }

    /// Of the vertices away from the mesh's border.
    static std::vector<float> lightsOf(const Projected& projected, const Character& actor) {
        std::vector<float> lights;
        for (Index row = 2; row < 39; ++row) {
            for (Index column = 2; column < 39; ++column) {
                lights.push_back(lightAt(projected, actor, 41 * row + column));
            }
        }
        return lights;
    }

    static Character greyActor() {
        Character actor = actorMesh();
        actor.parts[0].colour = {grey, grey, grey};
        actor.settings.setValue(settingNamed("projection.size"), Choice{0});
        return actor;
    }

private Q_SLOTS:
    void unequalExposuresLeaveNoSeamAndNoBackground() {
        const Character actor = greyActor();
        const Projected projected = project(actor, {{-40, 0.7F}, {0, 1}, {40, 1 / 0.7F}});
        QCOMPARE(projected.report.frameCount, 2);
        CHECK_NEAR(projected.report.gains[0].y(), 1 / 0.7, 0.02);
        const auto [least, most] = std::ranges::minmax(lightsOf(projected, actor));
        CHECK_NEAR(least, grey, 0.01);
        CHECK_NEAR(most, grey, 0.01);
    }

    void eachTexelGetsItsOwnSkin() {
        const Character actor = greyActor();
        const auto shade = [](QVector3D at) {
            return grey + 0.1F * std::sin(at.x() / 9) * std::sin(at.y() / 9);
        };
        const Projected projected = project(actor, {{-25, 1}, {25, 1}}, shade);
        for (Index vertex = 41 * 10 + 10; vertex < 41 * 30; vertex += 42) {
            CHECK_NEAR(lightAt(projected, actor, vertex), shade(actor.mesh().positions[vertex]),
                       0.01);
        }
    }

    void whatNoCameraSeesHasTheBaseColour() {
        const Character actor = greyActor();
        const Projected projected = project(actor, {{100, 2}});
        CHECK_BELOW(projected.report.shareSeen, 0.5);
        const auto [least, most] = std::ranges::minmax(lightsOf(projected, actor));
        CHECK_NEAR(least, grey, 0.02);
        CHECK_NEAR(most, 2 * grey, 0.02);
        CHECK_SAYS(failureOf([&] { project(actor, {{180, 1}}); }), "do not see the face");
    }

    void markersArePaintedOut() {
        Character actor = greyActor();
        const MarkerTake take = actorMarkers(2);
        applyMarkerRig(actor, rigMarkers(actor, take, noProgress()));
        const auto dotted = [&](QVector3D at) {
            return std::ranges::any_of(take.markers,
                                       [&](const Marker& marker) {
                                           return length(marker.path[0].value() - at) < 2;
                                       })
                       ? 0.02F
                       : grey;
        };
        actor.settings.set(setting::projectionMarkerSize, 9);
        CHECK_NEAR(std::ranges::min(lightsOf(project(actor, {{0, 1}}, dotted), actor)), grey, 0.03);
        actor.settings.set(setting::projectionMarkerSize, 0);
        CHECK_BELOW(std::ranges::min(lightsOf(project(actor, {{0, 1}}, dotted), actor)), 0.1);
    }
};

const bool projectionSuite = addSuite<ProjectionTest>();

} // namespace furrow::test

#include "projection_test.moc"
