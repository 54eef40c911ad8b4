#include "model/character/document/memory_use.h"

#include "model/character/stored/texture_basis.h"

#include <unordered_map>
#include <unordered_set>

namespace furrow {
namespace {

/// All of a character's bulk data, by address.
struct MemoryTally {
    std::unordered_map<const void*, std::size_t> sizes;
    std::unordered_set<const Mask*> masks; ///< these share their blocks too

    explicit MemoryTally(const Character& character) {
        add(character.surface);
        add(character.probe.tiles);
        add(character.colour.basis);
        for (const Part& part : character.parts) {
            for (const Texture& texture : part.textures) {
                add(texture.tiles);
            }
        }
        for (const Shape& shape : character.shapes) {
            add(shape.offsets);
            for (const InBetween& between : shape.inBetweens) {
                add(between.offsets);
            }
        }
        for (const WrinkleLayer& layer : character.layers) {
            addLayer(layer);
        }
        for (const WrinkleZone& zone : character.zones) {
            add(zone.masks);
        }
        for (const TileMap<Mask>& maps : character.skinMaps) {
            add(maps);
        }
        for (const Clip& clip : character.clips) {
            addClip(clip);
        }
        for (const ExpressionScan& scan : character.scans.expressions) {
            addScan(scan);
        }
    }

private:
    template <class T>
    static std::size_t sizeOf(const std::vector<T>& items) {
        return items.size() * sizeof(T);
    }
    template <class T>
    static std::size_t sizeOf(const Raster<T>& picture) {
        return picture.texels().size_bytes();
    }
    static std::size_t sizeOf(const Creases& creases) {
        std::size_t size = creases.size() * sizeof(Crease);
        for (const Crease& crease : creases) {
            size += sizeOf(crease.points) + sizeOf(crease.touches);
        }
        return size;
    }
    static std::size_t sizeOf(const Surface& surface) {
        const Mesh& mesh = surface.mesh();
        const std::size_t bySet =
            mesh.moreUvs.size() * sizeof(QVector2D) + mesh.colours.size() * sizeof(QVector4D);
        return 3 * sizeOf(mesh.positions) + 2 * sizeOf(mesh.corners) + 2 * sizeOf(mesh.normals) +
               bySet * mesh.corners.size() + sizeOf(mesh.influences) + sizeOf(surface.vertices()) +
               sizeOf(surface.triangles());
    }
    static std::size_t sizeOf(const ImageFile& image) {
        return image.bytes.size() + image.pixels.sizeInBytes();
    }
    static std::size_t sizeOf(const TextureBasis& basis) { return basis.pages.size(); }
    static std::size_t sizeOf(const ChannelStream& stream) { return stream.bytes().size(); }
    static std::size_t sizeOf(const Flow& flow) { return sizeOf(flow.nodes); }
    static std::size_t sizeOf(const Capture& capture) {
        const CapturedFrame& frame = *capture.frames.front();
        return capture.frames.size() * frame.offsets.size() *
               (sizeof(QVector3D) + frame.scanWeights.size());
    }

    template <class T>
    void add(const Shared<T>& data) {
        if (data) {
            sizes.emplace(data.get(), sizeOf(*data));
        }
    }
    void add(const Shared<Mask>& mask) {
        if (mask) {
            masks.insert(mask.get());
        }
    }
    template <class Key, class T>
    void add(const std::map<Key, Shared<T>>& all) {
        for (const auto& entry : all) {
            add(entry.second);
        }
    }

    void addLayer(const WrinkleLayer& layer) {
        add(layer.slopes);
        add(layer.colours);
        add(layer.creases);
        if (layer.origin) {
            add(layer.origin->retired);
        }
        for (const TileMap<Mask>& maps : layer.maps) {
            add(maps);
        }
    }

    void addScan(const ExpressionScan& scan) {
        add(scan.thumbnail);
        for (const Shared<Mask>& mask : scan.marks.masks) {
            add(mask);
        }
        if (scan.match) {
            add(scan.match->flow);
            for (const Shared<Mask>& mask : scan.match->marks.masks) {
                add(mask);
            }
        }
    }

    void addClip(const Clip& clip) {
        add(clip.weights);
        for (const BoneChannel& channel : boneChannels) {
            add(clip.*channel.ofClip);
        }
        add(clip.capture);
        add(clip.colour.weights);
    }
};

/// Of the masks that `others` lacks.
void addMaskBlocks(MemoryTally& tally, const MemoryTally& others) {
    for (const Mask* mask : tally.masks) {
        const QSize size = others.masks.contains(mask) ? QSize() : mask->size();
        for (int y = 0; y < size.height(); y += Mask::blockSide) {
            for (int x = 0; x < size.width(); x += Mask::blockSide) {
                if (const Mask::Block* block = mask->blockAt(x, y)) {
                    tally.sizes.emplace(block, sizeof *block);
                }
            }
        }
    }
}

} // namespace

std::size_t bytesNotShared(const Character& character, const Character& other) {
    MemoryTally own(character);
    MemoryTally theirs(other);
    addMaskBlocks(own, theirs);
    addMaskBlocks(theirs, own);
    std::size_t bytes = 0;
    for (const auto& [address, size] : own.sizes) {
        bytes += theirs.sizes.contains(address) ? 0 : size;
    }
    return bytes;
}

} // namespace furrow
