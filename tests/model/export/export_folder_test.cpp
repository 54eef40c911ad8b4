#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/export/plan/export_plan.h"
#include "tests/support/exported.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <future>

namespace furrow::test {

class ExportFolderTest : public QObject {
    Q_OBJECT

    const Character m_toy = toyCharacter();

    static std::map<QString, QByteArray> contentsOf(const Scratch& scratch) {
        std::map<QString, QByteArray> contents;
        for (const QString& name : scratch.files()) {
            contents[name] = readFile(scratch.filePath(name));
        }
        return contents;
    }

    static void changeDescription(const Scratch& scratch,
                                  const std::function<void(QJsonObject&)>& change) {
        QJsonObject json =
            QJsonDocument::fromJson(readFile(scratch.filePath("out.furrow.json"))).object();
        change(json);
        scratch.write("out.furrow.json", QJsonDocument(json).toJson());
    }

private Q_SLOTS:
    void everyTargetWritesItsPlanAndNamesNoFolder() {
        for (const ChoiceOption& target : allSettings()[setting::exportTarget.index].options) {
            const Scratch first;
            const Scratch second;
            exportModel(m_toy, first.path(), "target=" + target.key);
            exportModel(m_toy, second.path(), "target=" + target.key);
            QVERIFY2(contentsOf(first) == contentsOf(second), qPrintable(target.key));
            QStringList planned;
            for (const PlannedFile& file :
                 planExport(withExportSettings(m_toy, "target=" + target.key), "out", noProgress())
                     .allFiles()) {
                planned.append(file.name);
            }
            planned.sort();
            QCOMPARE(first.files(), planned);
        }
    }

    void onlyOurOwnFilesAreReplaced() {
        for (const char* name : {"out.fbx", "README.md", "out_masks_0.png", "out.furrow.json"}) {
            const Scratch scratch;
            scratch.write(name, QByteArray("the artist's"));
            CHECK_SAYS(failureOf([&] { exportModel(m_toy, scratch.path(), "target=unity"); }),
                       name + QString(": Furrow did not write"));
            QVERIFY(contentsOf(scratch) == (std::map<QString, QByteArray>{{name, "the artist's"}}));
        }
    }

    void anEditedScriptStaysAndARetouchedTextureStopsTheExport() {
        const Scratch scratch;
        exportModel(m_toy, scratch.path(), "target=godot");
        scratch.write("furrow_face.gd", QByteArray("edited"));
        exportModel(m_toy, scratch.path(), "target=godot");
        exportModel(m_toy, scratch.path(), "target=godot");
        QCOMPARE(readFile(scratch.filePath("furrow_face.gd")), "edited");
        scratch.write("out_masks_0.png", QByteArray("retouched"));
        CHECK_SAYS(failureOf([&] { exportModel(m_toy, scratch.path(), "target=godot"); }),
                   "changed since");
    }

    void anEngineMayRewriteItsAssetsButASecondCharacterMayNot() {
        const Scratch scratch;
        exportModel(m_toy, scratch.path(), "target=unity");
        scratch.write("SkinProfile.asset", QByteArray("with a hash"));
        const auto before = contentsOf(scratch);
        exportModel(m_toy, scratch.path(), "target=unity");
        CHECK_SAYS(failureOf([&] { exportModel(m_toy, scratch.path(), "target=unity", "other"); }),
                   "belongs with out.furrow.json");
        QVERIFY(contentsOf(scratch) == before);
    }

    void aModelThatItsOwnDescriptionDoesNotListStays() {
        const Scratch scratch;
        exportModel(m_toy, scratch.path());
        QFile::remove(scratch.filePath("out.furrow.json"));
        const auto before = contentsOf(scratch);
        CHECK_SAYS(failureOf([&] { exportModel(m_toy, scratch.path()); }), "Furrow did not write");
        QVERIFY(contentsOf(scratch) == before);
    }

