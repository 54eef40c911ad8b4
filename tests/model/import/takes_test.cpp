#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/import/takes/take_table.h"
#include "model/rigging/markers/marker_take.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"
#include <QtEndian>

namespace furrow::test {

class TakesTest : public QObject {
    Q_OBJECT

    static Take tableOf(const QString& header, int rows, const std::function<QString(int)>& row) {
        QStringList lines{header};
        for (int index = 0; index < rows; ++index) {
            lines.append(row(index));
        }
        return readTakeTable(lines.join('\n').toUtf8());
    }

private Q_SLOTS:
    void aLostFaceIsBridgedAndSaidSo() {
        const Take take = tableOf("Timecode,BlendShapeCount,JawOpen", 30, [](int row) {
            return phrase("13:00:00:%1.5,%2", 2 * row,
                          row >= 10 && row < 20 ? (row < 15 ? "0" : "0,0") : "61,0.5");
        });
        QVERIFY(take.frames == 30 && take.channels.at(0).keys.size() == 20 &&
                std::ranges::min(take.channels[0].keys, {}, &Key<float>::value).value == 0.5F);
        CHECK_SAYS(take.warnings.join(' '), "lost in 10 rows");
        CHECK_SAYS(
            failureOf([] { readTakeTable("Timecode,BlendShapeCount,JawOpen\n01:00:00:00,0\n"); }),
            "lost in every row");
    }

    void aRowFromBeforeTheClockWasSetIsNoNineHours() {
        const Take take = tableOf("Timecode,JawOpen", 40, [](int row) {
            return row == 0 ? "00:00:00:00.000,0" : phrase("09:15:33:%1.000,0", 20 + row);
        });
        QCOMPARE(take.frames, 40U);
        CHECK_NEAR(take.seconds, 39.0 / 60, 1e-4);
        CHECK_SAYS(take.warnings.join(' '), "before the clock was set");
    }

    void droppedFramesAndMillisecondsAreCounted() {
        const auto secondsFrom = [](int minute, int skipped) {
            return tableOf("Timecode,JawOpen", 61,
                           [=](int row) {
                               const int frame = row < 30 ? row : row + skipped;
                               return phrase("00:%1:%2;%3.000,0", minute + (row < 30 ? 0 : 1),
                                             (59 + frame / 30) % 60, frame % 30);
                           })
                .seconds;
        };
        CHECK_NEAR(secondsFrom(0, 2), 2.002, 1e-5);
        CHECK_NEAR(secondsFrom(9, 0), 2.002, 1e-5); // every tenth minute skips none
        CHECK_NEAR(tableOf("Timecode,JawOpen", 91,
                           [](int row) { return QString::asprintf("00:00:%06.3f,1", row / 30.0); })
                       .seconds,
                   3, 1e-6);
    }

    void otherProgramsTablesPlay() {
        QStringList frames;
        for (int row = 0; row < 91; ++row) {
            frames.append(phrase("[%1, 0.2]", row / 90.0));
        }
        for (
            const Take& take :
            {tableOf(",timeCode,blendShapes.JawOpen,blendShapes.BrowInnerUp", 91,
                     [](int row) { return phrase("%1,%2,%3,0.2", row, row / 30.0, row / 90.0); }),
             tableOf("frame,timestamp_ms,_neutral,jawOpen,browInnerUp", 91,
                     [](int row) {
                         return QString::asprintf("%d,%d,0,%f,0.2", row, row * 100 / 3, row / 90.0);
                     }),
             readTakeJson(
                 phrase(
                     R"({"exportFps": 30, "facsNames": ["jawOpen", "browInnerUp"], "weightMat": [%1]})",
                     frames.join(','))
                     .toUtf8())}) {
            QCOMPARE(namesOf(take.channels), QStringList({"JawOpen", "BrowInnerUp"}));
            QVERIFY(take.frames == 91 && take.seconds == 3 &&
                    take.channels[0].keys.back().value == 1 && take.warnings.isEmpty());
        }
    }

    void aLongC3dGivesAllItsFrames() {
        constexpr std::size_t frames = 70'001;
        QByteArray wrapped = c3dOf({{}, 100, {{"chin", MarkerPath(frames, QVector3D(1, 2, 3))}}});
        QCOMPARE(parseC3d(wrapped).frameCount(), frames);
        qToLittleEndian<quint16>(65535, wrapped.data() + 8);
        QCOMPARE(parseC3d(wrapped + QByteArray(-wrapped.size() & 511, 0)).frameCount(), frames);
    }
};

const bool takesSuite = addSuite<TakesTest>();

} // namespace furrow::test

#include "takes_test.moc"
