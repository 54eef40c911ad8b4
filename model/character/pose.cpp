#include "model/character/pose.h"

namespace furrow {

Pose expandPose(const Pose& pose, const std::vector<Expression>& expressions) {
    Pose expanded = pose;
    for (const Expression& expression : expressions) {
        const float amount = valueOf(pose.weights, expression.name);
        for (const auto& [shape, weight] : expression.pose.weights) {
            setValue(expanded.weights, shape, valueOf(expanded.weights, shape) + amount * weight);
        }
        for (const auto& [bone, turn] : expression.pose.turns) {
            setValue(expanded.turns, bone, valueOf(expanded.turns, bone) + amount * turn);
        }
    }
    return expanded;
}

} // namespace furrow
