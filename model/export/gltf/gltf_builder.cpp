#include "model/export/gltf/gltf_builder.h"

#include "model/base/core/error.h"
#include "model/base/files/little_endian.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <sstream>

namespace furrow {

GltfBuilder::GltfBuilder() {
    m_model.asset.version = "2.0";
    m_model.asset.generator = "Furrow " FURROW_VERSION;
}

int GltfBuilder::addView(std::span<const std::byte> bytes, int target) {
    tinygltf::BufferView& view = m_model.bufferViews.emplace_back();
    view.buffer = 0;
    view.byteOffset = m_buffer.size();
    view.byteLength = bytes.size();
    view.target = target;
    m_buffer.append(QByteArrayView(bytes.data(), std::ssize(bytes)));
    m_buffer.append(-m_buffer.size() & 3, '\0');
    return int(m_model.bufferViews.size()) - 1;
}

void GltfBuilder::setBounds(int accessor, const std::vector<QVector3D>& values) {
    const Bounds bounds = boundsOf(values);
    m_model.accessors[accessor].minValues = {bounds.low.x(), bounds.low.y(), bounds.low.z()};
    m_model.accessors[accessor].maxValues = {bounds.high.x(), bounds.high.y(), bounds.high.z()};
}

int GltfBuilder::addPositions(const std::vector<QVector3D>& positions) {
    const int accessor = addFloatAttribute(positions, TINYGLTF_TYPE_VEC3);
    setBounds(accessor, positions);
    return accessor;
}

int GltfBuilder::addTimes(const std::vector<float>& times) {
    const int accessor = addAccessor(times, TINYGLTF_COMPONENT_TYPE_FLOAT, TINYGLTF_TYPE_SCALAR, 0);
    m_model.accessors[accessor].minValues = {times.front()};
    m_model.accessors[accessor].maxValues = {times.back()};
    return accessor;
}

int GltfBuilder::addOffsets(const std::vector<QVector3D>& offsets) {
    // The first always goes in: a sparse accessor may not be empty.
    std::vector<std::uint32_t> indices{0};
    std::vector<QVector3D> values{offsets.front()};
    for (std::uint32_t index = 1; index < offsets.size(); ++index) {
        if (offsets[index] != QVector3D()) {
            indices.push_back(index);
            values.push_back(offsets[index]);
        }
    }
    tinygltf::Accessor accessor;
    accessor.componentType = TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.type = TINYGLTF_TYPE_VEC3;
    accessor.count = offsets.size();
    accessor.sparse.isSparse = true;
    accessor.sparse.count = int(indices.size());
    accessor.sparse.indices.byteOffset = 0;
    accessor.sparse.indices.componentType = TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT;
    accessor.sparse.indices.bufferView = addView(std::as_bytes(std::span(indices)), 0);
    accessor.sparse.values.byteOffset = 0;
    accessor.sparse.values.bufferView = addView(std::as_bytes(std::span(values)), 0);
    m_model.accessors.push_back(accessor);
    const int index = int(m_model.accessors.size()) - 1;
    setBounds(index, offsets);
    return index;
}

int GltfBuilder::addTexture(const ImageFile& image, const QString& name,
                            std::array<TextureWrap, 2> wraps) {
    const auto samplerFor = [this](std::array<TextureWrap, 2> wanted) {
        constexpr std::array modes{TINYGLTF_TEXTURE_WRAP_REPEAT,
                                   TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE,
                                   TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT};
        tinygltf::Sampler sampler;
        sampler.magFilter = TINYGLTF_TEXTURE_FILTER_LINEAR;
        sampler.minFilter = TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR;
        sampler.wrapS = modes[std::size_t(wanted[0])];
        sampler.wrapT = modes[std::size_t(wanted[1])];
        const auto index = std::ranges::find(m_model.samplers, sampler) - m_model.samplers.begin();
        m_model.samplers.resize(std::max(m_model.samplers.size(), std::size_t(index) + 1), sampler);
        return int(index);
    };
    // These two are always the first.
    samplerFor({TextureWrap::Clamp, TextureWrap::Clamp});
    samplerFor({TextureWrap::Repeat, TextureWrap::Repeat});
    const auto [entry, isNew] = m_images.try_emplace(image.bytes, int(m_model.images.size()));
    if (isNew) {
        tinygltf::Image stored;
        stored.name = name.toStdString();
        stored.mimeType = image.extension == "jpg" ? "image/jpeg" : "image/png";
        stored.bufferView =
            addView(std::as_bytes(std::span(image.bytes.constData(), image.bytes.size())), 0);
        m_model.images.push_back(stored);
    }
    tinygltf::Texture& texture = m_model.textures.emplace_back();
    texture.source = entry->second;
    texture.sampler = samplerFor(wraps);
    return int(m_model.textures.size()) - 1;
}

void GltfBuilder::useExtension(const std::string& name) {
    if (std::ranges::count(m_model.extensionsUsed, name) == 0) {
        m_model.extensionsUsed.push_back(name);
    }
}

QByteArray GltfBuilder::toGlb(const QJsonObject& extras) const {
    std::ostringstream stream;
    tinygltf::TinyGLTF writer;
    if (!writer.WriteGltfSceneToStream(&m_model, stream, false, false)) {
        throw Error("The GLB file could not be put together.");
    }
    // The library would write an empty list or object in the extras as null, and would copy the
    // buffer several times.
    QJsonObject root = QJsonDocument::fromJson(QByteArray::fromStdString(stream.str())).object();
    root["extras"] = extras;
    root["buffers"] = QJsonArray{QJsonObject{{"byteLength", m_buffer.size()}}};
    QByteArray json = QJsonDocument(root).toJson(QJsonDocument::Compact);
    json.append(-json.size() & 3, ' ');

    constexpr qsizetype headerBytes = 12 + 8 + 8; // the file's and the two chunks'
    const qsizetype length = headerBytes + json.size() + m_buffer.size();
    if (length > std::numeric_limits<quint32>::max()) {
        throw Error("The character is too large for a GLB file, which holds up to 4 GB.");
    }
    QByteArray glb = "glTF";
    appendLittle(glb, quint32(2));
    appendLittle(glb, quint32(length));
    appendLittle(glb, quint32(json.size()));
    glb.append("JSON").append(json);
    appendLittle(glb, quint32(m_buffer.size()));
    glb.append("BIN\0", 4);
    glb.append(m_buffer);
    return glb;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as our own JSON
tinygltf::Value toGltfValue(const QJsonValue& json) {
    if (json.isObject()) {
        tinygltf::Value::Object members;
        for (const QString& key : json.toObject().keys()) {
            members[key.toStdString()] = toGltfValue(json[key]);
        }
        return tinygltf::Value(members);
    }
    if (json.isArray()) {
        tinygltf::Value::Array items;
        for (const auto& item : json.toArray()) {
            items.push_back(toGltfValue(item));
        }
        return tinygltf::Value(items);
    }
    if (json.isDouble()) {
        return json.toInt() == json.toDouble() ? tinygltf::Value(json.toInt())
                                               : tinygltf::Value(json.toDouble());
    }
    return json.isBool() ? tinygltf::Value(json.toBool())
                         : tinygltf::Value(json.toString().toStdString());
}

} // namespace furrow
