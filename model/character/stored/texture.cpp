#include "model/character/stored/texture.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/mesh.h"

#include <QRegularExpression>

namespace furrow {

Shared<ImageFile> Texture::imageFor(int tile) const {
    const auto found = tiles.find(tiles.contains(everyTile) ? everyTile : tile);
    return found == tiles.end() ? Shared<ImageFile>() : found->second;
}

} // namespace furrow
