#include "model/character/pose.h"

namespace furrow {

void addPose(Pose& pose, const Pose& other, float amount) {
    const auto add = [amount](auto& values, const auto& others) {
        for (const auto& [name, value] : others) {
            setValue(values, name, valueOf(values, name) + amount * value);
        }
    };
    add(pose.weights, other.weights);
    add(pose.turns, other.turns);
    add(pose.moves, other.moves);
    pose.colour.resize(std::max(pose.colour.size(), other.colour.size()));
    for (std::size_t plane = 0; plane < other.colour.size(); ++plane) {
        pose.colour[plane] += amount * other.colour[plane];
    }
}

Pose expandPose(const Pose& pose, const std::vector<Expression>& expressions) {
    Pose expanded{pose.weights, pose.turns, pose.moves};
    for (const Expression& expression : expressions) {
        addPose(expanded, expression.pose, valueOf(pose.weights, expression.name));
    }
    return expanded;
}

} // namespace furrow
