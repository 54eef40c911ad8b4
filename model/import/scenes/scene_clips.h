// Turns a scene's pose and animations into a character's pose and clips, and into takes.
#pragma once

#include "model/import/scenes/scene_shapes.h"
#include "model/import/scenes/scene_skeleton.h"
#include "model/import/takes/take.h"

namespace furrow {

struct SampledAnimation {
    Clip clip;
    Take take;
};

/// Clips have straight keys. Wherever those would stray from the file's curves, more are added.
class SceneSampler {
public:
    /// `size` is the scene's, against which a translation counts as rounding noise.
    SceneSampler(const FileScene& scene, const SceneSkeleton& skeleton, const SceneShapes& shapes,
                 float size);

    const Pose& shownPose() const { return m_shownPose; }
    SampledAnimation sample(const SceneAnimation& animation) const;

private:
    struct Sample {
        double time = 0;
        SceneMoment moment;
        std::vector<BonePose> bones;
        std::vector<float> weights;
    };
    class Recorder;

    Sample sampleOf(SceneMoment moment, double time) const;
    /// Whether `between` is, within `slack` times the noise, what straight keys give at its time.
    bool liesOnLine(const Sample& from, const Sample& between, const Sample& to, float slack) const;

    const FileScene& m_scene;
    const SceneSkeleton& m_skeleton;
    const SceneShapes& m_shapes;
    std::array<float, boneChannels.size()> m_noise;
    Pose m_shownPose;
};

} // namespace furrow
