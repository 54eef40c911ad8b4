// A map on a part: one repeating picture, or a picture for each UDIM tile.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/core/term.h"
#include "model/base/images/image_file.h"

#include <QTransform>
#include <QVector2D>
#include <map>
#include <set>

namespace furrow {

/// How many of a mesh's UV sets the viewport can put a texture on.
inline constexpr int drawnUvSets = 4;

enum class TextureWrap { Repeat, Clamp, Mirror };

inline constexpr std::array<Term<TextureWrap>, 3> textureWraps{{
    {TextureWrap::Repeat, "repeat", "Repeats"},
    {TextureWrap::Clamp, "clamp", "Clamped"},
    {TextureWrap::Mirror, "mirror", "Mirrored"},
}};

/// How a picture lies on the UVs. As in glTF, coordinates count from the top left corner, and are
/// scaled, then rotated, then offset.
struct TexturePlacement {
    int uvSet = 0;
    QVector2D offset;
    QVector2D scale{1, 1};
    float rotation = 0; ///< in radians
    std::array<TextureWrap, 2> wraps{};

    /// From the same three as OBJ and FBX give them, which count from the bottom left.
    static TexturePlacement fromBottomLeft(QVector2D offset, QVector2D scale, float rotation);

    /// From a mesh's UV to a place on the picture, before wrapping.
    QTransform fromUv() const;
    /// The same with wrapping, so from 0 to 1.
    QVector2D placeOf(QVector2D uv) const;

    bool isPlain() const { return *this == TexturePlacement(); }
    bool operator==(const TexturePlacement&) const = default;
};

enum class TextureChannel { Red, Green, Blue, Alpha };

inline constexpr std::array<Term<TextureChannel>, 4> textureChannels{{
    {TextureChannel::Red, "red", "Red"},
    {TextureChannel::Green, "green", "Green"},
    {TextureChannel::Blue, "blue", "Blue"},
    {TextureChannel::Alpha, "alpha", "Alpha"},
}};

/// What a material says about reading one of its pictures.
struct TextureUse {
    TexturePlacement placement;
    TextureChannel channel = TextureChannel::Red; ///< of a map that holds one value
    bool isInverted = false;                      ///< as a gloss map is, in roughness's place

    bool operator==(const TextureUse&) const = default;
};

struct Texture {
    /// The key in `tiles` of a picture that is not a UDIM tile.
    static constexpr int everyTile = 0;

    QString source; ///< the path it was read from or looked for at; may hold <UDIM>
    std::map<int, Shared<ImageFile>> tiles;
    TextureUse use;
    QString name; ///< that the mesh file gave it, if any

    /// A file named it, but it could not be read.
    bool isMissing() const { return !source.isEmpty() && tiles.empty(); }

    /// The source's last step, whichever system wrote the path.
    QString fileName() const { return QString(source).replace('\\', '/').section('/', -1); }

    /// Null where there is no picture.
    Shared<ImageFile> imageFor(int tile) const;

    /// Where a corner of the mesh, in one of the UDIM tiles, lies on the picture before wrapping.
    QTransform fromUv(int tile) const;

    bool operator==(const Texture&) const = default;
};

} // namespace furrow
