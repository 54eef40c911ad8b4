// A grid is wrapped on the head. Holes are cut in it for the eyes and the mouth, and filled with
// loops that close in on the lids and lips and then turn inside.
#include "model/authoring/sample/sample_build.h"
#include "model/authoring/sample/sample_form.h"
#include "model/base/core/parallel.h"

#include <QRect>

namespace furrow::sample {
namespace {

constexpr int columnCount = 141;
constexpr float domeBase = 40; ///< above this, rays fan out upwards

/// Above `domeBase` these are lengths along an arc over the crown.
std::vector<float> rowHeights() {
    std::vector<float> heights;
    for (float y = domeBase + 120; y > -250;) {
        heights.push_back(y);
        y -= curve({{-200, 9},
                    {-150, 4},
                    {-110, 2.8F},
                    {-60, 2.3F},
                    {-46, 1.2F},
                    {-30, 1.5F},
                    {-10, 2.3F},
                    {25, 2.4F},
                    {70, 5},
                    {110, 9}},
                   y);
    }
    return heights;
}

/// Rows run down from the crown; columns from the back, round the right ear and the face. Rays to
/// the lower face come from below, to reach under the nose and the chin.
Raster<QVector3D> wrapGrid() {
    const std::vector<float> heights = rowHeights();
    Raster<QVector3D> grid({columnCount, int(heights.size())});
    parallelRows(grid.height(), [&](int row) {
        const float y = heights[row];
        const float rise = 0.498F * pi * saturate((y - domeBase) / (heights.front() - domeBase));
        for (int column = 0; column < columnCount; ++column) {
            const float t = 2 * float(column) / (columnCount - 1) - 1;
            const float rotation =
                pi * t * (0.25F + 0.32F * std::abs(t) + 0.43F * square(square(t)));
            const float frontness = smoothstep(0.65F * pi, 0.1F * pi, std::abs(rotation));
            const float dip = curve({{-130, 0.8F}, {-45, 0.35F}, {25, 0}}, y) * frontness;
            const QVector3D direction(std::sin(rotation) * std::cos(rise), std::sin(rise) - dip,
                                      std::cos(rotation) * std::cos(rise));
            grid.at(column, row) =
                skinPoint({0, std::min(y, domeBase) + 90 * dip, 0}, unit(direction));
        }
    });
    return grid;
}

/// Rays leave few points on the nose's steep sides. Sliding each towards its neighbours' middle,
/// and back onto the skin, evens them out. Then the nostrils are pushed in.
void finishNose(Raster<QVector3D>& grid) {
    for (int round = 0; round < 10; ++round) {
        const Raster<QVector3D> before = grid;
        parallelRows(grid.height() - 2, [&](int inner) {
            for (int x = 1, y = inner + 1; x + 1 < grid.width(); ++x) {
                QVector3D& point = grid.at(x, y);
                if (const float amount = blob(point, {0, -34, 99}, {24, 16, 24}); amount > 0.03F) {
                    point = mix(point,
                                (before.at(x - 1, y) + before.at(x + 1, y) + before.at(x, y - 1) +
                                 before.at(x, y + 1)) /
                                    4,
                                0.8F * amount);
                    point -= skinNormal(point) * distanceToSkin(point);
                }
            }
        });
    }
    for (QVector3D& point : grid.texels()) {
        point +=
            QVector3D(0, 5, -2) *
            smoothstep(0.1F, 0.9F, blob(onLeftSide(point), {7.6F, -42.5F, 100}, {3.6F, 4, 5.2F}));
    }
}

QPoint nearestInFront(const Raster<QVector3D>& grid, float x, float y) {
    const std::span points = grid.texels();
    const auto nearest = std::ranges::min_element(points, {}, [&](QVector3D p) {
        return p.z() < 40 ? Bounds::huge : (p.toVector2D() - QVector2D(x, y)).lengthSquared();
    });
    const auto [row, column] = std::div(int(nearest - points.begin()), grid.width());
    return {column, row};
}

/// Its corners are grid points. It has an even number of rows, so that a point lies at each end of
/// its middle row.
QRect holeAround(const Raster<QVector3D>& grid, QVector2D centre, QVector2D half) {
    const int top = nearestInFront(grid, centre.x(), centre.y() + half.y()).y();
    const int rows = nearestInFront(grid, centre.x(), centre.y() - half.y()).y() - top;
    return {
        QPoint(nearestInFront(grid, centre.x() - half.x(), centre.y()).x(), top),
        QPoint(nearestInFront(grid, centre.x() + half.x(), centre.y()).x(), top + rows + rows % 2)};
}

/// Counter-clockwise from the front.
std::vector<QPoint> rimOf(QRect hole) {
    std::vector<QPoint> rim;
    QPoint point = hole.topLeft();
    for (const QPoint corner :
         {hole.bottomLeft(), hole.bottomRight(), hole.topRight(), hole.topLeft()}) {
        while (point != corner) {
            rim.push_back(point);
            point += QPoint(std::clamp(corner.x() - point.x(), -1, 1),
                            std::clamp(corner.y() - point.y(), -1, 1));
        }
    }
    return rim;
}

/// A line of points from a hole's rim to its opening and beyond.
struct Spoke {
    QVector3D rim;
    float across = 0; ///< from -1 to 1 along the opening, with rising X
    float side = 0;   ///< 1 above the opening, -1 below, and 0 at its corners
};

struct LoopPoint {
    QVector3D position;
    float inwards = 0; ///< how far its UV lies towards the hole's middle
    Index part = SkinPart;
};

std::vector<LoopPoint> lidLoops(const Spoke& spoke) {
    const float mirror = spoke.rim.x() < 0 ? -1 : 1;
    const float across = spoke.across * mirror;
    const QVector3D centre = eyeCentre * QVector3D(mirror, 1, 1);
    const QVector2D edge(centre.x() + spoke.across * eyeHalfWidth,
                         spoke.side > 0 ? upperLidAt(across) : lowerLidAt(across));
    std::vector<LoopPoint> points;
    for (const float t : {0.16F, 0.31F, 0.44F, 0.55F, 0.64F, 0.72F, 0.8F, 0.88F, 0.95F, 1.0F}) {
        const QVector2D flat = mix(spoke.rim.toVector2D(), edge, t);
        const float fromEdge = (flat - edge).length();
        // The upper lid tucks under a fold, and both round off at the edge.
        const float fold = spoke.side > 0 ? (0.7F * std::exp(-square((fromEdge - 5.4F) / 1.8F)) -
                                             1.0F * std::exp(-square((fromEdge - 3.4F) / 0.9F))) *
                                                (1 - square(across))
                                          : 0.35F * std::exp(-square((fromEdge - 2.5F) / 2));
        points.push_back({skinInFront(flat.x(), flat.y()) +
                              QVector3D(0, 0, fold * smoothstep(0, 0.3F, t) - (t == 1 ? 0.45F : 0)),
                          0.6F * t});
    }
    const QVector3D outwards = unit(points.back().position - centre);
    const QVector3D towardsSlit(0, -0.03F * spoke.side * (1 - square(across)), 0);
    points.push_back({centre + unit(outwards + towardsSlit) * (eyeRadius + 0.9F), 0.68F});
    points.push_back({centre + unit(outwards + towardsSlit) * (eyeRadius - 0.6F), 0.78F});
    return points;
}

std::vector<LoopPoint> lipLoops(const Spoke& spoke) {
    const float x = spoke.across * mouthHalfWidth;
    std::vector<LoopPoint> points;
    for (const float t :
         {0.14F, 0.27F, 0.39F, 0.5F, 0.59F, 0.68F, 0.77F, 0.85F, 0.92F, 0.97F, 1.0F}) {
        const QVector2D flat = mix(spoke.rim.toVector2D(), QVector2D(x, lipLineAt(x)), t);
        const QVector3D skin = skinInFront(flat.x(), flat.y());
        points.push_back({skin + QVector3D(0, 0, lipRelief(skin, spoke.side > 0)), 0.75F * t});
    }
    const QVector3D meeting = points.back().position;
    const float lift = spoke.side * std::sqrt(1 - square(spoke.across));
    points.push_back({meeting + QVector3D(0, 0.4F * lift, -2), 0.8F});
    points.push_back({meeting + QVector3D(x * 0.02F, 4 * lift, -4.5F), 0.86F});
    points.push_back({{x * 1.12F, mouthHeight + 14 * lift, meeting.z() - 9}, 0.9F, MouthPart});
    points.push_back({{x * 1.3F, mouthHeight + 17 * lift - 2, 58}, 0.93F, MouthPart});
    points.push_back({{x * 1.1F, mouthHeight + 14 * lift - 3, 30}, 0.96F, MouthPart});
    points.push_back({{x * 0.02F, mouthHeight + 0.2F * lift - 4, 18}, 0.99F, MouthPart});
    return points;
}

class FaceBuilder {
public:
    explicit FaceBuilder(Build& build)
        : m_build(build), m_grid(wrapGrid()), m_vertices(m_grid.size(), unused) {
        finishNose(m_grid);
    }

