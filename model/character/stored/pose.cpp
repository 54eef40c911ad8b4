#include "model/character/stored/pose.h"

namespace furrow {

void addPose(Pose& pose, const Pose& other, float amount) {
    const auto add = [amount](auto& values, const auto& others) {
        for (const auto& [id, value] : others) {
            setValue(values, id, valueOf(values, id) + amount * value);
        }
    };
    add(pose.weights, other.weights);
    add(pose.rotations, other.rotations);
    add(pose.translations, other.translations);
    pose.colour.resize(std::max(pose.colour.size(), other.colour.size()));
    for (std::size_t plane = 0; plane < other.colour.size(); ++plane) {
        pose.colour[plane] += amount * other.colour[plane];
    }
}

} // namespace furrow
