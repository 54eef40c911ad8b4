#include "model/base/files/file_access.h"
#include "render/live_renderer.h"
#include "render/shoot.h"
#include "tests/render/render_fixture.h"

namespace furrow::test {

class CameraTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;

    /// The share of a pixel that lies below the line y = slope * x + offset, by n × n samples.
    static float coverage(int x, int y, float slope, float offset, int n) {
        int below = 0;
        for (int i = 0; i < n * n; ++i) {
            below += float(y) + texelCentre(i / n, n) >
                             slope * (float(x) + texelCentre(i % n, n)) + offset
                         ? 1
                         : 0;
        }
        return float(below) / float(n * n);
    }

private Q_SLOTS:
    void raysAndPixelsAgree() {
        const Camera camera{{5, -20, 30}, 40, -25, 200, 35};
        const Projection projection(camera, {}, {300, 200});
        const Ray ray = projection.rayThrough({40, 170});
        const QVector3D point = ray.origin + ray.direction * 500;
        CHECK_NEAR(((projection.pixelFromWorld() * QVector4D(point, 1)).toVector2DAffine() -
                    QVector2D(40, 170))
                       .length(),
                   0, 0.01);
        const QVector3D clip = projection.clipFromWorld({300, 200}).map(camera.target);
        CHECK_NEAR(clip.toVector2D().length(), 0, 1e-4);
    }

    void aSweepKeepsTheScreensPlaneStill() {
        const std::vector<Shot> shots =
            shotsOf(plainScene(planeCharacter(), 200), {ShootKind::Multiview});
        QCOMPARE(shots.size(), 72U);
        const auto pixelOf = [&](const Shot& shot, QVector3D point) {
            return (Projection(shot.scene.camera, {}, {200, 200}).pixelFromWorld() *
                    QVector4D(point, 1))
                .toVector2DAffine();
        };
        for (const Shot& shot : shots) {
            CHECK_NEAR((pixelOf(shot, {30, 40, 0}) - QVector2D(130, 60)).length(), 0, 0.01);
        }
        const QVector3D first = Projection(shots.front().scene.camera, {}, {200, 200}).eye;
        const QVector3D last = Projection(shots.back().scene.camera, {}, {200, 200}).eye;
        CHECK_NEAR(angleBetween(first, last) * 180 / pi, 110, 0.01);
        QVERIFY(first.x() < 0 && qFuzzyCompare(first.z(), last.z()));
    }

    /// Against exact coverage, on edges that slide across the picture. Two samples a pixel is what
    /// SMAA T2x has to work from; four is what it is usually compared with.
    void movingEdgesBeatFourSamplesAPixel() {
        constexpr int side = 64;
        Device& device = m_fixture.device();
        JobQueue jobs(JobQueue::Mode::Waiting);
        GpuCharacter character(device, jobs);
        LiveRenderer renderer(device, jobs, character);
        const Gpu<QRhiTexture> screen = newPicture(device, QRhiTexture::RGBA8, {side, side});
        Target target(device, {screen.get()});
        std::array<float, 3> squares{}; // ours, with one sample and with four
        for (const float slope : {0.06F, 0.17F, 0.4F, 0.8F}) {
            Mesh mesh;
            addPlane(mesh, {-100, 100 * slope - 200, 0}, {200, -200 * slope, 0}, {0, 200, 0});
            Scene scene = plainScene(characterOf(mesh), side);
            scene.view = DebugView::Normals; // whose blue is 1 on the plane
            for (int frame = 0; frame < 9; ++frame) {
                scene.camera.target.setY(0.83F * float(frame) - 3);
                device.offscreenFrame([&](QRhiCommandBuffer& commands) {
                    character.update(scene);
                    renderer.record(commands, {scene, {side, side}});
                    PresentPass& present = renderer.preparePresent({.isWindow = false});
                    const OpenPass pass = target.begin(commands);
                    present.draw(commands, target.renderTarget());
                });
            }
            const Picture picture = imageValues(readBack(device, *screen));
            const float offset = side / 2.0F * (1 - slope) + scene.camera.target.y();
            for (int x = 18; x < side - 18; ++x) {
                for (int y = int(slope * float(x) + offset) - 3;
                     y < int(slope * float(x) + offset) + 5; ++y) {
                    const float exact = coverage(x, y, slope, offset, 32);
                    squares[0] += square(picture.at(x, y).z() - exact);
                    squares[1] += square(coverage(x, y, slope, offset, 1) - exact);
                    squares[2] += square(coverage(x, y, slope, offset, 2) - exact);
                }
            }
        }
        qInfo("RMS error as a share of no antialiasing: ours %.2f, four samples %.2f",
              std::sqrt(squares[0] / squares[1]), std::sqrt(squares[2] / squares[1]));
        CHECK_BELOW(squares[0], squares[2]);
    }