    void build() {
        const QRect leftEye = holeAround(m_grid, {eyeCentre.x() + 0.5F, 0}, {20, 13});
        QRect rightEye = leftEye;
        rightEye.moveLeft(columnCount - 1 - leftEye.right());
        QRect mouth = holeAround(m_grid, {0, mouthHeight - 1.5F}, {35, 16});
        mouth.setLeft(columnCount - 1 - mouth.right());
        const std::array holes{leftEye, rightEye, mouth};
        for (int y = 0; y + 1 < m_grid.height(); ++y) {
            for (int x = 0; x + 1 < m_grid.width(); ++x) {
                if (std::ranges::none_of(
                        holes, [&](QRect hole) { return hole.contains(QRect(x, y, 2, 2)); })) {
                    m_build.mesh.addPolygon(std::array{corner({x, y}), corner({x, y + 1}),
                                                       corner({x + 1, y + 1}), corner({x + 1, y})},
                                            SkinPart);
                }
            }
        }
        fill(leftEye, lidLoops, false);
        fill(rightEye, lidLoops, false);
        fill(mouth, lipLoops, true);
    }

private:
    static constexpr Index unused = std::numeric_limits<Index>::max();

    QVector2D uvOf(QPointF point) const {
        return {mix(0.005F, 0.995F, float(point.x()) / (columnCount - 1)),
                mix(0.995F, earStrip + 0.01F, float(point.y()) / float(m_grid.height() - 1))};
    }

