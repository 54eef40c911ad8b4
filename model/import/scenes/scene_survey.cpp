#include "model/import/scenes/scene_survey.h"

#include "model/base/core/limits.h"
#include "model/character/stored/clip.h"

namespace furrow {
namespace {

/// Of samples times nodes. A take of this many is some two gigabytes.
constexpr Limit placeLimit{50'000'000, "keys times nodes in one animation"};

/// Longer animations follow their curves by subdivision alone.
constexpr double mostGridFrames = 20'000;

/// Editing takes keys that are closer than half of this for one.
constexpr double jumpSeconds = 2.5e-4;

bool staysOnParent(const Affine& world, const Affine& expected) {
    const double size = expected.linear().norm();
    return (world.linear() - expected.linear()).norm() <= 2e-5 * size &&
           (world.translation() - expected.translation()).norm() <=
               2e-6 * (size + expected.translation().norm());
}

double volumeOf(const Affine& matrix) {
    return std::abs(matrix.linear().determinant());
}

class Surveyor {
public:
    explicit Surveyor(const FileScene& scene) : m_scene(scene) {
        m_survey.moves.resize(scene.nodes.size());
        m_survey.unfolded = scene.shown.world;
        for (std::size_t node = 0; node < scene.nodes.size(); ++node) {
            m_local.push_back(aboveIn(scene.shown, node).inverse() * scene.shown.world[node]);
            m_survey.weightPrints.emplace_back(scene.shown.weights[node].size());
        }
    }

    void look(const SceneMoment& moment) {
        for (std::size_t node = 0; node < m_local.size(); ++node) {
            const Affine& world = moment.world[node];
            m_survey.moves[node] = m_survey.moves[node] ||
                                   !staysOnParent(world, aboveIn(moment, node) * m_local[node]);
            if (volumeOf(world) > std::max(volumeOf(m_survey.unfolded[node]),
                                           2000 * volumeOf(m_scene.shown.world[node]))) {
                m_survey.unfolded[node] = world;
            }
            for (std::size_t shape = 0; shape < moment.weights[node].size(); ++shape) {
                std::size_t& print = m_survey.weightPrints[node][shape];
                print = qHash(std::round(moment.weights[node][shape] * 1e4F), print + 1);
            }
        }
    }

    SceneSurvey survey() && { return std::move(m_survey); }

private:
    Affine aboveIn(const SceneMoment& moment, std::size_t node) const {
        const std::optional<std::size_t> parent = m_scene.nodes[node].parent;
        return parent ? moment.world[*parent] : Affine::Identity();
    }

    const FileScene& m_scene;
    std::vector<Affine> m_local;
    SceneSurvey m_survey;
};

} // namespace

std::vector<double> sampleTimesOf(const SceneAnimation& animation, std::size_t nodeCount) {
    const double start = animation.start.value_or(*animation.keyTimes.begin());
    const double end = std::max(*animation.keyTimes.rbegin(), start);
    if (!(end - start <= longestClip)) {
        throw Error(phrase("The animation \"%1\" is longer than a day.", animation.name));
    }
    std::set<double> times{start, end};
    const auto addIfApart = [&](double time, double gap) {
        const auto near = times.lower_bound(time - gap);
        if (time > start && time<end&& * near> time + gap) {
            times.insert(time);
        }
    };
    for (const double jump : animation.jumps) {
        addIfApart(jump, jumpSeconds / 2);
        addIfApart(jump - jumpSeconds, jumpSeconds / 2);
    }
    if (const double rate = animation.framesPerSecond;
        rate > 0 && (end - start) * rate < mostGridFrames) {
        for (int frame = 0; frame <= int((end - start) * rate) + 1; ++frame) {
            addIfApart((std::floor(start * rate) + frame) / rate, jumpSeconds / 2);
        }
    }
    for (const double key : animation.keyTimes) {
        addIfApart(key, 1.0 / 241);
    }
    placeLimit.check(std::ssize(times) * qint64(nodeCount));
    return {times.begin(), times.end()};
}

SceneSurvey surveyScene(const FileScene& scene) {
    Surveyor surveyor(scene);
    surveyor.look(scene.shown);
    for (const SceneAnimation& animation : scene.animations) {
        const std::vector<double> times = sampleTimesOf(animation, scene.nodes.size());
        for (std::size_t index = 0; index < times.size(); ++index) {
            surveyor.look(animation.at(times[index]));
            // A curve may leave its value between two keys that have the same one.
            if (index > 0 && times[index] - times[index - 1] > 0.05) {
                surveyor.look(animation.at(std::lerp(times[index - 1], times[index], 0.3)));
            }
        }
    }
    for (const SceneExpression& expression : scene.expressions) {
        SceneMoment moment = scene.shown;
        for (const auto& [target, weight] : expression.weights) {
            moment.weights[target.node][target.shape] += weight;
        }
        surveyor.look(moment);
    }
    return std::move(surveyor).survey();
}

} // namespace furrow
