#include "model/capture/scans/scan.h"

#include "model/base/core/median.h"
#include "model/base/core/parallel.h"

namespace furrow {
namespace {

/// The steps in position from a texel to the ones `reach` further right and down.
struct TexelSteps {
    QVector2D place;
    QVector3D position, across, down;
};

std::vector<TexelSteps> latticeSteps(const Scan& scan) {
    constexpr int count = 64;
    const QVector2D reach(0.5F / count, 0.5F / count);
    std::vector<TexelSteps> steps;
    forLattice(scan, count, [&](QVector2D place, QVector3D position) {
        const auto right = scan.positionAt(place + reach * QVector2D(1, 0));
        const auto below = scan.positionAt(place + reach * QVector2D(0, 1));
        if (right && below) {
            const QVector2D texels = reach * extentOf(scan.size());
            steps.push_back({place, position, (*right - position) / texels.x(),
                             (*below - position) / texels.y()});
        }
    });
    return steps;
}

QVector3D positionNormal(const Scan& scan, int x, int y) {
    const auto at = [&](int column, int row) {
        const bool isThere =
            QRect({}, scan.size()).contains(column, row) && scan.covers(column, row);
        return isThere ? scan.position->at(column, row) : scan.position->at(x, y);
    };
    return unit(cross(at(x, y + 1) - at(x, y - 1), at(x + 1, y) - at(x - 1, y)));
}

/// The map's normals, if in some usual encoding they agree with the surface.
std::optional<VectorMap> ownNormals(const Scan& scan, float sense) {
    if (!scan.extras.contains(ScanMap::Normal)) {
        return std::nullopt;
    }
    VectorMap normals = scan.extras.at(ScanMap::Normal)();
    const std::vector<TexelSteps> steps = latticeSteps(scan);
    const auto agreement = [&](float middle) {
        float sum = 0;
        for (const TexelSteps& step : steps) {
            const QVector3D stored =
                normals.sample(step.place.x(), step.place.y()) - QVector3D(middle, middle, middle);
            sum += sense * dot(unit(stored), unit(cross(step.down, step.across)));
        }
        return sum / float(std::max<std::size_t>(steps.size(), 1));
    };
    const float middle = std::ranges::max({0.0F, 0.5F}, {}, agreement);
    if (agreement(middle) < 0.9F) {
        return std::nullopt;
    }
    for (QVector3D& normal : normals.texels()) {
        normal = unit(normal - QVector3D(middle, middle, middle));
    }
    return normals;
}

/// 1 if cross(down, across) of its picture points out of the head, and -1 if it is mirrored.
float outwardSense(const Scan& scan) {
    const std::vector<TexelSteps> steps = latticeSteps(scan);
    QVector3D centre;
    for (const TexelSteps& step : steps) {
        centre += step.position / float(steps.size());
    }
    float bulge = 0;
    for (const TexelSteps& step : steps) {
        bulge += dot(unit(cross(step.down, step.across)), unit(step.position - centre));
    }
    // A flat scan has no outside, and is taken as seen from the front.
    return bulge < -0.05F * float(steps.size()) ? -1 : 1;
}

} // namespace

Shared<VectorMap> Scan::map(ScanMap kind) const {
    if (kind == ScanMap::Diffuse || kind == ScanMap::Position) {
        return kind == ScanMap::Diffuse ? diffuse : position;
    }
    return extras.contains(kind) ? Shared(extras.at(kind)()) : Shared<VectorMap>();
}

std::optional<QVector3D> Scan::sample(const VectorMap& values, QVector2D place) const {
    if (!isInside(place)) {
        return std::nullopt;
    }
    const QVector4D sum = sampleBilinear(size(), place.x(), place.y(), [&](int x, int y) {
        return covers(x, y) ? QVector4D(values.at(x, y), 1) : QVector4D();
    });
    return sum.w() >= 0.5F ? std::optional(sum.toVector3D() / sum.w()) : std::nullopt;
}

void forLattice(const Scan& scan, int count,
                const std::function<void(QVector2D, QVector3D)>& visit) {
    const QSize lattice = scan.size().boundedTo({count, count});
    for (int row = 0; row < lattice.height(); ++row) {
        const int y = (2 * row + 1) * scan.size().height() / (2 * lattice.height());
        for (int column = 0; column < lattice.width(); ++column) {
            const int x = (2 * column + 1) * scan.size().width() / (2 * lattice.width());
            if (scan.covers(x, y)) {
                visit(placeOf(x, y, scan.size()), scan.position->at(x, y));
            }
        }
    }
}

float texelPitch(const Scan& scan) {
    std::vector<float> pitches;
    for (const TexelSteps& step : latticeSteps(scan)) {
        pitches.push_back(std::sqrt(length(cross(step.down, step.across))));
    }
    return std::max(medianOf(pitches, 1), 1e-6F);
}

VectorMap normalsOf(const Scan& scan) {
    const float sense = outwardSense(scan);
    if (std::optional<VectorMap> own = ownNormals(scan, sense)) {
        return std::move(*own);
    }
    VectorMap normals(scan.size());
    parallelRows(normals.height(), [&](int y) {
        for (int x = 0; x < normals.width(); ++x) {
            normals.at(x, y) = scan.covers(x, y) ? positionNormal(scan, x, y) * sense : QVector3D();
        }
    });
    return normals;
}

QMatrix4x4 uprightFrame(const Scan& scan) {
    const std::vector<TexelSteps> steps = latticeSteps(scan);
    QVector3D front;
    QVector3D up;
    QVector4D centre;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        const TexelSteps& step = steps[index];
        if (std::abs(step.place.x() - 0.5F) < 0.25F) {
            front += unit(cross(step.down, step.across));
            up -= unit(step.down);
        }
        centre += QVector4D(step.position, 1) * (2 * index < steps.size() ? 1.0F : 0.0F);
    }
    front = unit(front * outwardSense(scan), {0, 0, 1});
    up = unit(reject(up, front), anyPerpendicular(front));
    QMatrix4x4 frame;
    // Its own axes say better where the front is than its shape does, if they roughly agree.
    if (front.z() < 0.85F || up.y() < 0.85F) {
        frame.lookAt({}, -front, up);
    }
    frame.translate(-centre.toVector3DAffine());
    return frame;
}

