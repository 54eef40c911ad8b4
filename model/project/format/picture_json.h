// A picture in a project file: its size, and its texels in the data folder.
#pragma once

#include "model/base/files/json.h"
#include "model/base/images/mask.h"
#include "model/project/format/data_folder.h"

namespace furrow {

template <class Texel>
QJsonObject pictureToJson(const Raster<Texel>& picture, DataFolder& data) {
    return {{"width", picture.width()},
            {"height", picture.height()},
            {"file", data.putArray(picture.texels())}};
}

inline QJsonObject pictureToJson(const Mask& mask, DataFolder& data) {
    return pictureToJson(mask.dense(), data);
}

template <class Texel>
Raster<Texel> pictureFromJson(const JsonValue& json, const DataFolder& data) {
    const QSize size(json["width"].integer(1, largestImageSide),
                     json["height"].integer(1, largestImageSide));
    const std::vector<Texel> texels = data.array<Texel>(json["file"].text());
    if (texels.size() != std::size_t(size.width()) * size.height()) {
        json["file"].fail("a picture of the stated width and height");
    }
    Raster<Texel> raster(size);
    std::ranges::copy(texels, raster.texels().begin());
    return raster;
}

} // namespace furrow
