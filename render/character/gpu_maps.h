// The parts' textures on the GPU.
#pragma once

#include "model/authoring/relief/detail_map.h"
#include "model/character/stored/character.h"
#include "render/gpu/device.h"
#include "render/gpu/job_queue.h"

namespace furrow {

/// `scale` is a detail map's; see DetailMap.
struct MapInput {
    Input input;
    float scale = 0;
    QVector4D mean; ///< its smallest mip level
};

void uploadDetailMap(Device& device, QRhiTexture& texture, const DetailMap& map, int slice = 0);

class GpuMaps {
public:
    explicit GpuMaps(Device& device) : m_device(device) {}

    /// Loads what the character uses and drops the rest. Returns whether a map arrived.
    bool update(const Character& character, JobQueue& jobs);

    /// A neutral stand-in where there is no map, or it is not ready.
    MapInput map(const Part& part, const Patch& patch, MapKind kind) const;
    std::vector<Input> inputs(const Part& part, const Patch& patch,
                              const std::vector<MapKind>& kinds) const;
    MapInput microstructure() const;

private:
    using Key = std::tuple<const ImageFile*, MapKind, GreenAxis>;
    struct Entry {
        Shared<ImageFile> image; ///< keeps the key's address from being used again
        Derived<bool, DetailMap> prepared;
        Gpu<QRhiTexture> texture;
        float scale = 0;
        QVector4D mean;
        bool isUsed = false;
    };

    static Key keyOf(const Part& part, const Patch& patch, MapKind kind);
    bool load(Entry& entry, JobQueue& jobs, const std::function<DetailMap()>& make);
    MapInput standIn(MapKind kind) const;

    Device& m_device;
    std::map<Key, Entry> m_entries;
    Entry m_microstructure;
};

} // namespace furrow
