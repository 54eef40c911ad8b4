// Undoes meshopt's compression of buffer views, and Draco's of primitives.
#include "model/base/core/limits.h"
#include "model/base/files/little_endian.h"
#include "model/import/gltf/gltf_file.h"
#include <draco/compression/decode.h>
#include <meshoptimizer.h>

namespace furrow {
namespace {

[[noreturn]] void failCompressed(const char* method) {
    throw Error(phrase("It is damaged: its %1 data cannot be unpacked.", method));
}

[[noreturn]] void failNewerMeshopt() {
    throw Error("It uses a newer meshopt compression than Furrow reads. Export it with "
                "EXT_meshopt_compression, or with none.");
}

/// The library asserts on a stride that its mode does not allow.
bool decodeMeshopt(const QString& mode, QByteArrayView packed, std::size_t count,
                   std::size_t stride, char* out) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(packed.data());
    const auto size = std::size_t(packed.size());
    if (mode == "ATTRIBUTES") {
        if (packed.startsWith('\xa1')) {
            failNewerMeshopt();
        }
        return stride % 4 == 0 && meshopt_decodeVertexBuffer(out, count, stride, bytes, size) == 0;
    }
    if (stride != 2 && stride != 4) {
        return false;
    }
    return mode == "TRIANGLES"
               ? count % 3 == 0 && meshopt_decodeIndexBuffer(out, count, stride, bytes, size) == 0
               : meshopt_decodeIndexSequence(out, count, stride, bytes, size) == 0;
}

void undoMeshoptFilter(const QString& filter, std::size_t count, std::size_t stride, char* data) {
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(data, count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(data, count, stride);
    } else if (filter == "EXPONENTIAL" && stride % 4 == 0) {
        meshopt_decodeFilterExp(data, count, stride);
    } else if (filter == "COLOR") {
        failNewerMeshopt();
    } else if (filter != "NONE") {
        failCompressed("meshopt");
    }
}

} // namespace

QByteArray GltfFile::expandMeshopt(const QJsonValue& extension) {
    constexpr qint64 bestRatio = 100;
    const QByteArrayView packed =
        slice(extension["buffer"].toInt(), std::uint64_t(extension["byteOffset"].toInteger()),
              std::uint64_t(extension["byteLength"].toInteger()));
    const qint64 count = extension["count"].toInteger();
    const qint64 stride = extension["byteStride"].toInteger();
    if (count < 1 || stride < 1 || stride > 256 || count > bestRatio * packed.size() / stride) {
        failCompressed("meshopt");
    }
    QByteArray data(count * stride, 0);
    if (!decodeMeshopt(extension["mode"].toString(), packed, std::size_t(count),
                       std::size_t(stride), data.data())) {
        failCompressed("meshopt");
    }
    undoMeshoptFilter(extension["filter"].toString("NONE"), std::size_t(count), std::size_t(stride),
                      data.data());
    return data;
}

void GltfFile::expandDraco(const tinygltf::Primitive& primitive, const QJsonValue& extension) {
    const QByteArrayView packed = view(extension["bufferView"].toInt(-1));
    draco::DecoderBuffer input;
    input.Init(packed.data(), std::size_t(packed.size()));
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&input);
    if (!decoded.ok()) {
        failCompressed("Draco");
    }
    const draco::Mesh& mesh = *decoded.value();
    vertexLimit.check(mesh.num_points());
    if (primitive.indices >= 0) {
        QByteArray indices;
        for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
            for (const draco::PointIndex& point : mesh.face(face)) {
                appendLittle(indices, point.value());
            }
        }
        replaceData(primitive.indices, indices, 3 * std::size_t(mesh.num_faces()),
                    TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT);
    }
    for (const auto& [name, index] : primitive.attributes) {
        const QJsonValue id = extension["attributes"][QString::fromStdString(name)];
        if (id.isUndefined()) {
            continue;
        }
        // Draco keeps each attribute in the type that its accessor states.
        const tinygltf::Accessor& accessor = gltfItem(m_model.accessors, index, "accessor");
        const draco::PointAttribute* attribute =
            mesh.GetAttributeByUniqueId(std::uint32_t(id.toInt()));
        static const std::map<draco::DataType, int> types{
            {draco::DT_INT8, TINYGLTF_COMPONENT_TYPE_BYTE},
            {draco::DT_UINT8, TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE},
            {draco::DT_INT16, TINYGLTF_COMPONENT_TYPE_SHORT},
            {draco::DT_UINT16, TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT},
            {draco::DT_INT32, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT},
            {draco::DT_UINT32, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT},
            {draco::DT_FLOAT32, TINYGLTF_COMPONENT_TYPE_FLOAT}};
        if (attribute == nullptr || !types.contains(attribute->data_type()) ||
            attribute->num_components() !=
                tinygltf::GetNumComponentsInType(std::uint32_t(accessor.type))) {
            failCompressed("Draco");
        }
        QByteArray values;
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
            values.append(reinterpret_cast<const char*>(attribute->GetAddressOfMappedIndex(point)),
                          attribute->byte_stride());
        }
        replaceData(index, values, mesh.num_points(), types.at(attribute->data_type()));
    }
}

} // namespace furrow
