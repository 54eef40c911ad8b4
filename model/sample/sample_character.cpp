#include "model/sample/sample_character.h"

#include "model/sample/sample_maps.h"
#include "model/sample/sample_sculpt.h"
#include "model/sample/sample_shapes.h"

namespace furrow {
namespace {

enum SamplePart : Index { SampleSkin, SampleEyes, SampleTeeth };
enum SampleBone : Index { SampleChest, SampleNeck, SampleHead };

/// Adds a grid as quads. In a closed one, the last column is the first again.
template <class UvAt>
void addGrid(Mesh& mesh, const Raster<QVector3D>& grid, Index part, bool closed, const UvAt& uvAt) {
    const auto first = Index(mesh.positions.size());
    const int columns = grid.width() - (closed ? 1 : 0);
    for (int y = 0; y < grid.height(); ++y) {
        mesh.positions.insert(mesh.positions.end(), &grid.at(0, y), &grid.at(0, y) + columns);
    }
    const auto corner = [&](int x, int y) {
        return Corner{first + Index(y * columns + x % columns), uvAt(x, y)};
    };
    for (int y = 0; y + 1 < grid.height(); ++y) {
        for (int x = 0; x + 1 < grid.width(); ++x) {
            mesh.addPolygon(
                std::array{corner(x, y), corner(x, y + 1), corner(x + 1, y + 1), corner(x + 1, y)},
                part);
        }
    }
}

/// UVs that put each point of a grid on the centre of its texel.
auto gridUvs(const Raster<QVector3D>& grid) {
    return [size = grid.size()](int x, int y) {
        return QVector2D(texelCentre(x, size.width()), 1 - texelCentre(y, size.height()));
    };
}

void addEyeball(Mesh& mesh, float side) {
    const QVector3D centre = sample::eyeCentre * QVector3D(side, 1, 1);
    Raster<QVector3D> grid({33, 25});
    for (int y = 0; y < grid.height(); ++y) {
        for (int x = 0; x < grid.width(); ++x) {
            const float fromGaze = mix(0.002F, pi - 0.002F, float(y) / 24);
            const float around = 2 * pi * float(x) / 32;
            grid.at(x, y) =
                centre + sample::eyeRadius * QVector3D(std::sin(fromGaze) * std::cos(around),
                                                       std::sin(fromGaze) * std::sin(around),
                                                       std::cos(fromGaze));
        }
    }
    addGrid(mesh, grid, SampleEyes, true, [&](int x, int y) {
        return (grid.at(x, y) - centre).toVector2D() / (2 * sample::eyeRadius) +
               QVector2D(0.5F, 0.5F);
    });
}

void addUpperTeeth(Mesh& mesh) {
    Raster<QVector3D> grid({61, 2});
    for (int x = 0; x < grid.width(); ++x) {
        const float across = float(x - 30) * 0.7F;
        const float gap = x % 10 == 0 ? 0.7F : 0;
        const float z = 87 - square(across) * 0.03F - gap;
        grid.at(x, 0) = {across, sample::mouthHeight + 9, z};
        grid.at(x, 1) = {across, sample::mouthHeight - 2 + gap + square(across) * 0.008F, z};
    }
    addGrid(mesh, grid, SampleTeeth, false, gridUvs(grid));
}

void weightToBones(Mesh& mesh) {
    for (Index vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        const QVector3D p = mesh.positions[vertex];
        const float head = smoothstep(-115, -70, p.y() + 0.6F * p.z());
        const float neck = smoothstep(-185, -130, p.y()) * (1 - head);
        for (const Influence influence :
             {Influence{vertex, SampleChest, 1 - head - neck}, Influence{vertex, SampleNeck, neck},
              Influence{vertex, SampleHead, head}}) {
            if (influence.weight > 1e-6F) {
                mesh.influences.push_back(influence);
            }
        }
    }
}

Part paintedPart(const QString& name, PartRole role, int textureSet, const QImage& albedo) {
    Part part{name, role, textureSet};
    assignTexture(part, MapKind::Albedo,
                  {"Sample " + name.toLower(), {{Texture::everyTile, Shared(encodePng(albedo))}}});
    return part;
}

} // namespace

Character sampleCharacter() {
    const Raster<QVector3D> head = sample::sculptHead();
    const Raster<QVector3D> texelPoints = head.resized({1024, 1024});

    Character character;
    character.name = "Sample";
    Mesh mesh;
    addGrid(mesh, head, SampleSkin, true, gridUvs(head));
    character.shapes = sample::makeShapes(mesh.positions);
    addEyeball(mesh, 1);
    addEyeball(mesh, -1);
    addUpperTeeth(mesh);
    weightToBones(mesh);
    character.surface = Shared(Surface(std::move(mesh)));

    character.parts = {paintedPart("Skin", PartRole::Skin, 0, sample::paintSkin(texelPoints)),
                       paintedPart("Eyes", PartRole::Eye, 1, sample::paintEye()),
                       {"Teeth", PartRole::Teeth, 2, true, {0.7F, 0.66F, 0.58F}}};
    character.bones = {{"Chest", Bone::noParent, {0, -195, -30}},
                       {"Neck", SampleChest, {0, -150, -25}},
                       {"Head", SampleNeck, {0, -50, -12}}};
    character.expressions = sample::makeExpressions();
    character.layers = {
        {"Expression lines", {{Sheet(), Shared(sample::carveWrinkles(texelPoints))}}}};
    character.zones = sample::makeZones(head.resized({256, 256}));
    return character;
}

} // namespace furrow
