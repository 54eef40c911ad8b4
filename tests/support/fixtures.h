// Small characters and pictures with known answers.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/character.h"

#include <QRectF>
#include <QTemporaryDir>

#include <functional>

namespace furrow::test {

/// The identity of whatever was made under a name and has not been renamed: `"smile"_id`.
struct Minted {
    QString name;

    template <class Kind>
    operator Id<Kind>() const {
        return Id<Kind>::minted(name);
    }
};

inline Minted operator""_id(const char* name, std::size_t /*length*/) {
    return {name};
}

/// A flat grid of quads that faces cross(across, up).
void addPlane(Mesh& mesh, QVector3D corner, QVector3D across, QVector3D up,
              QRectF uvs = {0, 0, 1, 1}, int cells = 1, Index part = 0);

/// `radii` make it an ellipsoid. Its UV seam is at the back.
void addBall(Mesh& mesh, QVector3D centre, QVector3D radii, QRectF uvs = {0, 0, 1, 1},
             int rings = 16, Index part = 0);

/// A ball of 12 mm radius that looks along +Z, with a cornea of 7.8 mm on an iris of 5.9 mm.
void addAverageEye(Mesh& mesh, QVector3D centre = {});

/// Its parts are white skin, unless given.
Character characterOf(Mesh mesh, std::vector<Part> parts = {});

/// 100 mm square, facing +Z, centred on the origin.
Character planeCharacter(int cells = 1);

/// A head-sized ball with a nose, thin ears and an eye, with shapes, bones, maps and a zone.
Character toyCharacter();

QImage imageOf(QSize size, const std::function<QColor(int x, int y)>& colourAt,
               QImage::Format format = QImage::Format_ARGB32);
Texture textureOf(const QImage& image);

/// A normal map of horizontal ridges.
QImage ridgeMap(int side, int ridges);

std::vector<QVector3D> posedPositions(const Character& character, const Pose& pose);
std::vector<PosedVertex> posedVertices(const Character& character, const Pose& pose);

/// For work that nobody cancels.
Progress& noProgress();

/// A temporary folder.
class Scratch : public QTemporaryDir {
public:
    /// These return the path.
    QString write(const QString& name, const QByteArray& bytes) const;
    QString write(const QString& name, const QImage& image) const;
    QString writeObj(const QString& name, const Mesh& mesh, float unitsPerMillimetre = 1) const;

    /// Every file below it, relative and sorted.
    QStringList files() const;
};

/// The mean difference between two pictures' channels, from 0 to 1, in `area` or everywhere.
double meanDifference(const QImage& a, const QImage& b, QRect area = {});

} // namespace furrow::test
