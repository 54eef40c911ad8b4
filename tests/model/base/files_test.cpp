#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/base/images/exr.h"
#include "model/character/stored/texture.h"
#include "model/import/textures/texture_reader.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QStringEncoder>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

namespace furrow::test {

class FilesTest : public QObject {
    Q_OBJECT

    /// One pixel, away from the origin, with channel i holding i + 1.
    static QVector4D exrPixel(const std::vector<const char*>& channels) {
        const Imath::Box2i window({5, -3}, {5, -3});
        Imf::Header header({{0, 0}, {9, 9}}, window);
        std::array<float, 4> values{1, 2, 3, 4};
        Imf::FrameBuffer frame;
        for (std::size_t i = 0; i < channels.size(); ++i) {
            header.channels().insert(channels[i], Imf::Channel(Imf::FLOAT));
            frame.insert(channels[i], Imf::Slice::Make(Imf::FLOAT, &values[i], window));
        }
        Imf::StdOSStream stream;
        {
            Imf::OutputFile file(stream, header);
            file.setFrameBuffer(frame);
            file.writePixels(1);
        }
        return imageValues(decodeImage(QByteArray::fromStdString(stream.str())).pixels).at(0, 0);
    }

private Q_SLOTS:
    void textReadsTheSameInAnyEncoding() {
        const QString text = "usemtl Lèvre\r\nv 1\rf 2\n";
        const QByteArray expected = "usemtl Lèvre\nv 1\nf 2\n";
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
            QCOMPARE(decodeText(QStringEncoder(encoding).encode(text)), expected);
            QCOMPARE(
                decodeText(QStringEncoder(encoding, QStringConverter::Flag::WriteBom).encode(text)),
                expected);
        }
        QCOMPARE(decodeText(text.toLatin1()), expected);
    }

    void referencesFromOtherMachinesAreFound() {
        const Scratch scratch;
        const QString path = scratch.write("Textures/Head Colour.PNG", QByteArray("x"));
        QCOMPARE(findReferencedFile(R"(D:\work\textures\head colour.png)", scratch.path()), path);
        QCOMPARE(findReferencedFile("Head Colour.PNG", scratch.path()), path);
        QCOMPARE(findReferencedFile("other.png", scratch.path()), QString());
    }

    void exrChannelsAreChosenByName() {
        QCOMPARE(exrPixel({"R", "G", "B"}), QVector4D(1, 2, 3, 1));
        QCOMPARE(exrPixel({"Y"}), QVector4D(1, 1, 1, 1));
        QCOMPARE(exrPixel({"diffuse.B", "diffuse.G", "diffuse.R", "Z"}), QVector4D(3, 2, 1, 1));
        QCOMPARE(exrPixel({"normalR", "normalG", "normalB"}), QVector4D(1, 2, 3, 1));
        CHECK_SAYS(failureOf([] { exrPixel({"u", "v"}); }), "only u, v");
    }

    void exrKeepsValuesAboveOne() {
        QImage image(1, 1, QImage::Format_RGBA32FPx4);
        *reinterpret_cast<QVector4D*>(image.bits()) = {12.5F, 0.25F, 0, 1};
        QCOMPARE(imageValues(decodeExr(encodeExr(image))).at(0, 0), QVector4D(12.5F, 0.25F, 0, 1));
    }

    void deepAndPackedChannelsSurvive() {
        const QImage deep = imageOf(
            {1, 1}, [](int, int) { return QColor::fromRgba64(1000, 2001, 3, 0); },
            QImage::Format_RGBA64);
        CHECK_NEAR(imageValues(decodeImage(encodePng(deep).bytes).pixels).at(0, 0).y() * 65535,
                   2001, 0.01);
        const QImage packed = imageOf({1, 1}, [](int, int) { return QColor(255, 51, 0, 0); });
        QCOMPARE(imageValues(decodeImage(encodePng(packed).bytes).pixels).at(0, 0),
                 QVector4D(1, 0.2F, 0, 0));
    }

    void runLengthTgaReads() {
        const QByteArray tga = QByteArray::fromHex("00000a000000000000000000020001001820"
                                                   "81030201");
        QCOMPARE(decodeImage(tga).pixels.pixel(1, 0), qRgb(1, 2, 3));
    }

    void cutPicturesAreRefusedByName() {
        const Scratch scratch;
        QBuffer jpeg;
        ridgeMap(128, 9).save(&jpeg, "JPEG");
        for (const QByteArray& whole :
             {jpeg.data(), encodePng(ridgeMap(128, 9)).bytes, encodeExr(ridgeMap(128, 9))}) {
            const QString path = scratch.write("cut.img", whole.left(whole.size() * 3 / 4));
            CHECK_SAYS(failureOf([&] { readImage(path); }), path + ": The ");
        }
    }

    void aJpegMayHaveAnythingAfterIt() {
        QBuffer jpeg;
        ridgeMap(128, 9).save(&jpeg, "JPEG");
        QCOMPARE(decodeImage(jpeg.data() + "a video, with \xff\xda in it").pixels.width(), 128);
    }

    void anyOneTileFindsTheRest() {
        const Scratch scratch;
        scratch.write("skin.1001.png", ridgeMap(4, 1));
        const QString tile = scratch.write("skin.1012.png", ridgeMap(4, 1));
        QCOMPARE(readTexture(tile, {1001, 1012}).tiles.size(), 2U);
        QVERIFY(!readTexture(scratch.filePath("skin.<UDIM>.png"), {}).imageFor(1002));
        QVERIFY(readTexture(tile, {1001}).tiles.contains(Texture::everyTile)); // no UVs lie there
    }

    void stagedFilesArriveTogetherOrNotAtAll() {
        const Scratch scratch;
        scratch.write("a.txt", QByteArray("old"));
        StagingFolder(scratch.path()).write("a.txt", "abandoned");
        StagingFolder(scratch.filePath("new/deeper")).write("a.txt", "abandoned");
        QCOMPARE(readFile(scratch.filePath("a.txt")), "old");
        QVERIFY(!QFileInfo::exists(scratch.filePath("new")));
        StagingFolder folder(scratch.path());
        folder.write("a.txt", "new");
        folder.commit();
        QCOMPARE(readFile(scratch.filePath("a.txt")), "new");
        QCOMPARE(scratch.files(), QStringList{"a.txt"});
    }
};

const bool filesSuite = addSuite<FilesTest>();

} // namespace furrow::test

#include "files_test.moc"
