#include "model/base/files/file_access.h"
#include "tests/app/program.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QProcess>

namespace furrow::test {

class LocaleTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    /// From an OBJ, an MTL, a paletted picture and a take to a project, a GLB and its description.
    QByteArray resultsUnder(const QByteArray& locale) const {
        qputenv("LC_ALL", locale);
        const auto restore = qScopeGuard([] { qunsetenv("LC_ALL"); });
        const QString folder = QString::fromLatin1(locale);
        QByteArray results;
        for (const QString line : {"new %1/a.furrow --mesh \"лицо 1.OBJ\" --shapes shapes",
                                   "set %1/a.furrow skin.gloss=0.25 --take take.CSV",
                                   "export %1/a.furrow --target gltf -o %1"}) {
            results += QByteArray::number(runProgram(m_scratch.path(), line.arg(folder)).status);
        }
        return results + readFile(m_scratch.filePath(folder + "/a.furrow")).replace(locale, "") +
               readFile(m_scratch.filePath(folder + "/a.glb"));
    }

private Q_SLOTS:
    void aDecimalCommaChangesNothing() {
        m_scratch.write("лицо 1.OBJ",
                        "mtllib C:\\Heads\\SKIN.MTL\nusemtl skin\n" +
                            readFile(m_scratch.writeObj("plain.obj", toyCharacter().mesh()))
                                .replace("usemtl", "#"));
        m_scratch.write(
            "skin.mtl",
            QByteArray("newmtl skin\r\nKd\t0.5 0.25 0.125\r\nmap_Ks maps\\Spec.png\r\n"));
        m_scratch.write("Maps/spec.PNG", ridgeMap(8, 2).convertToFormat(QImage::Format_Indexed8));
        m_scratch.writeObj("shapes/jawOpen.obj", toyCharacter().mesh(), 1.01F);
        m_scratch.write(
            "take.CSV",
            QByteArray("Timecode,JawOpen\n00:00:00:00.500,0.25\n00:00:01:00.500,0.75\n"));
        QCOMPARE(QProcess::execute("localedef", {"-i", "de_DE", "-f", "UTF-8",
                                                 m_scratch.filePath("de_DE.UTF-8")}),
                 0);
        qputenv("LOCPATH", m_scratch.path().toLocal8Bit());
        const QByteArray german = resultsUnder("de_DE.UTF-8");
        qunsetenv("LOCPATH");
        QCOMPARE(german.first(3), "000");
        QVERIFY(german.contains("0.125") && german.contains("Maps/spec.PNG"));
        QVERIFY(resultsUnder("C.UTF-8") == german);
        QVERIFY(resultsUnder("POSIX") == german);
    }
};

const bool localeSuite = addSuite<LocaleTest>();

} // namespace furrow::test

#include "locale_test.moc"