QVector3D noseTipOf(const Scan& scan) {
    const QMatrix4x4 upright = uprightFrame(scan);
    QVector3D tip;
    float foremost = -Bounds::huge;
    forLattice(scan, 128, [&](QVector2D place, QVector3D position) {
        // A chest may stand further out.
        if (const float depth = upright.map(position).z(); place.y() < 0.8F && depth > foremost) {
            foremost = depth;
            tip = position;
        }
    });
    return tip;
}

ScanSurface gridSurface(const Scan& scan, int side) {
    const QSize grid = scan.size().boundedTo({side, side}).expandedTo({2, 2});
    ScanSurface surface;
    Raster<int> vertexAt(grid, -1);
    for (int row = 0; row < grid.height(); ++row) {
        const int y = row * (scan.size().height() - 1) / (grid.height() - 1);
        for (int column = 0; column < grid.width(); ++column) {
            const int x = column * (scan.size().width() - 1) / (grid.width() - 1);
            if (scan.covers(x, y)) {
                vertexAt.at(column, row) = int(surface.positions.size());
                surface.positions.push_back(scan.position->at(x, y));
                surface.places.push_back(placeOf(x, y, scan.size()));
            }
        }
    }
    // The underside of a chin is steep enough to take many cells' length in one.
    const float longest = 25 * texelPitch(scan) * float(scan.size().width()) / float(grid.width());
    const bool isMirrored = outwardSense(scan) < 0;
    const auto add = [&](int a, int b, int c) {
        const auto isShort = [&](int from, int to) {
            return length(surface.positions[from] - surface.positions[to]) < longest;
        };
        if (std::min({a, b, c}) >= 0 && isShort(a, b) && isShort(b, c) && isShort(c, a)) {
            surface.triangles.push_back(
                {Index(a), Index(isMirrored ? c : b), Index(isMirrored ? b : c)});
        }
    };
    for (int y = 0; y + 1 < grid.height(); ++y) {
        for (int x = 0; x + 1 < grid.width(); ++x) {
            add(vertexAt.at(x, y), vertexAt.at(x, y + 1), vertexAt.at(x + 1, y));
            add(vertexAt.at(x + 1, y), vertexAt.at(x, y + 1), vertexAt.at(x + 1, y + 1));
        }
    }
    return surface;
}

} // namespace furrow
