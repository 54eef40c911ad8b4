// The parts of the sample that are meshes of their own.
#include "model/authoring/eyes/cornea.h"
#include "model/authoring/sample/sample_build.h"
#include "model/authoring/sample/sample_form.h"
#include "model/base/core/random.h"

namespace furrow::sample {
namespace {

constexpr std::array bothSides{1.0F, -1.0F};

float shareOf(int index, int count) {
    return float(index) / float(count - 1);
}

/// A rounded box: an ellipsoid at a `boxiness` of 0. `place` puts its points where they belong.
void addPebble(Build& build, QSize size, float boxiness, Index part, Tissue tissue, float side,
               const std::function<QVector3D(QVector3D)>& place) {
    const auto puffed = [&](float v) {
        return std::copysign(std::pow(std::abs(v), 1 - boxiness), v);
    };
    build.addGrid(size, part, true, side, [&](int column, int row) {
        const float around = 2 * pi * shareOf(column, size.width());
        const float down = mix(1e-5F, pi - 1e-5F, shareOf(row, size.height()));
        const QVector3D position =
            place({puffed(std::sin(down)) * puffed(std::sin(around)), puffed(std::cos(down)),
                   puffed(std::sin(down)) * puffed(std::cos(around))});
        return Build::Point{position,
                            {shareOf(column, size.width()), 1 - shareOf(row, size.height())},
                            {tissue, position}};
    });
}

/// A point near the dental arch: `along` it from the middle, `out` from it, and at a height.
QVector3D onArch(float along, float out, float y, bool isUpper) {
    const float x = 27 * std::tanh(along / 26);
    const float slope = 1 - square(std::tanh(along / 26));
    const QVector3D normal = unit({std::copysign(std::sqrt(1 - square(slope)), along), 0, slope});
    const float scale = isUpper ? 1 : 0.93F;
    return QVector3D(x * scale, y,
                     (isUpper ? 86.5F : 83) - (std::hypot(along, 19.0F) - 19) * 1.25F) +
           normal * out;
}

void addArch(Build& build, bool isUpper) {
    const Tissue tissue = isUpper ? Tissue::UpperTeeth : Tissue::LowerTeeth;
    const float up = isUpper ? 1 : -1;
    const std::array widths = isUpper ? std::array{8.4F, 6.6F, 7.2F, 6.8F, 6.8F, 9.5F}
                                      : std::array{5.4F, 5.8F, 6.6F, 6.8F, 7.0F, 10.0F};
    const float edge = mouthHeight + (isUpper ? -2.2F : -1.2F);
    float start = 0;
    for (std::size_t tooth = 0; tooth < widths.size(); ++tooth) {
        const float depth = 1.8F + 0.6F * float(tooth);
        const float raised = isUpper ? 0.35F * float(tooth) + (tooth == 1 ? 0.4F : 0) : 0;
        for (const float side : bothSides) {
            addPebble(build, {9, 7}, 0.62F, TeethPart, tissue, side, [&](QVector3D p) {
                return onArch(start + widths[tooth] * (0.5F + 0.54F * p.x()),
                              depth * (p.z() - 1) + 2, edge + raised + 5.6F * (up + p.y()),
                              isUpper);
            });
        }
        start += widths[tooth];
    }
    addPebble(build, {41, 7}, 0.3F, MouthPart, tissue, 1, [&](QVector3D p) {
        return onArch(start * p.x(), 4.4F * p.z() - 1.6F, edge + up * 12.5F + 5 * p.y(), isUpper);
    });
}

/// A strip of hair, from its root edge (row 0) to its tip, in a band of the texture.
void addCard(
    Build& build, QSize size, Index part, float side, QRectF uvs,
    const std::function<std::pair<QVector3D, QVector3D>(float across, float along)>& rootAndPoint) {
    build.addGrid(size, part, false, side, [&](int column, int row) {
        const float across = shareOf(column, size.width());
        const float along = shareOf(row, size.height());
        const auto [root, point] = rootAndPoint(across, along);
        return Build::Point{point,
                            QVector2D(uvs.topLeft()) +
                                QVector2D(across * float(uvs.width()), along * float(uvs.height())),
                            {Tissue::Skin, root}};
    });
}

} // namespace

void Build::addGrid(QSize size, Index part, bool closed, float side,
                    const std::function<Point(int, int)>& pointAt) {
    const QVector3D mirror(side, 1, 1);
    Raster<Corner> corners(size);
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            Point point = pointAt(x, y);
            point.anatomy.anchor *= mirror;
            corners.at(x, y) = {closed && x + 1 == size.width()
                                    ? corners.at(0, y).vertex
                                    : add(point.position * mirror, point.anatomy),
                                point.uv};
        }
    }
    for (int y = 0; y + 1 < size.height(); ++y) {
        for (int x = 0; x + 1 < size.width(); ++x) {
            std::array quad{corners.at(x, y), corners.at(x, y + 1), corners.at(x + 1, y + 1),
                            corners.at(x + 1, y)};
            if (side < 0) {
                std::ranges::reverse(quad);
            }
            mesh.addPolygon(quad, part);
        }
    }
}

