#include "model/capture/track_jobs/packed_flows.h"

namespace furrow {
namespace {

/// A step is under a fiftieth of a pixel, and a 63rd of full confidence.
constexpr QVector3D flowSteps(32767, 32767, 63);

} // namespace

PackedFlows packed(const FrameFlows& flows) {
    const auto packNode = [](QVector3D node) {
        const auto part = [&](int axis) {
            return std::int16_t(qRound(std::clamp(node[axis], -1.0F, 1.0F) * flowSteps[axis]));
        };
        return std::array{part(0), part(1), part(2)};
    };
    const auto pack = [&](const std::vector<CameraFlow>& all) {
        std::vector<PackedFlow> result;
        result.reserve(all.size());
        for (const auto& [camera, flow] : all) {
            result.push_back({camera, flow.nodes.map(packNode)});
        }
        return result;
    };
    return {pack(flows.toEarlier), pack(flows.toLater)};
}

FrameFlows unpacked(const PackedFlows& flows) {
    const auto unpackNode = [](std::array<std::int16_t, 3> node) {
        return QVector3D(node[0], node[1], node[2]) / flowSteps;
    };
    const auto unpack = [&](const std::vector<PackedFlow>& all) {
        std::vector<CameraFlow> result;
        result.reserve(all.size());
        for (const auto& [camera, nodes] : all) {
            result.push_back({camera, {nodes.map(unpackNode)}});
        }
        return result;
    };
    return {unpack(flows.toEarlier), unpack(flows.toLater)};
}

} // namespace furrow
