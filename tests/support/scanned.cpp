#include "tests/support/scanned.h"

#include "model/base/core/median.h"
#include "model/base/core/noise.h"

#include <QDir>

namespace furrow::test {
namespace {

constexpr float actorHeight = 240;

float bumpAbout(QVector2D skin, QVector2D centre, float radius) {
    return std::exp(-(skin - centre).lengthSquared() / square(radius));
}

float liftOf(const Actor& actor, QVector2D skin) {
    return 4 * actor.raise * bumpAbout(skin, {0.5F, 0.35F}, 0.12F) -
           8 * actor.drop * bumpAbout(skin, {0.5F, 0.82F}, 0.12F);
}

/// Nothing between parted lips.
std::optional<QVector2D> skinShownAt(const Actor& actor, QVector2D place) {
    for (const bool isLower : {false, true}) {
        const QVector2D start = place - actor.slide - QVector2D(0, isLower ? actor.parting : 0);
        QVector2D skin = start;
        for (int round = 0; round < 8; ++round) {
            skin = start + QVector2D(0, liftOf(actor, skin) / actorHeight);
        }
        if ((skin.y() > Actor::lips) == isLower) {
            return skin;
        }
    }
    return std::nullopt;
}

Colour skinColourAt(QVector2D skin) {
    float pattern = 1;
    for (const float across : {150.0F, 70.0F, 30.0F, 9.0F}) {
        pattern += 0.05F * valueNoise(QVector3D(skin * across, across));
    }
    return Colour(0.55F, 0.35F, 0.28F) * pattern;
}

} // namespace

QVector3D Actor::restOf(QVector2D skin) {
    const float angle = (skin.x() - 0.5F) * 3.2F;
    const float y = (0.5F - skin.y()) * actorHeight;
    const float radius = 90 * std::sqrt(1 - square(y / 150)) +
                         22 * bumpAbout(skin * QVector2D(1.5F, 1), {0.75F, 0.55F}, 0.09F);
    return {0.85F * radius * std::sin(angle), y, radius * std::cos(angle)};
}

float Actor::creaseAt(QVector2D skin) const {
    return raise * smoothstep(0.1F, 0.06F, (skin - QVector2D(0.5F, 0.22F)).length()) *
           (0.5F + 0.5F * std::cos(2 * pi * skin.y() / creasePeriod));
}

QVector3D Actor::posedOf(QVector2D skin) const {
    return restOf(skin) +
           QVector3D(0, liftOf(*this, skin) - (skin.y() > lips ? parting * actorHeight : 0), 0);
}

QVector2D Actor::placeOf(QVector2D skin) const {
    return skin + slide +
           QVector2D(0, (skin.y() > lips ? parting : 0) - liftOf(*this, skin) / actorHeight);
}

Scan Actor::scan() const {
    VectorMap diffuse({side, side});
    VectorMap position(diffuse.size());
    Random random(grain);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const QVector2D place = furrow::placeOf(x, y, diffuse.size());
            const std::optional<QVector2D> skin = skinShownAt(*this, place);
            const float crease = skin ? creaseAt(*skin) : 0;
            const Colour colour =
                skin ? skinColourAt(*skin) * (1 - 0.3F * crease) : Colour(0.2F, 0.04F, 0.04F);
            diffuse.at(x, y) = colour * exposure * (1 + 0.015F * (random.next() - 0.5F));
            position.at(x, y) = motion.map(skin ? posedOf(*skin) - QVector3D(0, 0, crease)
                                                : restOf(place) * QVector3D(0.7F, 1, 0.7F));
        }
    }
    return {Shared(diffuse), Shared(position)};
}

PointPairs Actor::pairs() const {
    PointPairs found;
    for (const QVector2D skin :
         {QVector2D(0.35F, 0.42F), {0.65F, 0.42F}, {0.5F, 0.56F}, {0.5F, 0.85F}}) {
        found.push_back({{}, skin, placeOf(skin)});
    }
    return found;
}

Actor surprisedActor() {
    Actor actor{.raise = 1, .drop = 1, .slide = {0.02F, -0.015F}, .exposure = 0.8F, .grain = 2};
    actor.motion.translate(5, -3, 8);
    actor.motion.rotate(6, 1, 2, 0.5F);
    return actor;
}

QVector2D skinOfVertex(std::size_t vertex, int cells) {
    const std::size_t row = vertex / std::size_t(cells + 1);
    return QVector2D(float(vertex % std::size_t(cells + 1)), float(row)) * (0.8F / float(cells)) +
           QVector2D(0.1F, 0.1F);
}

Character actorMesh(int cells) {
    Mesh mesh;
    const auto across = Index(cells + 1);
    for (Index vertex = 0; vertex < across * across; ++vertex) {
        mesh.positions.push_back(Actor::restOf(skinOfVertex(vertex, cells)));
    }
    const auto corner = [&](Index vertex) {
        const QVector2D skin = skinOfVertex(vertex, cells);
        return Corner{vertex, {skin.y(), skin.x()}};
    };
    for (Index vertex = 0; vertex + across < across * across; ++vertex) {
        if (vertex % across + 1 < across) {
            mesh.addPolygon(std::array{corner(vertex), corner(vertex + across),
                                       corner(vertex + across + 1), corner(vertex + 1)},
                            0);
        }
    }
    return characterOf(mesh);
}

QString writeScan(const Scratch& scratch, const QString& name, const Scan& scan) {
    QDir(scratch.path()).mkpath(name);
    for (const auto& kind : scanMaps) {
        if (const Shared<VectorMap> map = scan.map(kind.value)) {
            writeExrMap(scratch.filePath(name + '/' + kind.key + ".exr"), *map);
        }
    }
    return scratch.filePath(name);
}

float flowError(const Flow& flow, const Actor& actor, double share, QRectF area) {
    constexpr int count = 60;
    std::vector<float> errors;
    for (int index = 0; index < count * count; ++index) {
        const QVector2D skin =
            QVector2D(area.topLeft()) + placeOf(index % count, index / count, {count, count}) *
                                            QVector2D(float(area.width()), float(area.height()));
        errors.push_back((flow.sourceOf(skin) - actor.placeOf(skin)).length() * Actor::side);
    }
    return quantileOf(errors, share);
}

} // namespace furrow::test
