#include "tests/render/render_fixture.h"

namespace furrow::test {

class EyeRenderTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;
    static constexpr int side = 240;

    static Scene eyeScene(const QString& changes) {
        Mesh mesh;
        addAverageEye(mesh);
        Scene scene = plainScene(characterOf(mesh, {{"Eye", PartRole::Eye}}), 20,
                                 "specular.enabled=0 iris.fibres=0 iris.colour=0.5,0.5,0.5 "
                                 "iris.inner_colour=0.5,0.5,0.5 environment.backdrop=1,1,1 " +
                                     changes);
        scene.camera.target = {0, 0, 10};
        return scene;
    }

    /// Snell's law at a ball of 7.8 mm, in the eye's own millimetres and sharing no code with
    /// Furrow.
    static bool seesPupil(const Ray& ray) {
        const double limbusZ = std::sqrt(12 * 12 - 5.9 * 5.9);
        const QVector3D centre(0, 0, float(limbusZ - std::sqrt(7.8 * 7.8 - 5.9 * 5.9)));
        const QVector3D nearest =
            ray.origin + ray.direction * dot(centre - ray.origin, ray.direction);
        const double inside = 7.8 * 7.8 - (nearest - centre).lengthSquared();
        const QVector3D entry = nearest - ray.direction * float(std::sqrt(std::max(inside, 0.0)));
        if (inside < 0 || entry.z() < limbusZ) {
            return false;
        }
        const QVector3D normal = unit(entry - centre);
        const QVector3D along = reject(ray.direction, normal) / 1.336F;
        const QVector3D bent = along - normal * std::sqrt(1 - along.lengthSquared());
        const float irisZ = centre.z() + 7.8F - 3;
        return (entry + bent * (irisZ - entry.z()) / bent.z()).toVector2D().length() < 0.33F * 5.9F;
    }

    static QVector2D centreOf(const std::function<bool(int, int)>& isInside) {
        QVector3D sum;
        for (int i = 0; i < side * side; ++i) {
            const auto [y, x] = std::div(i, side);
            sum += QVector3D(float(x), float(y), 1) * (isInside(x, y) ? 1.0F : 0.0F);
        }
        return sum.toVector2D() / sum.z();
    }

    /// As a share of the iris's diameter.
    float pupilError(const QString& changes, float degrees) {
        Scene scene = eyeScene("light1.enabled=0 environment.enabled=1 " + changes);
        scene.camera.orbit(degrees, 0);
        const Picture picture = m_fixture.linear(scene, side, 4);
        const Projection projection(scene.camera, scene.character.settings, {side, side});
        const QVector2D drawn =
            centreOf([&](int x, int y) { return picture.at(x, y).y() < 0.05F; });
        const QVector2D traced = centreOf([&](int x, int y) {
            return seesPupil(projection.rayThrough({x + 0.5, y + 0.5}));
        });
        return (drawn - traced).length() * 20 / side / 11.8F;
    }

private Q_SLOTS:
    void thePupilAppearsWhereARayTraceFindsIt() {
        float worst = 0;
        for (int degrees = 0; degrees <= 60; degrees += 10) {
            const float error = pupilError({}, float(degrees));
            CHECK_BELOW(error, 0.02);
            worst = std::max(worst, error);
        }
        qInfo("Largest error: %.2f%% of the iris's diameter", 100 * worst);
        QVERIFY(pupilError("eyes.refraction=0", 50) > 0.05F); // so the measure can tell
    }

    void sideLightThrowsTheCausticOnTheFarSide() {
        const QRect left(70, 110, 20, 20);
        const QRect right(side - 90, 110, 20, 20);
        const Picture fromRight = m_fixture.linear(eyeScene("light1.azimuth=90"), side);
        QVERIFY(meanOf(fromRight, left).y() > 1.3F * meanOf(fromRight, right).y());
        const Picture fromLeft = m_fixture.linear(eyeScene("light1.azimuth=-90"), side);
        CHECK_NEAR(meanOf(fromLeft, right).y() / meanOf(fromRight, left).y(), 1, 0.05);
    }

    void wrapMovesLightButAddsNone() {
        // Seen from the front, over a ring of sclera, with lights spread evenly all round.
        const auto total = [&](const char* wrap) {
            float sum = 0;
            for (int step = 0; step < 12; ++step) {
                const float fromNormal = 15 * (float(step) + 0.5F);
                const Scene scene = eyeScene(phrase(
                    "sclera.veins=0 sclera.wrap=%1 light1.azimuth=%2", wrap, 48 - fromNormal));
                sum +=
                    m_fixture.linear(scene, 40, 1).at(37, 20).y() * std::sin(fromNormal * pi / 180);
            }
            return sum;
        };
        CHECK_NEAR(total("0.8") / total("0"), 1, 0.08);
    }

    void hairCardsBlendInOrderFromEitherSide() {
        Mesh mesh;
        addPlane(mesh, {-20, -20, 5}, {40, 0, 0}, {0, 40, 0}, {0.1, 0, 0.1, 1});
        addPlane(mesh, {-20, -20, -5}, {40, 0, 0}, {0, 40, 0}, {0.8, 0, 0.1, 1});
        Character cards = characterOf(mesh, {{"Hair", PartRole::HairCard, 0, true, {1, 1, 1}}});
        cards.parts[0].texture(MapKind::Albedo) = textureOf(imageOf({8, 1}, [](int x, int) {
            return x < 4 ? QColor(255, 0, 0, 204) : QColor(0, 255, 0, 204);
        }));
        Scene scene = plainScene(cards, 20, "light1.enabled=0 environment.enabled=1");
        CHECK_NEAR(length(meanOf(m_fixture.linear(scene)) - Colour(0.8F, 0.16F, 0)), 0, 0.02);
        scene.camera.orbit(180, 0);
        CHECK_NEAR(length(meanOf(m_fixture.linear(scene)) - Colour(0.16F, 0.8F, 0)), 0, 0.02);
    }

    void hairShadesAsMuchAsItCovers() {
        Mesh mesh = planeCharacter().mesh();
        addPlane(mesh, {10, -40, 30}, {40, 0, 0}, {0, 80, 0}, {0, 0, 1, 1}, 1, 1);
        Character character = characterOf(mesh, {{"Skin"}, {"Hair", PartRole::HairCard}});
        character.parts[1].texture(MapKind::Albedo) =
            textureOf(imageOf({2, 2}, [](int, int) { return QColor(0, 0, 0, 102); }));
        const Scene scene = plainScene(character, 12, "light1.azimuth=45 specular.enabled=0");
        CHECK_NEAR(meanOf(m_fixture.linear(scene)).y() /
                       meanOf(m_fixture.linear(with(scene, "hair.shadows=0"))).y(),
                   0.6, 0.03);
    }
};

const bool eyeRenderSuite = addSuite<EyeRenderTest>();

} // namespace furrow::test

#include "eye_render_test.moc"