    void whatIsNoLongerNeededGoesIfItIsOurs() {
        const Scratch scratch;
        const QString folder = scratch.filePath("game");
        exportModel(m_toy, folder);
        exportModel(m_toy, folder, {}, "other");
        scratch.write("game/out_masks_0.png", QByteArray("retouched"));
        scratch.write("game/notes.txt", QByteArray("the artist's"));
        exportModel(m_toy, folder, "format=tga");
        exportModel(m_toy, folder, "format=tga target=fbx");
        const QStringList files = QDir(folder).entryList(QDir::Files);
        for (const char* kept : {"notes.txt", "out_masks_0.png", "other_wrinkles_0.png",
                                 "out_wrinkles_0.tga", "out.glb"}) {
            QVERIFY2(files.contains(kept), kept);
        }
        QVERIFY(!files.contains("out_wrinkles_0.png"));
    }

    void aDescriptionCannotReachOutOfItsFolder() {
        const Scratch outer;
        exportModel(m_toy, outer.path());
        const Scratch scratch;
        exportModel(m_toy, scratch.path());
        changeDescription(scratch, [&](QJsonObject& json) {
            QJsonArray files = json["files"].toArray();
            QJsonObject model = files[0].toObject();
            for (const QString& path :
                 {outer.filePath("out.glb"),
                  QDir(scratch.path()).relativeFilePath(outer.filePath("out.glb"))}) {
                model["name"] = path;
                files.append(model);
            }
            json["files"] = files;
        });
        exportModel(m_toy, scratch.path());
        QVERIFY(QFileInfo::exists(outer.filePath("out.glb")));
    }

    void anExportWhoseDescriptionListsNoFilesIsStillOurs() {
        const Scratch scratch;
        exportModel(m_toy, scratch.path());
        changeDescription(scratch, [](QJsonObject& json) { json.remove("files"); });
        QFile::remove(scratch.filePath("out_README.md"));
        QFile::remove(scratch.filePath("furrow-character.schema.json"));
        QCOMPARE(failureOf([&] {
                     exportModel(m_toy, scratch.path(), "wrinkle_size=64 normals=green_down");
                 }),
                 "");
    }

    void anExportCancelledAtAnyPointLeavesThePreviousOne() {
        const Scratch scratch;
        exportModel(m_toy, scratch.path(), "target=unity");
        const auto before = contentsOf(scratch);
        const Character changed = withExportSettings(m_toy, "target=unity format=tga");
        for (const double share : {0.0, 0.1, 0.4, 0.75}) {
            Progress progress;
            auto work = std::async(std::launch::async, [&] {
                exportCharacter(changed, scratch.path(), "out", progress);
            });
            while (progress.share() < share) {
                std::this_thread::yield();
            }
            progress.cancel();
            try {
                work.get();
                exportModel(m_toy, scratch.path(), "target=unity"); // it had finished
            } catch (const Cancelled&) {
            }
            QVERIFY(contentsOf(scratch) == before);
        }
    }

    void aFailureWhileMovingFilesInTakesThemAllBack() {
        const Scratch scratch;
        scratch.write("old.txt", QByteArray("before"));
        scratch.write("blocked", QByteArray("a file, where a folder is needed"));
        const auto before = contentsOf(scratch);
        CHECK_SAYS(failureOf([&] {
                       StagingFolder staging(scratch.path());
                       for (const char* name : {"old.txt", "new/a.txt", "blocked/b.txt"}) {
                           staging.write(name, "after");
                       }
                       staging.commit();
                   }),
                   "blocked");
        QVERIFY(contentsOf(scratch) == before && !QFileInfo::exists(scratch.filePath("new")));
    }

    void parallelWorkMayItselfBeParallel() {
        std::atomic<int> done = 0;
        parallelFor(50, [&](std::size_t) { parallelFor(50, [&](std::size_t) { ++done; }); });
        QCOMPARE(done, 2500);
    }
};

const bool exportFolderSuite = addSuite<ExportFolderTest>();

} // namespace furrow::test

#include "export_folder_test.moc"
