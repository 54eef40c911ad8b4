#include "tests/support/suite.h"

#include <QCoreApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace furrow::test {
namespace {

constexpr int skipped = 77;

struct SuiteEntry {
    QString name;
    Data data;
    std::function<std::unique_ptr<QObject>()> make;
};

std::vector<SuiteEntry>& suites() {
    static std::vector<SuiteEntry> all;
    return all;
}

} // namespace

bool addSuite(const char* name, Data data, const std::function<std::unique_ptr<QObject>()>& make) {
    suites().push_back({QString(name).section(':', -1).toLower(), data, make});
    return true;
}

int runSuites() {
    // The developer's own layout, recent files and presets stay out of it.
    const QTemporaryDir home;
    QCoreApplication::setOrganizationName("Furrow tests");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    qputenv("XDG_DATA_HOME", home.path().toLocal8Bit());
    qputenv("XDG_CACHE_HOME", home.filePath("cache").toLocal8Bit());

    QStringList arguments = QCoreApplication::arguments();
    const QString wanted =
        arguments.size() > 1 ? arguments.takeAt(1).remove('_').toLower() : QString();
    int status = 2; // no suite has that name
    for (const SuiteEntry& suite : suites()) {
        if (!wanted.isEmpty() && suite.name != wanted) {
            continue;
        }
        if (suite.data == Data::Real && !QFileInfo::exists(realData("scan-head"))) {
            qInfo("SKIP: %s needs the real data that FURROW_TEST_DATA names.",
                  qPrintable(suite.name));
            status = status == 2 ? skipped : status;
        } else if (QTest::qExec(suite.make().get(), arguments) != 0) {
            status = 1;
        } else if (status != 1) {
            status = 0;
        }
    }
    return status;
}

QString realData(const QString& path) {
    return qEnvironmentVariable("FURROW_TEST_DATA", "/nowhere") + '/' + path;
}

QString failureOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.message();
    }
    return {};
}

} // namespace furrow::test