void addEars(Build& build) {
    // From the canal outwards: the bowl, the antihelix, its groove, the rim, and round the back.
    // Each is a share of the outline's radius, and a height.
    constexpr std::array<QVector2D, 16> profile{{{0.01F, -6.5F},
                                                 {0.2F, -6},
                                                 {0.36F, -3.5F},
                                                 {0.46F, 0.5F},
                                                 {0.54F, 2.6F},
                                                 {0.63F, 2.6F},
                                                 {0.72F, 0.6F},
                                                 {0.8F, 0.3F},
                                                 {0.83F, 2.8F},
                                                 {0.89F, 4.4F},
                                                 {0.96F, 4},
                                                 {1.01F, 1.8F},
                                                 {0.99F, -0.8F},
                                                 {0.84F, -2.8F},
                                                 {0.64F, -6},
                                                 {0.55F, -22}}};
    constexpr int columns = 37;
    for (const float side : bothSides) {
        build.addGrid(
            {columns, int(profile.size())}, SkinPart, true, side, [&](int column, int row) {
                const float degrees =
                    360 * (1 - shareOf(column, columns)); // 0 is the front and 90 the top
                const float outline = curve({{0, 9},
                                             {35, 12},
                                             {65, 25},
                                             {95, 33},
                                             {125, 31},
                                             {160, 23},
                                             {195, 19.5F},
                                             {230, 21},
                                             {265, 26},
                                             {290, 21},
                                             {320, 12},
                                             {360, 9}},
                                            degrees);
                const float lobe = smoothstep(60, 15, std::abs(degrees - 268)) *
                                   smoothstep(0.4F, 0.55F, profile[row].x()) *
                                   (row < 10 ? 1.0F : 0.0F);
                const QVector2D flat =
                    QVector2D(std::cos(degrees * pi / 180), std::sin(degrees * pi / 180)) *
                    outline * profile[row].x();
                const float standing = 0.36F * (9 - flat.x()) + 0.06F * flat.y();
                const float height = mix(profile[row].y(), 3.0F, lobe) *
                                     mix(0.45F, 1.0F, smoothstep(9, 0, flat.x()));
                const QVector3D position(70.5F + standing + height, flat.y() - 18,
                                         flat.x() - 0.16F * flat.y() - 6);
                const QVector2D uv =
                    QVector2D(std::cos(degrees * pi / 180), std::sin(degrees * pi / 180)) *
                    QVector2D(-side, 1) * (0.004F + 0.054F * shareOf(row, int(profile.size())));
                return Build::Point{position,
                                    uv + QVector2D(0.5F + 0.1F * side, earStrip / 2),
                                    {Tissue::Skin, position}};
            });
    }
}

