#include "model/import/characters/strand_texture.h"

#include "model/base/core/random.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/shells.h"

#include <QPainter>
#include <QPainterPath>

#include <set>

namespace furrow {
namespace {

constexpr int strandMapSide = 1024;
constexpr float strandSpacing = 0.75F; ///< in millimetres
constexpr float strandWidth = 0.17F;

struct Card {
    QTransform toTexels; ///< from x across the card and y from root to tip, both from 0 to 1
    float width = 1;     ///< in millimetres
    bool isLowerLash = false;
};

float distanceToSkin(const RayCaster& skin, QVector3D point) {
    const std::optional<RayHit> nearest =
        skin.nearest(point, std::numeric_limits<float>::infinity());
    return nearest ? nearest->distance : -point.y(); // with no skin, hair hangs down
}

Card measureCard(const Surface& surface, const Shell& shell, const Bounds& uvs,
                 const RayCaster& skin) {
    const auto positionOf = [&](Index vertex) { return surface.restPosition(vertex); };
    // The edges at low S, high S, low T and high T.
    std::array<float, 4> distances{};
    std::array<Bounds, 4> edges;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        const int axis = int(edge / 2);
        float count = 0;
        for (const Index vertex : shell.vertices) {
            if (std::abs(surface.vertices()[vertex].st[axis] -
                         (edge % 2 == 0 ? uvs.low : uvs.high)[axis]) <= 0.1F * uvs.size()[axis]) {
                distances[edge] +=
                    (distanceToSkin(skin, positionOf(vertex)) - distances[edge]) / ++count;
                edges[edge].add(positionOf(vertex));
            }
        }
    }
    const bool runsAlongS =
        std::abs(distances[0] - distances[1]) > 1.5F * std::abs(distances[2] - distances[3]);
    const std::size_t first = runsAlongS ? 0 : 2;
    const bool rootIsHigh = distances[first + 1] < distances[first];

    QTransform toTexels = QTransform::fromScale(strandMapSide, strandMapSide);
    toTexels.translate(uvs.low.x(), uvs.low.y()).scale(uvs.size().x(), uvs.size().y());
    const QTransform swapped = runsAlongS ? QTransform(0, 1, 1, 0, 0, 0) : QTransform();
    const QTransform reversed = rootIsHigh ? QTransform(1, 0, 0, -1, 0, 1) : QTransform();
    const Bounds& root = edges[first + (rootIsHigh ? 1 : 0)];
    const QVector3D growth = edges[first + (rootIsHigh ? 0 : 1)].centre() - root.centre();
    const float width = std::max(2 * root.radius(), 1.0F);
    return {reversed * swapped * toTexels, width,
            growth.y() < -0.45F * length(growth) && length(growth) < std::min(width / 2, 9.0F)};
}

void drawStrands(QPainter& painter, const Card& card, Random& random) {
    painter.setTransform(card.toTexels);
    const int count =
        std::clamp(int(card.width / strandSpacing / (card.isLowerLash ? 2 : 1)), 4, 400);
    const double half = strandWidth / card.width / (card.isLowerLash ? 3 : 2);
    for (int strand = 0; strand < count; ++strand) {
        const double root = 0.03 + 0.94 * (strand + double(random.next())) / count;
        const double lean = (random.next() - 0.5) * 2.2 / std::max(card.width, 8.0F);
        const double fullness =
            0.6 + 0.4 * std::sqrt(std::sin(pi * root)); // shorter towards the ends
        const double tip = fullness * mix(0.55F, 0.98F, random.next());
        QPainterPath hair({root - half, 0});
        hair.quadTo(root - half, tip * 0.6, std::clamp(root + lean, 0.0, 1.0), tip);
        hair.quadTo(root + half, tip * 0.6, root + half, 0);
        painter.fillPath(hair, Qt::white);
    }
}

} // namespace

Texture strandTexture(const Character& character, std::size_t part) {
    const Surface& surface = *character.surface;
    const RayCaster skin(surface, surface.mesh().positions,
                         character.visiblePatches(PartRole::Skin));
    std::vector<Patch> patches = surface.patches();
    std::erase_if(patches, [&](const Patch& patch) { return patch.part != part; });

    QImage alpha(strandMapSide, strandMapSide, QImage::Format_Alpha8);
    alpha.fill(0);
    QPainter painter(&alpha);
    painter.setRenderHint(QPainter::Antialiasing);
    Random random(1);
    std::set<std::array<long, 2>> drawn; // many cards share a place in the texture
    for (const Shell& shell : shellsOf(surface, patches)) {
        Bounds uvs;
        for (const Index vertex : shell.vertices) {
            uvs.add(surface.vertices()[vertex].st.toVector3D());
        }
        if (drawn.insert({std::lround(uvs.centre().x() * 50), std::lround(uvs.centre().y() * 50)})
                .second) {
            drawStrands(painter, measureCard(surface, shell, uvs, skin), random);
        }
    }
    painter.end();

    // White also where it is clear, so that filtering leaves no dark fringe.
    QImage strands(alpha.size(), QImage::Format_ARGB32);
    std::transform(alpha.constBits(), alpha.constBits() + alpha.sizeInBytes(),
                   reinterpret_cast<QRgb*>(strands.bits()),
                   [](uchar cover) { return qRgba(255, 255, 255, cover); });
    return {"Procedural strands", {{Texture::everyTile, Shared(encodePng(strands))}}};
}

void growStrands(Character& character, std::size_t part) {
    const Texture strands = strandTexture(character, part);
    Part& cards = character.parts[part];
    const bool isPlaceholder = luminance(cards.colour) > 0.4F || cards.colour == Colour();
    cards.colour = isPlaceholder ? Colour(0.022F, 0.013F, 0.009F) : cards.colour;
    cards.texture(MapKind::Albedo) = strands;
    cards.opacity = 1;
    cards.finish.alphaMode = AlphaMode::ByRole;
}

} // namespace furrow
