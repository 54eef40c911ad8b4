#include "model/import/scenes/mesh_file_bytes.h"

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
        auto& [mesh, parts, shapes, bones, objects, expressions, defaultPose, clips, pictures,
               takes, takeFailure, unit, welded, warnings] = file;
        auto& [positions, corners, polygons, influences, normals, moreUvs, colours,
               polygonObjects] = mesh;
        all(positions, corners, polygons, influences, normals, moreUvs, colours, polygonObjects);
        all(parts, shapes, bones, objects, expressions, defaultPose, clips, pictures, takes,
            takeFailure, unit, welded, warnings);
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

    template <class Item>
    void carry(Shared<Item>& shared) {
        Item item = shared ? *shared : Item();
        carry(item);
        if (m_unread) {
            shared = Shared(std::move(item));
        }
    }

    template <class Target, class Value>
    void carry(std::map<Target, Value>& values) {
        std::vector<std::pair<Target, Value>> entries(values.begin(), values.end());
        carry(entries);
        values = {entries.begin(), entries.end()};
    }

    template <class Target, class Value>
    void carry(std::pair<Target, Value>& entry) {
        all(entry.first, entry.second);
    }

    void carry(FilePart& part) {
        auto& [name, material, isHidden] = part;
        auto& [materialName, number, colour, tints, opacity, finish, role, textures] = material;
        all(name, isHidden, materialName, number, colour, tints, opacity, finish, role);
        for (auto& [path, embedded, use, textureName] : textures) {
            all(path, embedded, use, textureName);
        }
    }

    void carry(Shape& shape) {
        auto& [name, offsets, id, inBetweens] = shape;
        all(name, offsets, id, inBetweens);
    }

    void carry(InBetween& between) {
        auto& [weight, offsets] = between;
        all(weight, offsets);
    }

    void carry(Bone& bone) {
        auto& [name, parent, position, orientation, id] = bone;
        all(name, parent, position, orientation, id);
    }

    void carry(SceneObject& object) {
        auto& [name, parent, bone, placement, uvSets, colourSets] = object;
        all(name, parent, bone, placement, uvSets, colourSets);
    }

    /// No file has a tracked frame or animated colour, here or in a clip.
    void carry(Pose& pose) {
        carry(pose.weights);
        for (const BoneChannel& channel : boneChannels) {
            carry(pose.*channel.ofPose);
        }
    }

    void carry(Expression& expression) {
        auto& [name, pose, id] = expression;
        all(name, pose, id);
    }

    void carry(Clip& clip) {
        all(clip.name, clip.seconds, clip.framesPerSecond, clip.eases, clip.id, clip.weights);
        for (const BoneChannel& channel : boneChannels) {
            carry(clip.*channel.ofClip);
        }
    }

    void carry(Take& take) {
        auto& [name, frames, seconds, channels, bones, unit, otherColumns, warnings] = take;
        all(name, frames, seconds, channels, bones, unit, otherColumns, warnings);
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