    Corner corner(QPoint point) {
        Index& vertex = m_vertices.at(point.x() % (columnCount - 1), point.y());
        if (vertex == unused) {
            QVector3D position = m_grid.at(point.x(), point.y());
            if (position.z() > 70 && position.y() < -44) {
                position[2] += lipRelief(position, position.y() > mouthHeight);
            }
            vertex = m_build.add(position, {Tissue::Skin, position});
        }
        return {vertex, uvOf(point)};
    }

    void fill(QRect hole, std::vector<LoopPoint> (*loops)(const Spoke&), bool isMouth) {
        const QPointF middle = QPointF(hole.topLeft() + hole.bottomRight()) / 2;
        std::vector<std::vector<Corner>> spokes;
        std::vector<LoopPoint> points;
        for (const QPoint rim : rimOf(hole)) {
            const QVector2D direction =
                QVector2D(float(rim.x() - middle.x()) / float(hole.width() - 1),
                          0.8F * float(middle.y() - rim.y()) / float(hole.height() - 1))
                    .normalized();
            const float side = direction.y() == 0 ? 0 : std::copysign(1.0F, direction.y());
            std::vector<Corner>& spoke = spokes.emplace_back(1, corner(rim));
            points =
                loops({m_grid.at(rim.x(), rim.y()), std::clamp(direction.x(), -1.0F, 1.0F), side});
            for (const LoopPoint& point : points) {
                spoke.push_back({m_build.add(point.position,
                                             {Tissue::Skin, point.position, isMouth ? side : 0}),
                                 mix(uvOf(rim), uvOf(middle), point.inwards)});
            }
        }
        for (std::size_t i = 0; i < spokes.size(); ++i) {
            const std::vector<Corner>& next = spokes[(i + 1) % spokes.size()];
            for (std::size_t loop = 0; loop < points.size(); ++loop) {
                m_build.mesh.addPolygon(
                    std::array{spokes[i][loop], next[loop], next[loop + 1], spokes[i][loop + 1]},
                    points[loop].part);
            }
        }
    }

    Build& m_build;
    Raster<QVector3D> m_grid;
    Raster<Index> m_vertices;
};

} // namespace

void addFace(Build& build) {
    FaceBuilder(build).build();
}

} // namespace furrow::sample
