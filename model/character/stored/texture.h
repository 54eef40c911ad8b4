// A map on a part: one repeating picture, or a picture for each UDIM tile.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/images/image_file.h"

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

} // namespace furrow