    void aStillViewConvergesAndThenRests() {
        Device& device = m_fixture.device();
        JobQueue jobs(JobQueue::Mode::Waiting);
        GpuCharacter character(device, jobs);
        LiveRenderer renderer(device, jobs, character);
        const Scene scene = plainScene(toyCharacter(), 260);
        int drawn = 0;
        for (int frame = 0; frame < LiveRenderer::samplesToConverge + 5; ++frame) {
            device.offscreenFrame([&](QRhiCommandBuffer& commands) {
                character.update(scene);
                renderer.record(commands, {scene, {32, 32}});
            });
            drawn += renderer.hasDrawn() ? 1 : 0;
        }
        QCOMPARE(drawn, LiveRenderer::samplesToConverge);
        QVERIFY(renderer.isConverged());
    }

    void blurIsThatOfAThinLens() {
        Character plane = planeCharacter();
        plane.parts[0].texture(MapKind::Albedo) = textureOf(
            imageOf({1024, 1}, [](int x, int) { return x < 512 ? Qt::white : Qt::black; }));
        plane.focusPoint = QVector3D();
        const auto blurWidth = [&](int shift) {
            const Picture picture =
                m_fixture.linear(plainScene(plane, 80,
                                            phrase("specular.enabled=0 camera.focal_length=60 "
                                                   "focus.enabled=1 focus.f_stop=4 focus.shift=%1",
                                                   shift)),
                                 320, 6);
            int pixels = 0;
            for (int x = 140; x < 180; ++x) {
                const float value = meanOf(picture, {x, 100, 1, 120}).y();
                pixels += value > 0.1F && value < 0.9F ? 1 : 0;
            }
            return float(pixels) / 4;
        };
        // On the plane, 200 mm away, the circle is the 15 mm aperture times 50 / 250 across.
        CHECK_NEAR(blurWidth(50), 0.687 * 3, 0.3);
        CHECK_BELOW(blurWidth(0), 0.6);
    }

    void bloomKeepsTheTotalLight() {
        const Scene scene = plainScene(planeCharacter(), 900);
        const Picture bloomed =
            m_fixture.linear(with(scene, "bloom.enabled=1 bloom.strength=0.5"), 256, 1);
        CHECK_NEAR(meanOf(bloomed).y() / meanOf(m_fixture.linear(scene, 256, 1)).y(), 1, 0.02);
        QVERIFY(bloomed.at(100, 128).y() > 0.001F);
    }

    void tilesMakeTheSamePicture() {
        Scene scene{toyCharacter()};
        scene.camera = cameraFor(scene.character, Viewpoint::ThreeQuarter);
        CHECK_BELOW(
            meanDifference(
                m_fixture.image(scene, {{200, 150}, 8}),
                m_fixture.image(scene, {.size = {200, 150}, .samples = 8, .largestTile = 110})),
            0.002);
    }

    void shootsWriteAllTheirFilesOrNone() {
        const Scratch scratch;
        const Scene scene = plainScene(toyCharacter(), 260, "light1.azimuth=50");
        const auto shoot = [&](ShootKind kind, const char* name, bool tiled, Progress& progress) {
            return renderShoot(m_fixture.device(), scene,
                               {kind, scratch.filePath(name), {24, 16}, 1, 4, 110, tiled},
                               progress);
        };
        QCOMPARE(shoot(ShootKind::Turntable, "turn.png", false, noProgress()).last(),
                 scratch.filePath("turn.0004.png"));
        QCOMPARE(readImage(shoot(ShootKind::Multiview, "sweep.exr", true, noProgress()).at(0))
                     .pixels.size(),
                 QSize(48, 32));
        // Half-way round, the light is still on the picture's right.
        const Picture back = imageValues(readImage(scratch.filePath("turn.0003.png")).pixels);
        QVERIFY(meanOf(back, {12, 0, 12, 16}).y() > 1.5F * meanOf(back, {0, 0, 12, 16}).y());

        const QStringList before = scratch.files();
        Progress cancelled;
        cancelled.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 shoot(ShootKind::ContactSheet, "sheet.png", false, cancelled));
        QCOMPARE(scratch.files(), before);
    }
};

const bool cameraSuite = addSuite<CameraTest>();

} // namespace furrow::test

#include "camera_test.moc"
