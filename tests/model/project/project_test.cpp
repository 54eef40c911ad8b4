#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/character/stored/catalogue.h"
#include "model/export/content/export_target.h"
#include "model/project/storage/project_file.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow::test {

class ProjectTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Scratch> m_scratch;
    QString m_path;

    Character open(const QString& suffix = {}) const {
        return openProject(m_path + suffix, noProgress());
    }
    void save(const Character& character) const { saveProject(character, m_path, noProgress()); }
    QString aDataFile() const {
        return m_scratch->filePath(m_scratch->files().filter(".bin").first());
    }

    static Character withMask(float value) {
        Character toy = toyCharacter();
        toy.zones[0].masks[{}] = Shared(Mask({8, 8}, value));
        return toy;
    }

private Q_SLOTS:
    void init() {
        m_scratch = std::make_unique<Scratch>();
        m_path = m_scratch->filePath("my head.furrow");
        save(toyCharacter());
    }

    void reopensEqual() {
        QVERIFY(open() == toyCharacter());
        save(wrinkledToy());
        QVERIFY(open() == wrinkledToy());
        save(dressedToy());
        QVERIFY(open() == dressedToy());
    }

    void theBackupOpensAndOlderDataGoes() {
        m_scratch->write("my head.furrow-data/notes.txt", QByteArray("mine"));
        save(withMask(0.1F));
        const qsizetype count = m_scratch->files().size();
        save(withMask(0.2F));
        save(withMask(0.2F)); // saving the same again must not push the backup out
        QVERIFY(open() == withMask(0.2F));
        QVERIFY(open(".bak") == withMask(0.1F));
        QCOMPARE(m_scratch->files().size(), count);
        QVERIFY(m_scratch->files().contains("my head.furrow-data/notes.txt"));
    }

    void aDamagedProjectDoesNotReplaceItsBackup() {
        save(withMask(0.1F));
        writeFile(m_path, "{\"cut");
        save(withMask(0.2F));
        QVERIFY(open(".bak") == toyCharacter());
    }

    void aNameThatLeadsNowhereCostsOnlyItself() {
        Character whole = wrinkledToy();
        whole.zones[3].driver = HingeDriver();
        Character stale = whole;
        stale.bones.push_back({"Gone"});
        stale.zones[3].driver = HingeDriver{"Gone"_id};
        stale.pose.rotations["Gone"_id] = {1, 2, 3};
        stale.rig.lockedMotion.insert("Gone"_id);
        stale.clips[0].rotations["Gone"_id] = Track<QVector3D>({{0, QVector3D(1, 2, 3)}});
        save(stale);
        QJsonObject json = QJsonDocument::fromJson(readFile(m_path)).object();
        QJsonArray bones = json["bones"].toArray();
        bones.removeLast();
        json["bones"] = bones;
        writeFile(m_path, QJsonDocument(json).toJson());
        QStringList losses;
        QVERIFY(openProject(m_path, noProgress(), &losses) == whole);
        CHECK_SAYS(losses.join(' '), "\"Gone\"");
    }

    void aFailedSaveLeavesTheOldProject() {
        QVERIFY(QDir().mkdir(m_path + ".bak"));
        const QStringList before = m_scratch->files();
        CHECK_SAYS(failureOf([&] { save(withMask(0.5F)); }), "Cannot be written");
        QCOMPARE(m_scratch->files(), before);
        QVERIFY(open() == toyCharacter());
    }

    void aRenamedProjectFindsItsData() {
        QVERIFY(QFile::rename(m_path, m_scratch->filePath("other.furrow")));
        m_path = m_scratch->filePath("other.furrow");
        QVERIFY(open() == toyCharacter());
    }

    void aCopyOfTheProjectFileKeepsItsData() {
        QVERIFY(QFile::copy(m_path, m_scratch->filePath("copy.furrow")));
        save(withMask(0.1F));
        save(withMask(0.2F));
        QVERIFY(openProject(m_scratch->filePath("copy.furrow"), noProgress()) == toyCharacter());
    }

    void damagedDataIsNamedAndSavingMendsIt() {
        const QString file = aDataFile();
        writeFile(file, qCompress("something else"));
        CHECK_SAYS(failureOf([&] { open(); }), file + ": This part of the project is damaged");
        QFile::remove(file);
        CHECK_SAYS(failureOf([&] { open(); }), file + ": This part of the project is missing");
        writeFile(file, "");
        save(toyCharacter());
        QVERIFY(open() == toyCharacter());
    }

    void wrongJsonIsNamed() {
        save(wrinkledToy());
        const QByteArray good = readFile(m_path);
        const std::vector<std::array<QByteArray, 3>> faults{
            {"\"kind\": \"hinge\"", "\"kind\": \"door\"", "zones[3].driver.kind"},
            {"\"bone\": \"Head\"", "\"bone\": \"Tail\"", "zones[2].driver.bone"},
            {"\"keys\": 2", "\"keys\": 3", "clips[0].weights.tracks[0].keys"},
            {"\"version\": 8", "\"version\": 99", "newer Furrow"},
            {"\"layer\": 0", "\"layer\": 3", "zones[0].layer"},
            {"\"parent\": 0", "\"parent\": 1", "bones[1].parent"},
            {"\"width\": 64", "\"width\": 65", "stated width"},
            {"\"Wonder\": 0.75", "\"Wander\": 0.75", "Wander"},
            {"\"skin.gloss\": 0.337", "\"skin.gloss\": 7", "skin.gloss"},
            {"positions\": \"", "positions\": \"../", "not the name of a data file"},
            {"\"zones\"", "", "not JSON"}};
        for (const auto& [from, to, cause] : faults) {
            QVERIFY2(good.contains(from), from);
            writeFile(m_path, QByteArray(good).replace(from, to));
            CHECK_SAYS(failureOf([&] { open(); }), m_path);
            CHECK_SAYS(failureOf([&] { open(); }), cause);
        }
    }

    /// Never save this project again: it stands for those that artists already have.
    void format1StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format1.furrow", noProgress());
        QCOMPARE(old.mesh().positions.size(), 880U);
        QCOMPARE(old.mesh().influences.back().bone, 1U);
        QCOMPARE(old.controlNames(), QStringList({"Wonder", "raise", "widen"}));
        QCOMPARE(old.expressions[0].pose.rotations.at("Head"_id), QVector3D(-3, 0, 0));
        QCOMPARE(old.parts[0].texture(MapKind::Albedo).imageFor(1001)->pixels.pixel(1, 0),
                 qRgb(200, 160, 120));
        QCOMPARE(old.layers[0].slopes.at({})->size(), QSize(128, 128));
        QCOMPARE(old.zones[0].masks.at({})->at(32, 21), 65535);
        QCOMPARE(old.zones[0].flush, 0.5F);
        QCOMPARE(old.skinMap(SkinMap::Gloss).size(), 1U);
        QCOMPARE(weightIn(old, old.zones[0], old.pose), 0.375F);
        QCOMPARE(old.settings[setting::skinGloss], 0.5F);
        QCOMPARE(old.focusPoint, QVector3D(1, 2, 3));
        QVERIFY(old.probe.imageFor(Texture::everyTile));
    }

    /// Nor this one.
    void format2StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format2.furrow", noProgress());
        const WrinkleLayer& drawn = old.layers.at(1);
        QCOMPARE(drawn.creases->at(0).points[1].position, QVector3D(12, 45, 80.5F));
        QCOMPARE(drawn.creases->at(0).touches.at(1).softness, 0.25F);
        QCOMPARE(drawn.origin.value().retired->size(), 1U);
        QCOMPARE(drawn.colours.at({})->at(0, 0).x(), 0.05F);
        CHECK_NEAR(drawn.map(LayerMap::Softened).at({})->sample(0, 0), 0.2, 1e-4);
        QCOMPARE(drawn.strengths.height, 2.0F);
        for (const auto& kind : driverKinds) {
            QCOMPARE(kindOf(old.zones.at(std::size_t(kind.value)).driver), kind.value);
        }
        QCOMPARE(weightIn(old, old.zones[1], {{{"raise"_id, 0.5F}}}), 0.75F);
        QVERIFY(old.zones[3].isMuted && old.zones[2].origin.key == "frown left" &&
                !old.skinMap(SkinMap::FacePart2).empty());
        QCOMPARE(poseAt(old.clips.at(0), 1).translations.at("Head"_id), QVector3D(0, 2, 0));
    }

    /// Nor this.
    void format3StillOpensWhole() {
        const ScanSet old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format3.furrow", noProgress()).scans;
        const ExpressionScan& smile = old.expressions.at(0);
        QVERIFY(old.neutral.value().name == "neutral" && smile.path == "/scans/smile" &&
                smile.layer && smile.shape == ControlId("raise"_id));
        QVERIFY(smile.marks.pairs == (PointPairs{{"chin", {0.5F, 0.75F}, {0.5F, 0.875F}, true}}));
        QVERIFY(smile.isUpToDate() && smile.marks.maskOn(ScanSide::Target)->isAll(1) &&
                smile.match->score == 0.5F);
        QCOMPARE(smile.match->flow->sourceOf(smile.match->weakPlaces.at(0)), QVector2D(0.5F, 0.5F));
        QCOMPARE(old.alignment.at(0).source, QVector2D(0.5F, 0.5F));
    }

    /// Nor this.
    void format4StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format4.furrow", noProgress());
        QCOMPARE(old.exportFolders.at("unity"), FURROW_SOURCE_DIR "/tests/game/face");
        QVERIFY(exportTargetOf(old.settings).key == QString("unity") &&
                old.settings[setting::exportWrinkleSize] == SizeLimit::To256);
    }

    /// Nor this.
    void format5StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format5.furrow", noProgress());
        const RigSetup rig{{"/takes/waves.pc2", {}, "/takes/dense.obj"},
                           "waves on bones"_id,
                           {"Base"_id, "Fit_01"_id},
                           {"Base"_id},
                           {"Fit_01"_id}};
        QVERIFY(old.rig == rig && old.bones.size() == 2 && old.clips.at(0).id == rig.clip);
        QVERIFY(old.settings[setting::stressMeasure] == StrainMeasure::Displacement);
    }

    /// Nor this.
    void format6StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format6.furrow", noProgress());
        const TrackSetup track{"/shoot/cameras.json", {{1, 2, {0.25F, 0.5F}}}, "Tracked shoot"_id};
        QVERIFY(old.track == track && old.clips.at(4).id == track.clip);
        QVERIFY(*old.clips[4].capture == liftingCapture(880, 3));
        QVERIFY(old.layers.size() == 2 && old.zones.size() == 6 &&
                old.scans.expressions.size() == 1);
        QVERIFY(old.rig.markerBones.contains("Head"_id) &&
                old.clips[1].placement.value()(0, 3) == 7);
        QVERIFY(old.graph.nodes.at(2).key == "3" && old.graph.transitions.size() == 5);
        QCOMPARE(old.colour.regions.at(0).components, 9);
        QCOMPARE(old.clips[2].colour.frames, "/shoot/Smile");
        CHECK_BELOW(meanDifference(decodeFrame(*old.colour.basis, poseAt(old.clips[2], 0).colour),
                                   shiftingFrames({48, 40}, 33, 5).frame(11)),
                    0.005);
    }

    /// Nor this. It is the one before, saved again after its first zone was renamed.
    void format7StillOpensWhole() {
        Character expected =
            openProject(FURROW_SOURCE_DIR "/tests/data/format6.furrow", noProgress());
        expected.zones.at(0).name = "Renamed";
        QVERIFY(openProject(FURROW_SOURCE_DIR "/tests/data/format7.furrow", noProgress()) ==
                expected);
    }

    /// Nor this.
    void format8StillOpensWhole() {
        const Character old =
            openProject(FURROW_SOURCE_DIR "/tests/data/format8.furrow", noProgress());
        const Character made = dressedToy();
        QVERIFY(old.objects == made.objects && old.defaultPose == made.defaultPose);
        QVERIFY(old.mesh().normals == made.mesh().normals &&
                old.mesh().moreUvs == made.mesh().moreUvs &&
                old.mesh().colours == made.mesh().colours &&
                old.mesh().polygonObjects == made.mesh().polygonObjects);
        QVERIFY(old.parts.at(0).finish == made.parts[0].finish && old.parts[0].material == "Hide");
        QVERIFY(old.parts[0].texture(MapKind::Roughness).use ==
                made.parts[0].texture(MapKind::Roughness).use);
        QVERIFY(old.shapes.at(0).inBetweens.at(0).offsets == old.shapes.at(1).offsets);
        QVERIFY(poseAt(old.clips.at(0), 2) == old.defaultPose);
    }
};

const bool projectSuite = addSuite<ProjectTest>();

} // namespace furrow::test

#include "project_test.moc"
