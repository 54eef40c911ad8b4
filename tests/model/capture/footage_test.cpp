#include "model/base/core/random.h"
#include "model/base/files/file_access.h"
#include "model/capture/footage/footage.h"
#include "model/capture/footage/mesh_view.h"
#include "model/capture/footage/sound_sync.h"
#include "tests/support/filmed.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow::test {

class FootageTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    static FilmCamera filming(const QString& video) {
        FilmCamera camera = cameraAt(0);
        camera.video = video;
        return camera;
    }

    Footage open(const std::vector<FilmCamera>& cameras) const {
        return openFootage(writeCameras(m_scratch, "cameras.json", cameras), noProgress());
    }

    static std::vector<int> greysOf(const VideoSource& video, int first, int count,
                                    Seeking seeking) {
        std::vector<int> greys;
        readFrames(video, first, count, seeking, noProgress(), [&](const QImage& frame) {
            greys.push_back(qRound(qGreen(frame.pixel(0, 0)) / 10.0));
        });
        return greys;
    }

private Q_SLOTS:
    /// Frame n has the grey 10 n in its corner.
    void initTestCase() {
        QDir(m_scratch.path()).mkpath("stills");
        for (int frame = 0; frame < 20; ++frame) {
            m_scratch.write(QString("stills/f%1.png").arg(frame),
                            imageOf({208, 256}, [&](int x, int y) {
                                const int grey = y < 32 ? 10 * frame : (x * y * (frame + 3)) % 255;
                                return QColor(grey, grey, grey);
                            }));
        }
        QVERIFY(ffmpeg(m_scratch,
                       "-r 25 -i stills/f%d.png -pix_fmt yuv420p -movflags faststart whole.mp4"));
    }

    void aCameraProjectsAsOpenCvDoes() {
        FilmCamera camera{
            {}, {{640, 480}, {800, 820}, {320, 240}}, {{-0.2F, 0.05F, 0.01F, -0.02F}}};
        const QVector3D point(100, -50, 500);
        // By hand: the slope (0.2, -0.1) becomes (0.195025, -0.0975125).
        const QVector2D pixel = camera.pinhole.pixelAt(camera.placeOf(point));
        CHECK_BELOW((pixel - QVector2D(476.02F, 160.04F)).length(), 0.01);
        CHECK_BELOW(length(camera.rayAt(camera.placeOf(point)) - unit(point)), 1e-5);

        const Pinhole turned = cameraAt(30).pinhole;
        CHECK_BELOW(length(turned.centre() - QVector3D(340, 0, 588.897F)), 0.01);
        const QVector2D place = turned.placeOf(turned.project({9, 20, 3}).toVector2D());
        const Pinhole half = turned.resized({104, 128});
        CHECK_BELOW((half.placeOf(half.project({9, 20, 3}).toVector2D()) - place).length(), 1e-6);
    }

    void aViewShowsOnlyWhatIsInFront() {
        Mesh mesh;
        addPlane(mesh, {-50, -50, 0}, {100, 0, 0}, {0, 100, 0});
        addPlane(mesh, {-10, -10, 80}, {20, 0, 0}, {0, 20, 0});
        const std::vector<Triangle> triangles = characterOf(mesh).skinTriangles();
        const MeshView view(cameraAt(0).pinhole, mesh.positions, triangles);
        QVERIFY(view.shows({0, 0, 80}, 1) && view.shows({30, 0, 0}, 1));
        QVERIFY(!view.shows({0, 0, 0}, 1) && !view.shows({900, 0, 0}, 1) &&
                !view.shows({0, 0, 900}, 1));
        CHECK_NEAR(view.rimDistances().at(104, 128), 7, 1);
    }

    void camerasFilesTakeUnitsAndNameWhatIsWrong() {
        const auto read = [&](const QString& key, const QJsonValue& value, const QString& units) {
            QJsonObject camera = toJson(filming("STILLS\\f3.png"));
            camera[key] = value;
            return readCamerasFile(m_scratch.write(
                "odd.json",
                QJsonDocument(QJsonObject{{"units", units}, {"cameras", QJsonArray{camera}}})
                    .toJson()));
        };
        const FilmCamera camera =
            read("t", QJsonArray{QJsonArray{0}, QJsonArray{0}, QJsonArray{0.7}}, "m")[0];
        CHECK_NEAR(camera.pinhole.centre().z(), 700, 0.01);
        QCOMPARE(camera.video, m_scratch.filePath("stills/f3.png"));
        CHECK_SAYS(failureOf([&] {
                       read("R", QJsonArray{1, 0, 0, 0, 1, 0, 0, 0, -1}, "mm");
                   }),
                   "mirroring");
        CHECK_SAYS(failureOf([&] { read("K", QJsonArray{1, 2}, "mm"); }), "cameras[0].K");
        CHECK_SAYS(failureOf([&] { read("fps", 24, "feet"); }), "odd.json");
    }

    void videosAndNumberedPicturesGiveTheSameFrames() {
        for (const char* source :
             {"whole.mp4", "stills", "stills/f%d.png", "stills/f##.png", "stills/f7.png"}) {
            const VideoSource video = open({filming(source)}).angles[0].video;
            QCOMPARE(video.frameCount, 20);
            QCOMPARE(video.framesPerSecond, video.pictures.isEmpty() ? 25.0F : 30.0F);
            QCOMPARE(greysOf(video, 9, 3, Seeking::Exact), (std::vector{9, 10, 11}));
            QCOMPARE(greysOf(video, 18, 2, Seeking::Quick), (std::vector{18, 19}));
        }
    }

    void badVideosAreNamed() {
        const QByteArray whole = readFile(m_scratch.filePath("whole.mp4"));
        m_scratch.write("cut.mp4", whole.first(whole.size() / 2));
        m_scratch.write("text.mp4", QByteArray("no video"));
        CHECK_SAYS(failureOf([&] { open({filming("cut.mp4")}); }), "cut.mp4: It is cut short");
        CHECK_SAYS(failureOf([&] { open({filming("text.mp4")}); }),
                   "text.mp4: It cannot be read as a video");
        CHECK_SAYS(failureOf([&] { open({filming("gone.mp4")}); }),
                   "gone.mp4: There is no such video");
        FilmCamera wide = filming("whole.mp4");
        wide.pinhole.size = {256, 208};
        CHECK_SAYS(failureOf([&] { open({wide}); }), "whole.mp4: It is 208 by 256 pixels");
        for (const char* name : {"gap1.png", "gap3.png"}) {
            m_scratch.write(name, QImage(m_scratch.filePath("stills/f0.png")));
        }
        CHECK_SAYS(failureOf([&] { open({filming("gap1.png")}); }), "number 2, is missing");
    }

    void soundsAreAlignedDespiteNoiseOrNotAtAll() {
        Random random(3);
        const auto noise = [&] {
            std::vector<float> sound(16000);
            std::ranges::generate(sound, [&] { return random.next() - 0.5F; });
            return sound;
        };
        const std::vector<float> room = noise();
        std::vector<float> later = noise();
        for (std::size_t index = 0; index + 1234 < room.size(); ++index) {
            later[index] -= 0.5F * room[index + 1234];
        }
        QCOMPARE(soundDelay(room, later), 1234);
        QCOMPARE(soundDelay(later, room), -1234);
        QVERIFY(!soundDelay(room, noise()) && !soundDelay(room, std::vector<float>(9000)));
    }

    void offsetsComeFromTheSoundUnlessTheyAreStated() {
        const QString dub = "-i whole.mp4 -f lavfi -i anoisesrc=d=2:seed=1 -af "
                            "atrim=start=%1,asetpts=PTS-STARTPTS -c:v copy -shortest %2";
        QVERIFY(ffmpeg(m_scratch, dub.arg("0", "first.mp4")) &&
                ffmpeg(m_scratch, dub.arg("0.1", "late.mp4")));
        FilmCamera late = filming("late.mp4");
        const Footage heard = open({filming("first.mp4"), late});
        QCOMPARE(heard.angles[0].firstFrame, 3.0); // the first whole frame after 0.1 s
        CHECK_NEAR(heard.angles[1].firstFrame, 0.5, 0.01);
        QCOMPARE(heard.frameCount, 17);
        CHECK_SAYS(heard.remarks.join(' '), "late.mp4 starts 0.1000 s after first.mp4");

        late.start = -0.2F;
        QCOMPARE(open({filming("first.mp4"), late}).angles[1].firstFrame, 5.0);
        late.start = 60;
        CHECK_SAYS(failureOf([&] { open({filming("first.mp4"), late}); }), "ends before");
    }
};

const bool footageSuite = addSuite<FootageTest>();

} // namespace furrow::test

#include "footage_test.moc"
