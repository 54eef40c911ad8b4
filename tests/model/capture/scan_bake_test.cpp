#include "model/base/core/median.h"
#include "model/base/core/names.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/matching/scan_import.h"
#include "model/capture/scan_bake/place_scan.h"
#include "model/capture/scan_bake/scan_bake.h"
#include "model/capture/scan_bake/scan_shape.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/deform.h"
#include "model/project/storage/project_file.h"
#include "tests/support/scanned.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ScanBakeTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Actor m_actor = surprisedActor();
    const Shared<Scan> m_neutral{Actor().scan()};
    const Shared<Scan> m_source{m_actor.scan()};
    ScanCache m_cache;
    Character m_character; ///< with one matched scan

    std::vector<QVector3D> shapeOn(const Character& mesh,
                                   std::span<const MovedPoint> landmarks = {}) const {
        const MeshBinding binding(mesh, m_neutral, placeScan(mesh, *m_neutral, landmarks));
        return expressionPositions(
            binding, {binding, m_source, m_character.scans.expressions[0].match->flow});
    }

    float shapeError(std::span<const QVector3D> found, const QMatrix4x4& placed,
                     double share) const {
        std::vector<float> errors;
        for (std::size_t vertex = 0; vertex < found.size(); ++vertex) {
            errors.push_back(length(placed.inverted().map(found[vertex]) -
                                    m_actor.posedOf(skinOfVertex(vertex))));
        }
        return quantileOf(errors, share);
    }

    static Character placedMesh(const QMatrix4x4& placed) {
        Mesh mesh = actorMesh().mesh();
        std::ranges::for_each(mesh.positions,
                              [&](QVector3D& position) { position = placed.map(position); });
        return characterOf(mesh);
    }

    Character baked(Character character, bool texturesSkin = false) {
        applyScanBake(character,
                      prepareScanBake(character, m_cache, {256, texturesSkin}, noProgress()));
        return character;
    }

    /// The mesh's U runs down the face, and its V across.
    template <class Picture>
    static auto onSkin(const TileMap<Picture>& pictures, QVector2D skin) {
        return pictures.at({})->sample(skin.y(), 1 - skin.x());
    }

