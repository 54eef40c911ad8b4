// The sample's mesh while it is being put together, with what its shapes need to know of each
// vertex.
#pragma once

#include "model/base/core/raster.h"
#include "model/base/mesh/mesh.h"
#include "model/character/surface/eyeball.h"

#include <functional>

namespace furrow::sample {

enum SamplePart : Index { SkinPart, EyesPart, TeethPart, MouthPart, BrowsPart, LashesPart };

/// What a vertex moves with.
enum class Tissue { Skin, Eyeball, UpperTeeth, LowerTeeth, Tongue };

struct Anatomy {
    Tissue tissue = Tissue::Skin;
    /// The point of the skin that it follows: its own, or for a lash its root.
    QVector3D anchor;
    /// Lips touch, so their heights cannot tell them apart: 1 for the upper, -1 for the lower, and
    /// 0 at the corners and away from the mouth.
    float lip = 0;
};

struct Build {
    Mesh mesh;
    std::vector<Anatomy> anatomy;

    Index add(QVector3D position, const Anatomy& what) {
        mesh.positions.push_back(position);
        anatomy.push_back(what);
        return Index(anatomy.size() - 1);
    }

    struct Point {
        QVector3D position;
        QVector2D uv;
        Anatomy anatomy;
    };

    /// A grid of quads that faces the side from which its columns run right and its rows down. In a
    /// closed one the last column is the first again. `side` is -1 for the mirror image.
    void addGrid(QSize size, Index part, bool closed, float side,
                 const std::function<Point(int column, int row)>& pointAt);
};

/// The skin, with loops around the eyes and the mouth, and the inside of the mouth.
void addFace(Build& build);

/// For the character's left side and then its right.
void addEars(Build& build);
void addEyeballs(Build& build);
void addLashes(Build& build);
void addBrows(Build& build);

void addTeethAndTongue(Build& build);

/// The skin's UVs lie above this, and the ears' below.
inline constexpr float earStrip = 0.13F;

} // namespace furrow::sample
