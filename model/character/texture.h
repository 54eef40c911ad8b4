// A map on a part: one repeating picture, or a picture for each UDIM tile.
#pragma once

#include "model/core/shared.h"
#include "model/files/image_file.h"

#include <map>
#include <set>

namespace furrow {

struct Texture {
    /// The key in `tiles` of a picture that is not a UDIM tile.
    static constexpr int everyTile = 0;

    QString source; ///< the path it was read from or looked for at; may hold <UDIM>
    std::map<int, Shared<ImageFile>> tiles;

    /// A file named it, but it could not be read.
    bool isMissing() const { return !source.isEmpty() && tiles.empty(); }

    /// The source's last step, whichever system wrote the path.
    QString fileName() const { return QString(source).replace('\\', '/').section('/', -1); }

    /// Null where there is no picture.
    Shared<ImageFile> imageFor(int tile) const;

    bool operator==(const Texture&) const = default;
};

/// Reads one picture, or all tiles if the file's name holds <UDIM> or ends in one of `tilesInUse`,
/// as in "skin.1001.png". Throws a FileError if there is none or one is damaged.
Texture readTexture(const QString& path, const std::set<int>& tilesInUse);

/// As findReferencedFile(), but the name may hold <UDIM>.
QString findTextureFile(const QString& reference, const QString& folder);

} // namespace furrow
