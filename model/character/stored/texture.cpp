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

TexturePlacement TexturePlacement::fromBottomLeft(QVector2D offset, QVector2D scale,
                                                  float rotation) {
    return {0,
            {offset.x() - std::sin(rotation) * scale.y(),
             1 - offset.y() - std::cos(rotation) * scale.y()},
            scale,
            rotation};
}

QTransform TexturePlacement::fromUv() const {
    return QTransform::fromTranslate(offset.x(), offset.y())
        .rotateRadians(-rotation)
        .scale(scale.x(), scale.y())
        .translate(0, 1)
        .scale(1, -1);
}

QVector2D TexturePlacement::placeOf(QVector2D uv) const {
    QVector2D place(fromUv().map(uv.toPointF()));
    for (int axis = 0; axis < 2; ++axis) {
        float& at = place[axis];
        if (wraps[axis] == TextureWrap::Mirror) {
            at = std::abs(std::remainder(at, 2.0F));
        } else if (wraps[axis] == TextureWrap::Repeat && at != 1) {
            at -= std::floor(at);
        }
        at = at > 0 ? std::min(at, 1.0F) : 0;
    }
    return place;
}

QTransform Texture::fromUv(int tile) const {
    if (tiles.empty() || tiles.contains(everyTile)) {
        return use.placement.fromUv();
    }
    const auto [row, column] = std::div(tile - firstUdimTile, 10);
    return QTransform::fromTranslate(-column, -row) * TexturePlacement().fromUv();
}

} // namespace furrow
