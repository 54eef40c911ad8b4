#include "model/import/meshes/fbx_topology.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"

#include <QtEndian>

#include <string_view>

namespace furrow {
namespace {

[[noreturn]] void failFbx() {
    throw Error("The FBX file is cut short or damaged.");
}

std::string_view takeBytes(std::string_view& data, std::uint64_t count) {
    if (count > data.size()) {
        failFbx();
    }
    const std::string_view front = data.substr(0, count);
    data.remove_prefix(count);
    return front;
}

template <class T>
T takeNumber(std::string_view& data) {
    return qFromLittleEndian<T>(takeBytes(data, sizeof(T)).data());
}

struct FbxNode {
    std::string_view name;
    std::string_view properties;
    std::string_view children;
};

struct FbxFile {
    const char* start = nullptr;
    bool wideOffsets = false; ///< from version 7.5

    /// A list of nodes ends with its data, or with a record of zeros.
    std::vector<FbxNode> nodesIn(std::string_view data) const {
        const auto offset = [&]() -> std::uint64_t {
            return wideOffsets ? takeNumber<quint64>(data) : takeNumber<quint32>(data);
        };
        std::vector<FbxNode> nodes;
        while (!data.empty()) {
            const std::uint64_t end = offset();
            offset(); // the number of properties
            const std::uint64_t propertyBytes = offset();
            if (end == 0) {
                break;
            }
            FbxNode& node = nodes.emplace_back();
            node.name = takeBytes(data, takeNumber<quint8>(data));
            node.properties = takeBytes(data, propertyBytes);
            node.children = takeBytes(data, end - std::uint64_t(data.data() - start));
        }
        return nodes;
    }
};

/// Empty if the property is not an array of that type.
template <class T>
std::vector<T> fbxArray(std::string_view property, char typeCode) {
    if (takeNumber<qint8>(property) != typeCode) {
        return {};
    }
    const std::uint64_t size = std::uint64_t(takeNumber<quint32>(property)) * sizeof(T);
    cornerLimit.check(qint64(size / sizeof(T)));
    const bool deflated = takeNumber<quint32>(property) != 0;
    const std::string_view stored = takeBytes(property, takeNumber<quint32>(property));
    QByteArray bytes(stored.data(), qsizetype(stored.size()));

    if (deflated && size > 0) {
        const quint32 prefix = qToBigEndian(quint32(size));
        bytes = inflated(bytes.prepend(reinterpret_cast<const char*>(&prefix), sizeof prefix));
    }
    if (std::uint64_t(bytes.size()) < size) {
        failFbx();
    }
    if (size == 0) {
        return {};
    }
    std::vector<T> values(size / sizeof(T));
    qFromLittleEndian<T>(bytes.constData(), qsizetype(values.size()), values.data());
    return values;
}

Mesh fbxMesh(const std::vector<FbxNode>& geometry) {
    Mesh mesh;
    for (const FbxNode& node : geometry) {
        if (node.name == "Vertices") {
            const std::vector<double> values = fbxArray<double>(node.properties, 'd');
            for (std::size_t i = 0; i + 2 < values.size(); i += 3) {
                mesh.positions.emplace_back(values[i], values[i + 1], values[i + 2]);
            }
        } else if (node.name == "PolygonVertexIndex") {
            std::vector<Corner> ring;
            for (const qint32 index : fbxArray<qint32>(node.properties, 'i')) {
                ring.push_back({Index(index < 0 ? ~index : index)}); // the last corner is inverted
                if (index < 0 && ring.size() >= 3) {
                    mesh.addPolygon(ring, 0);
                }
                ring.resize(index < 0 ? 0 : ring.size());
            }
        }
    }
    checkMesh(mesh, 1, 0);
    return mesh;
}

} // namespace

std::vector<Mesh> readFbxTopology(const QByteArray& bytes) {
    if (!bytes.startsWith("Kaydara FBX Binary")) {
        return {};
    }
    std::string_view data(bytes.constData(), bytes.size());
    takeBytes(data, 23);
    const FbxFile file{bytes.constData(), takeNumber<quint32>(data) >= 7500};
    std::vector<Mesh> meshes;
    for (const FbxNode& section : file.nodesIn(data)) {
        for (const FbxNode& object :
             file.nodesIn(section.name == "Objects" ? section.children : "")) {
            Mesh mesh = fbxMesh(file.nodesIn(object.name == "Geometry" ? object.children : ""));
            if (!mesh.polygons.empty()) {
                meshes.push_back(std::move(mesh));
            }
        }
    }
    return meshes;
}

} // namespace furrow
