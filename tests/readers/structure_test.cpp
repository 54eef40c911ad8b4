#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QProcess>

namespace furrow::test {

/// CI's check of the includes, on a small tree that the test writes.
class StructureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anIncludeMayOnlyPointDown_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("header");
        QTest::addColumn<QString>("fault");
        QTest::newRow("down") << "widgets/w.cpp"
                              << "model/low/a/a.h"
                              << "";
        QTest::newRow("group") << "model/low/a/a.cpp"
                               << "model/high/c/c.h"
                               << "model/low comes before model/high";
        QTest::newRow("relative") << "model/low/a/a.cpp"
                                  << "../../high/c/c.h"
                                  << "model/low comes before model/high";
        QTest::newRow("layer") << "model/high/c/c.cpp"
                               << "widgets/w.h"
                               << "comes before widgets";
        QTest::newRow("cycle") << "model/low/a/a.cpp"
                               << "model/low/b/b.h"
                               << "close a cycle";
        QTest::newRow("stray") << "model/stray/s.cpp"
                               << "model/low/a/a.h"
                               << "in no group";
    }
    void anIncludeMayOnlyPointDown() {
        QFETCH(QString, file);
        QFETCH(QString, header);
        QFETCH(QString, fault);
        const Scratch tree;
        tree.write("model/CMakeLists.txt", QByteArray("furrow_group(low)\nfurrow_group(high)\n"));
        for (const char* empty : {"model/low/a/a.h", "model/high/c/c.h", "widgets/w.h"}) {
            tree.write(empty, QByteArray("\n"));
        }
        tree.write("model/low/b/b.h", QByteArray("#include \"model/low/a/a.h\"\n"));
        tree.write(file, ("#include \"" + header + "\"\n").toUtf8());
        QProcess check;
        check.start(FURROW_SOURCE_DIR "/.ci/structure.py", {tree.path()});
        QVERIFY(check.waitForFinished());
        QCOMPARE(check.exitCode(), fault.isEmpty() ? 0 : 1);
        CHECK_SAYS(QString(check.readAllStandardOutput()),
                   fault.isEmpty() ? "keep the order" : fault);
    }
};

const bool structureSuite = addSuite<StructureTest>();

} // namespace furrow::test

#include "structure_test.moc"
