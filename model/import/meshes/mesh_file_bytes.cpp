#include "model/import/meshes/mesh_file_bytes.h"

#include "model/base/core/error.h"

#include <cstring>

namespace furrow {
namespace {

/// Walks a value in the same order to pack or to unpack it. The structured bindings stop compiling
/// when a struct gains a member.
class Carrier {
public:
    Carrier() = default;
    explicit Carrier(QByteArrayView packed) : m_unread(packed) {}

    QByteArray packed() && { return std::move(m_packed); }

    void carry(MeshFile& file) {
        auto& [mesh, parts, shapes, bones, takes, takeFailure, unit, welded, warnings] = file;
        auto& [positions, corners, polygons, influences] = mesh;
        all(positions, corners, polygons, influences, parts, shapes, bones, takes, takeFailure,
            unit, welded, warnings);
    }

private:
    template <class... Values>
    void all(Values&... values) {
        (carry(values), ...);
    }

    void carryBytes(void* data, std::size_t size) {
        if (!m_unread) {
            m_packed.append(static_cast<const char*>(data), qsizetype(size));
        } else if (size > 0) {
            need(size);
            std::memcpy(data, m_unread->data(), size);
            m_unread = m_unread->sliced(qsizetype(size));
        }
    }

    void need(std::size_t size) const {
        if (m_unread && size > std::size_t(m_unread->size())) {
            throw Error("The reader's answer is cut short.");
        }
    }

    template <class Value>
        requires std::is_trivially_copyable_v<Value>
    void carry(Value& value) {
        carryBytes(&value, sizeof value);
    }

    /// Vectors, strings and lists.
    template <class List>
        requires requires(List list) { list.resize(0); }
    void carry(List& list) {
        auto count = list.size();
        carry(count);
        need(std::size_t(count));
        list.resize(count);
        if constexpr (std::is_trivially_copyable_v<typename List::value_type>) {
            carryBytes(list.data(), std::size_t(count) * sizeof(typename List::value_type));
        } else {
            for (auto& item : list) {
                carry(item);
            }
        }
    }

    void carry(FilePart& part) {
        auto& [name, role, material, hasUvs] = part;
        auto& [materialName, colour, tints, opacity, hasCutOut, textures] = material;
        all(name, role, hasUvs, materialName, colour, tints, opacity, hasCutOut);
        for (auto& [path, embedded] : textures) {
            all(path, embedded);
        }
    }

    void carry(Shape& shape) {
        auto& [name, shared, id] = shape;
        ShapeOffsets offsets = shared ? *shared : ShapeOffsets();
        all(name, offsets);
        shared = Shared(std::move(offsets));
        id = ControlId::minted(name);
    }

    void carry(Bone& bone) {
        auto& [name, parent, position, orientation, id] = bone;
        all(name, parent, position, orientation);
        id = BoneId::minted(name);
    }

    void carry(Take& take) {
        auto& [name, frames, seconds, channels, bones, unit, otherColumns] = take;
        all(name, frames, seconds, channels, bones, unit, otherColumns);
    }

    void carry(TakeChannel& channel) {
        auto& [name, keys] = channel;
        all(name, keys);
    }

    void carry(TakeBone& bone) {
        auto& [name, rest, keys, isKeyed, isBound] = bone;
        all(name, rest, keys, isKeyed, isBound);
    }

    QByteArray m_packed;
    std::optional<QByteArrayView> m_unread;
};

} // namespace

QByteArray packMeshFile(MeshFile file) {
    Carrier carrier;
    carrier.carry(file);
    return std::move(carrier).packed();
}

MeshFile unpackMeshFile(QByteArrayView bytes) {
    MeshFile file;
    Carrier(bytes).carry(file);
    return file;
}

} // namespace furrow
