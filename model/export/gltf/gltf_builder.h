// Lays arrays and pictures into the one buffer of a GLB file.
#pragma once

#include "model/base/images/image_file.h"
#include "model/base/mesh/mesh.h"
#include "model/character/stored/texture.h"

#include <QJsonObject>
#include <QJsonValue>

#include <tiny_gltf.h>

namespace furrow {

inline constexpr float metresPerMillimetre = 0.001F;

/// The functions that add something return its index.
class GltfBuilder {
public:
    GltfBuilder();

    tinygltf::Model& model() { return m_model; }

    /// `target` is glTF's buffer view target, or 0 for data that is not drawn from.
    template <class T>
    int addAccessor(const std::vector<T>& items, int componentType, int type, int target) {
        tinygltf::Accessor& accessor = m_model.accessors.emplace_back();
        accessor.bufferView = addView(std::as_bytes(std::span(items)), target);
        accessor.componentType = componentType;
        accessor.type = type;
        accessor.count = items.size();
        return int(m_model.accessors.size()) - 1;
    }

    template <class T>
    int addFloatAttribute(const std::vector<T>& items, int type) {
        return addAccessor(items, TINYGLTF_COMPONENT_TYPE_FLOAT, type,
                           TINYGLTF_TARGET_ARRAY_BUFFER);
    }

    /// With the bounds that glTF demands of positions.
    int addPositions(const std::vector<QVector3D>& positions);

    /// With the bounds that glTF demands of an animation's times.
    int addTimes(const std::vector<float>& times);
    /// Stored sparsely, since a shape leaves most of a head alone.
    int addOffsets(const std::vector<QVector3D>& offsets);

    /// A PNG or JPEG. The same bytes are stored once.
    int addTexture(const ImageFile& image, const QString& name, std::array<TextureWrap, 2> wraps);

    void useExtension(const std::string& name);

    QByteArray toGlb(const QJsonObject& extras) const;

private:
    int addView(std::span<const std::byte> bytes, int target);
    void setBounds(int accessor, const std::vector<QVector3D>& values);

    tinygltf::Model m_model;
    QByteArray m_buffer;
    std::map<QByteArray, int> m_images;
};

tinygltf::Value toGltfValue(const QJsonValue& json);

} // namespace furrow
