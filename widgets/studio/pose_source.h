// Something that poses the character over time without editing it. Hand one to Player::play().
#pragma once

#include "model/character/document/changes.h"

namespace furrow {

class PoseSource {
public:
    PoseSource() = default;
    virtual ~PoseSource() = default;
    Q_DISABLE_COPY_MOVE(PoseSource)

    /// The time is since it began, and only rises. Nothing gives the character its own pose back.
    virtual std::optional<Pose> poseAt(double seconds, const Character& character) = 0;
    /// Once it has, its last pose is held.
    virtual bool hasEnded() const { return false; }
    /// Whether the timeline's Play button shows it as playing, and can pause it.
    virtual bool canBePaused() const { return true; }
    virtual void follow(Changes /*changes*/, const Character& /*character*/) {}
};

} // namespace furrow