private Q_SLOTS:
    void initTestCase() {
        writeScan(m_scratch, "scans/Awe", *m_source);
        writeScan(m_scratch, "scans/neutral", *m_neutral);
        QStringList failures;
        m_character = actorMesh();
        addNewScans(m_character.scans, readNewScans({}, {m_scratch.filePath("scans")}, m_cache,
                                                    failures, noProgress()));
        QCOMPARE(namesOf(m_character.scans.expressions) + failures, QStringList{"Awe"});
        ExpressionScan& scan = m_character.scans.expressions[0];
        scan.marks = {m_actor.pairs(),
                      {Shared<Mask>(), strokeOcclusion({}, *m_source, {0, 1}, {0.03F, 0.97F}, {})}};
        scan.match = matchScans(*m_neutral, *m_source, scan.marks, noProgress());
    }

    void theShapeIsTheExpressionWithoutTheHeadsMotion() {
        const std::vector<QVector3D> found = shapeOn(actorMesh());
        CHECK_BELOW(shapeError(found, {}, 0.5), 0.1);
        CHECK_BELOW(shapeError(found, {}, 1), 1.2); // creases are a millimetre deep
    }

    void aMeshThatLiesElsewhereIsAligned() {
        QMatrix4x4 placed;
        placed.translate(40, 1500, -25);
        CHECK_BELOW(shapeError(shapeOn(placedMesh(placed)), placed, 0.9), 0.2);

        placed.rotate(140, 1, 2, 3);
        placed.scale(1.3F);
        const Character far = placedMesh(placed);
        CHECK_SAYS(failureOf([&] { shapeOn(far); }), "align it by three or more point pairs");
        std::vector<MovedPoint> roughly;
        for (const PointPair& pair : m_actor.pairs()) {
            roughly.push_back(
                {Actor::restOf(pair.target + QVector2D(0.01F, 0.01F * float(roughly.size() % 2))),
                 placed.map(Actor::restOf(pair.target))});
        }
        CHECK_BELOW(shapeError(shapeOn(far, roughly), placed, 0.9), 0.2);
    }

    void unseenSkinAndLashesFollowAndEyesStay() {
        Mesh mesh = actorMesh().mesh();
        constexpr std::size_t chin = 36 * 41 + 20;
        mesh.positions[chin] -= {0, 0, 6}; // a dimple too deep for the scan
        const QVector3D brow = Actor::restOf({0.5F, 0.35F});
        const std::size_t lash = mesh.positions.size();
        addPlane(mesh, brow + QVector3D(0, 0, 1), {1, 0, 0}, {0, 0, 2}, {0, 0, 1, 1}, 1, 1);
        addBall(mesh, brow - QVector3D(0, 0, 14), {12, 12, 12}, {0, 0, 1, 1}, 6, 2);
        const std::vector<QVector3D> found = shapeOn(
            characterOf(mesh, {{"Skin"}, {"Lash", PartRole::HairCard}, {"Eye", PartRole::Eye}}));
        CHECK_NEAR((found[chin] - mesh.positions[chin]).y(), -8, 0.6);
        CHECK_NEAR((found[lash] - mesh.positions[lash]).y(), 4, 0.3);
        QCOMPARE(found.back(), mesh.positions.back());
    }

    void theLayerHoldsWhatTheExpressionAddsAndNothingElse() {
        const Character character = baked(m_character);
        QCOMPARE(namesOf(character.shapes) + namesOf(character.layers),
                 QStringList({"Awe", "Awe"}));
        QVERIFY(findProblems(character).empty());
        const WrinkleLayer& layer = character.layers[0];
        // On a crease's upper wall the skin faces down the face, which is along U.
        const QVector2D valley(0.5F, 0.2F);
        const QVector2D quarter(0, Actor::creasePeriod / 4);
        QVERIFY(onSkin(layer.slopes, valley - quarter).x() > 0.12F &&
                onSkin(layer.slopes, valley + quarter).x() < -0.12F);
        CHECK_BELOW(std::abs(onSkin(layer.slopes, valley - quarter).y()), 0.04);
        CHECK_NEAR(onSkin(layer.colours, valley).x(), -0.3 * 0.55, 0.035);

        const QVector2D cheek(0.3F, 0.6F);
        CHECK_BELOW(onSkin(layer.slopes, cheek).length() + length(onSkin(layer.colours, cheek)),
                    0.02);
        QVector2D shown;
        for (const WrinkleZone& zone : character.zones) {
            QCOMPARE(weightIn(character, zone, {}), 0.0F);
            shown += QVector2D(onSkin(zone.masks, valley), onSkin(zone.masks, cheek)) *
                     weightIn(character, zone, {{{"Awe"_id, 1}}});
        }
        CHECK_BELOW((shown - QVector2D(1, 0)).length(), 0.02);
    }

    void theNeutralScanCanTextureTheSkin() {
        const Part skin = baked(m_character, true).parts[0];
        const QVector2D place(0.3F, 0.6F);
        const QVector4D albedo = imageValues(skin.texture(MapKind::Albedo).imageFor(1001)->pixels)
                                     .sample(place.y(), 1 - place.x());
        CHECK_NEAR(linearFromSrgb(albedo.x()), m_neutral->diffuse->sample(place.x(), place.y()).x(),
                   0.02);
        const QVector4D normal = imageValues(skin.texture(MapKind::Normal).imageFor(1001)->pixels)
                                     .sample(place.y(), 1 - place.x());
        CHECK_BELOW(length(normal.toVector3D() - QVector3D(0.5F, 0.5F, 1)), 0.01);
    }

    void bakingAgainKeepsTheArtistsWork() {
        Character edited = baked(m_character);
        renameLayer(edited, 0, "Brows");
        renameScan(edited, 0, "Wonder");
        edited.zones[0].masks[{}] = Shared(Mask({4, 4}, 0.5F));
        edited.layers[0].creases = Shared(Creases{straightCrease({}, {9, 0, 0})});
        Character emptied = edited;
        emptied.layers[0].slopes.clear();
        QVERIFY(baked(emptied) == edited);
    }

    void theArtistsOwnShapeOfTheSameNameStays() {
        Character rigged = m_character;
        rigged.shapes = {squeezeShape(rigged, "Awe", {}, 200, {0, 1, 0}, 0.1F)};
        const Character after = baked(baked(rigged));
        QVERIFY(after.shapes.size() == 2 && after.shapes[0] == rigged.shapes[0]);
        QVERIFY(after.zones.at(0).weights == (Weights{{after.shapes[1].id, 1}}));
    }

    void thirtyScansShareTheLayersAndZonesThatThereAre() {
        Character many = m_character;
        while (many.scans.expressions.size() < mostExpressionScans) {
            addNewScans(many.scans, {.expressions = {m_character.scans.expressions[0]}});
        }
        CHECK_SAYS(failureOf([scans = many.scans, this]() mutable {
                       addNewScans(scans, m_character.scans);
                   }),
                   "30 expression scans at most");
        applyScanBake(many, prepareScanBake(many, m_cache, {64}, noProgress()));
        QVERIFY(many.shapes.size() == mostExpressionScans && many.layers.size() == mostLayers);
        for (const Shape& shape : many.shapes) {
            QVERIFY(std::ranges::any_of(many.zones, [&](const WrinkleZone& zone) {
                return zone.weights.contains(shape.id);
            }));
        }
    }

    void aNewScanTakesTheNeutralPointsAndABadOneIsReported() {
        const Actor other{.drop = -1, .slide = {-0.02F, 0}, .grain = 5};
        QStringList failures;
        const QStringList paths{m_scratch.write("bad.obj", QByteArray("v 1")),
                                writeScan(m_scratch, "other", other.scan())};
        const ScanSet added =
            readNewScans(m_character.scans, paths, m_cache, failures, noProgress());
        CHECK_SAYS(failures.join(' '), "bad.obj");
        QCOMPARE(added.expressions.at(0).marks.pairs.size(), 4U);
        for (const PointPair& pair : added.expressions[0].marks.pairs) {
            CHECK_BELOW((pair.source - other.placeOf(pair.target)).length(), 0.002);
        }
    }

    void scansAreSavedAndFoundAgainAfterAMove() {
        Character character = m_character;
        character.scans.alignment = m_actor.pairs();
        saveProject(character, m_scratch.filePath("scans/a.furrow"), noProgress());
        QVERIFY(openProject(m_scratch.filePath("scans/a.furrow"), noProgress()) == character);

        QVERIFY(QDir(m_scratch.path()).rename("scans", "moved"));
        const auto back = qScopeGuard([&] { QDir(m_scratch.path()).rename("moved", "scans"); });
        const ScanSet opened =
            openProject(m_scratch.filePath("moved/a.furrow"), noProgress()).scans;
        QCOMPARE(opened.expressions.at(0).path, m_scratch.filePath("moved/Awe"));

        // Relinking one finds the others, and keeps the match unless the scan is another.
        relinkScans(character.scans, {}, linkTo(m_scratch.filePath("moved/neutral"), *m_neutral));
        QVERIFY(character.scans == opened && opened.expressions[0].isUpToDate());
        relinkScans(character.scans, "Awe",
                    linkTo(m_scratch.filePath("moved/neutral"), *m_neutral));
        QVERIFY(!character.scans.expressions[0].match &&
                character.scans.expressions[0].marks.pairs.size() == 4);
    }
};

const bool scanBakeSuite = addSuite<ScanBakeTest>();

} // namespace furrow::test

#include "scan_bake_test.moc"
