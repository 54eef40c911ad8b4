#include "model/base/core/random.h"
#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/character/document/document.h"
#include "model/character/document/memory_use.h"
#include "model/project/storage/project_lock.h"
#include "model/project/storage/recovery.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <csignal>
#include <sys/resource.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace furrow::test {

class SafekeepingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Scratch> m_scratch;
    QString m_path;
    const Character m_toy = wrinkledToy();

    /// Each has data files that no other has.
    Character state(int number) const {
        Character toy = m_toy;
        toy.name = QString::number(number);
        for (std::size_t zone = 0; zone < toy.zones.size(); ++zone) {
            toy.zones[zone].masks[{}] =
                Shared(Mask({64 + int(zone), 64}, float(number % 60000 + 1) / Mask::full));
        }
        return toy;
    }

    /// In a copy of this process.
    static pid_t spawn(const std::function<void()>& work) {
        const pid_t child = fork();
        if (child == 0) {
            _exit(failureOf(work).isEmpty() ? 0 : 1);
        }
        return child;
    }

    static int statusOf(pid_t child) {
        int status = 0;
        waitpid(child, &status, 0);
        return status;
    }

private Q_SLOTS:
    void init() {
        m_scratch = std::make_unique<Scratch>();
        m_path = m_scratch->filePath("head.furrow");
        saveProject(state(0), m_path, noProgress());
    }

    void twoHundredKilledSavesEachLeaveAWholeProject() {
        Random random(8);
        QElapsedTimer timer;
        timer.start();
        statusOf(spawn([&] { saveProject(state(1), m_path, noProgress()); }));
        const auto saveTime = std::chrono::nanoseconds(timer.nsecsElapsed());
        int before = 1;
        int finished = 0;
        for (int trial = 2; trial < 202; ++trial) {
            const pid_t child = spawn([&] { saveProject(state(trial), m_path, noProgress()); });
            std::this_thread::sleep_for(saveTime * 1.2 * random.next());
            kill(child, SIGKILL);
            statusOf(child);
            const Character found = openProject(m_path, noProgress());
            const int number = found.name.toInt();
            QVERIFY((number == before || number == trial) && found == state(number));
            const Character backup = openProject(m_path + ".bak", noProgress());
            QVERIFY(backup == state(backup.name.toInt()));
            finished += int(number == trial);
            before = number;
        }
        qInfo("%d of the 200 had got as far as the new state.", finished);
        saveProject(state(999), m_path, noProgress());
        QVERIFY(openProject(m_path, noProgress()) == state(999));
    }

    void twoWritersTakeTurns() {
        const auto writer = [&](int first) {
            return spawn([&] {
                for (int number = first; number < first + 15; ++number) {
                    saveProject(state(number), m_path, noProgress());
                    const SaveLock rotation(m_path, noProgress());
                    openProject(m_path, noProgress());
                }
            });
        };
        for (const pid_t child : {writer(100), writer(200)}) {
            QCOMPARE(statusOf(child), 0);
        }
    }

    /// The system refuses a file's bytes past a size, as a full disk does.
    void editsAtOnceAllTakeEffect() {
        std::vector<pid_t> editors;
        for (const char* mark : {"a", "b", "c", "d"}) {
            editors.push_back(spawn([&] {
                editProject(m_path, noProgress(), [&](Character& character) {
                    std::this_thread::sleep_for(std::chrono::milliseconds(50));
                    character.name += mark;
                });
            }));
        }
        QVERIFY(std::ranges::count(editors, 0, statusOf) == 4);
        QString marks = openProject(m_path, noProgress()).name;
        std::ranges::sort(marks);
        QCOMPARE(marks, "0abcd");
    }

    void anEditGivesWayToASaveDuringIt() {
        CHECK_SAYS(failureOf([&] {
                       editProject(m_path, noProgress(), [&](Character&) {
                           saveProject(state(1), m_path, noProgress());
                       });
                   }),
                   "Something else saved it");
        QVERIFY(openProject(m_path, noProgress()) == state(1));
    }

    void eachReplacedProjectIsKeptWhole() {
        QStringList kept;
        for (const int number : {1, 2, 3}) {
            kept.append(replaceProject(state(number), m_path, noProgress()));
        }
        QVERIFY(QDir(m_path + "-data").removeRecursively());
        for (const int number : {0, 1, 2}) {
            QVERIFY(openProject(kept[number], noProgress()) == state(number));
        }
        QCOMPARE(replaceProject(state(0), m_scratch->filePath("other.furrow"), noProgress()), "");
    }

    void theNextRunClearsTheStagingFolderOfAKilledOneOnly() {
        const Scratch folder;
        StagingFolder living(folder.path());
        living.write("a.txt", "a");
        statusOf(spawn([&] {
            StagingFolder killed(folder.path());
            killed.write("b.txt", "b");
            kill(getpid(), SIGKILL);
        }));
        const auto hidden = [&] {
            return QDir(folder.path()).entryList({".furrow-*"}, QDir::AllEntries | QDir::Hidden);
        };
        QCOMPARE(hidden().size(), 4); // each has a lock
        StagingFolder(folder.path()).commit();
        living.commit();
        QVERIFY(hidden().isEmpty());
        QCOMPARE(folder.files(), QStringList("a.txt"));
    }

    void aFullDiskIsAnErrorAndLeavesTheOldProject() {
        const QStringList before = m_scratch->files();
        const qint64 size = QFileInfo(m_path).size();
        std::signal(SIGXFSZ, SIG_IGN);
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        for (const qint64 room : {qint64(0), qint64(60), size - 1}) {
            const rlimit tight{rlim_t(room), usual.rlim_max};
            setrlimit(RLIMIT_FSIZE, &tight);
            const QString failure = failureOf([&] { saveProject(state(1), m_path, noProgress()); });
            setrlimit(RLIMIT_FSIZE, &usual);
            CHECK_SAYS(failure, "Cannot be written");
            QCOMPARE(m_scratch->files(), before);
            QVERIFY(openProject(m_path, noProgress()) == state(0));
        }
    }

    void aReadOnlyFolderOpensAndRefusesASave() {
        const auto everyoneReads = QFile::Permissions(0x5555);
        for (const QString& name : m_scratch->files() + QStringList{".", "head.furrow-data"}) {
            QFile::setPermissions(m_scratch->filePath(name), everyoneReads);
        }
        const int status = statusOf(spawn([&] {
            constexpr uid_t nobody = 65534; // since nothing is read-only to root
            const bool isOrdinary = geteuid() != 0 || setuid(nobody) == 0;
            const ProjectClaim claim(m_path);
            _exit(int(!isOrdinary || !failureOf([&] {
                                          saveProject(state(1), m_path, noProgress());
                                      }).contains("Permission denied") ||
                      openProject(m_path, noProgress()) != state(0)));
        }));
        for (const char* name : {".", "head.furrow-data"}) {
            QFile::setPermissions(m_scratch->filePath(name), everyoneReads | QFile::WriteOwner);
        }
        QCOMPARE(status, 0);
    }

    void aNewerProjectIsNeverRewritten() {
        const QByteArray newer = readFile(m_path).replace("\"version\": 8", "\"version\": 99");
        writeFile(m_path, newer);
        const QStringList before = m_scratch->files();
        CHECK_SAYS(failureOf([&] { saveProject(state(1), m_path, noProgress()); }),
                   "head.furrow: It was saved by a newer Furrow");
        QVERIFY(readFile(m_path) == newer && m_scratch->files() == before);
    }

    void anyOneDataFileButTheMeshsCanBeLost() {
        const Character whole =
            openProject(FURROW_SOURCE_DIR "/tests/data/format6.furrow", noProgress());
        m_path = m_scratch->filePath("whole.furrow");
        saveProject(whole, m_path, noProgress());
        int refused = 0;
        for (const QString& name : m_scratch->files().filter("whole.furrow-data/")) {
            const QByteArray bytes = readFile(m_scratch->filePath(name));
            m_scratch->write(name, bytes.first(bytes.size() / 2));
            QStringList losses;
            Character rest;
            if (bytes.size() <= 4 ||
                !failureOf([&] { rest = openProject(m_path, noProgress(), &losses); }).isEmpty()) {
                refused += int(bytes.size() > 4); // an empty array loses nothing
            } else {
                CHECK_SAYS(losses.value(0), name);
                QVERIFY(rest.settings == whole.settings &&
                        rest.zones.size() == whole.zones.size() && rest.graph == whole.graph);
                saveProject(rest, m_scratch->filePath("rest.furrow"), noProgress());
                QVERIFY(openProject(m_scratch->filePath("rest.furrow"), noProgress()) == rest);
            }
            m_scratch->write(name, bytes);
        }
        QCOMPARE(refused, 3); // positions, corners and polygons
    }

    void aClaimLastsAsLongAsItsProcess() {
        statusOf(spawn([&] {
            const ProjectClaim claim(m_path);
            raise(SIGKILL);
        }));
        const ProjectClaim claim(m_path);
        QVERIFY(QFile::link(m_path, m_scratch->filePath("link.furrow")));
        CHECK_SAYS(failureOf([&] { ProjectClaim(m_scratch->filePath("link.furrow")); }),
                   "open in another Furrow");
    }

    void onlyADeadOwnersWorkIsOfferedBack() {
        const QString root = m_scratch->filePath("recovery");
        const auto live = RecoveryFolder::fresh(root);
        live->keep(state(1), {}, noProgress());
        statusOf(spawn([&] {
            const auto doomed = RecoveryFolder::fresh(root);
            doomed->keep(state(2), m_path, noProgress());
            raise(SIGKILL);
        }));
        const auto found = RecoveryFolder::abandoned(root);
        QVERIFY(found.size() == 1 && found[0]->label().project == m_path &&
                openProject(found[0]->workPath(), noProgress()) == state(2));
        QVERIFY(RecoveryFolder::abandoned(root).empty()); // a second start leaves it to the first
    }

    void aStepCostsWhatItChanged() {
        Character before = m_toy;
        before.zones[0].masks[{}] = Shared(Mask(Raster<float>({1024, 1024}, 0.5F)));
        Character after = before;
        Mask painted = *before.zones[0].masks[{}];
        painted.set(5, 5, 9);
        after.zones[0].masks[{}] = Shared(painted);
        QCOMPARE(bytesNotShared(before, after), sizeof(Mask::Block));
        after.layers.clear();
        QVERIFY(bytesNotShared(before, after) >
                m_toy.layers[0].slopes.at({})->texels().size_bytes());
    }

    void theHistoryKeepsItsNewestStepsWithinTheLimit() {
        Document document;
        document.open(m_toy, {});
        document.setHistoryLimit(20'000'000);
        const auto slopeOf = [&] {
            return document.character().layers[0].slopes.at({})->at(0, 0).x();
        };
        for (int step = 1; step <= 40; ++step) {
            document.edit("Map", [&](Character& toy) {
                toy.layers[0].slopes[{}] = Shared(SlopeMap({500, 500}, {float(step), 0}));
            });
            QVERIFY(document.history().count() <= 10 &&
                    document.history().count() >= std::min(step, 6));
        }
        const int kept = document.history().count();
        document.history().setIndex(0);
        QCOMPARE(slopeOf(), float(40 - kept));
        document.history().setIndex(kept);
        QCOMPARE(slopeOf(), 40.0F);
    }
};

const bool safekeepingSuite = addSuite<SafekeepingTest>();

} // namespace furrow::test

#include "safekeeping_test.moc"