void addEyeballs(Build& build) {
    const float limbusAngle = std::asin(irisRadius / eyeRadius);
    for (const float side : bothSides) {
        build.addGrid({29, 19}, EyesPart, true, side, [&](int column, int row) {
            constexpr int corneaRows = 6;
            const float angle =
                row <= corneaRows ? limbusAngle * std::max(shareOf(row, corneaRows + 1), 0.01F)
                                  : mix(limbusAngle, pi - 0.01F,
                                        std::pow(shareOf(row - corneaRows, 19 - corneaRows), 1.5F));
            const float fromAxis = eyeRadius * std::sin(angle);
            const float z = row < corneaRows ? eyeRadius * std::cos(limbusAngle) +
                                                   irisRadius * corneaHeight(fromAxis / irisRadius)
                                             : eyeRadius * std::cos(angle);
            const QVector2D flat = QVector2D(std::cos(2 * pi * shareOf(column, 29)),
                                             std::sin(2 * pi * shareOf(column, 29))) *
                                   fromAxis;
            const QVector3D position = eyeCentre + QVector3D(flat, z);
            return Build::Point{position,
                                flat / (2.02F * eyeRadius) + QVector2D(0.5F, 0.5F),
                                {Tissue::Eyeball, position}};
        });
    }
}

void addLashes(Build& build) {
    struct Row {
        float up, length, lift;
    };
    int band = 0;
    for (const Row row : {Row{1, 8, 0.1F}, Row{1, 7, 0.3F}, Row{1, 6, -0.05F}, Row{-1, 4, 0.45F}}) {
        for (const float side : bothSides) {
            addCard(build, {15, 4}, LashesPart, side, {0.02, 0.02 + 0.245 * band, 0.96, 0.22},
                    [&](float share, float along) {
                        const float across = mix(-0.72F, 0.97F, share);
                        const QVector3D root =
                            skinInFront(eyeCentre.x() + across * eyeHalfWidth,
                                        (row.up > 0 ? upperLidAt(across) : lowerLidAt(across)) +
                                            0.15F * row.up) -
                            QVector3D(0, 0, 0.35F);
                        const QVector3D way = QVector3D(
                            0.1F + 0.45F * across, row.up * (row.lift - 0.25F + 0.55F * along), 1);
                        return std::pair(root,
                                         root + way * along * row.length * mix(0.65F, 1.0F, share));
                    });
        }
        ++band;
    }
}

void addBrows(Build& build) {
    for (const float side : bothSides) {
        Random random(5);
        for (int card = 0; card < 56; ++card) {
            const float x = mix(11.5F, 52.0F, std::pow(radicalInverse(card + 1, 2), 1.15F));
            const float within = 2 * radicalInverse(card + 1, 3) - 1;
            // They stand up by the nose and lie flatter outwards; upper and lower ones lean
            // together.
            const float lean = (curve({{11, 72}, {19, 38}, {32, 14}, {44, -8}, {54, -26}}, x) -
                                14 * within + 10 * (random.next() - 0.5F)) *
                               pi / 180;
            const QVector2D way(std::cos(lean), std::sin(lean));
            const QVector2D start =
                QVector2D(x, browCentreAt(x) + 0.75F * within * browHalfHeight(x)) - way * 2;
            const int cell = card % 8;
            addCard(build, {2, 3}, BrowsPart, side, {0.01 + 0.124 * cell, 0.05, 0.11, 0.3},
                    [&](float across, float along) {
                        const QVector2D flat =
                            start + way * along * 7.5F +
                            QVector2D(way.y(), -way.x()) * (across - 0.5F) * 2.6F;
                        const QVector3D skin = skinInFront(flat.x(), flat.y());
                        return std::pair(skin, skin + skinNormal(skin) * (0.25F + 1.3F * along));
                    });
        }
    }
}

void addTeethAndTongue(Build& build) {
    addArch(build, true);
    addArch(build, false);
    addPebble(build, {17, 11}, 0.1F, MouthPart, Tissue::Tongue, 1, [](QVector3D p) {
        return QVector3D(18 * p.x() * (1 - 0.15F * p.z()),
                         mouthHeight - 9 + 5.5F * p.y() -
                             1.2F * std::exp(-square(p.x() / 0.25F)) * saturate(p.y()),
                         50 + 26 * p.z());
    });
}

} // namespace furrow::sample
