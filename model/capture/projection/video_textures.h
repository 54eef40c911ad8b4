// Projects calibrated video onto the moving mesh, as a texture for each frame.
#pragma once

#include "model/capture/footage/footage.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The mesh in the cameras' world. Time counts from the footage's first frame.
struct FilmedMotion {
    float seconds = 0;
    std::function<std::vector<QVector3D>(float time)> positionsAt;
};

/// Throws unless the clip was tracked or came from markers.
FilmedMotion filmedMotion(const Character& character, const Clip& clip);

struct ProjectionReport {
    int frameCount = 0;
    float shareSeen = 0;       ///< of the skin's texels, in the frame that shows most
    std::vector<Colour> gains; ///< that each camera's colours were multiplied by
};

/// Writes numbered pictures of the face's tile, for as long as both the footage and the motion
/// last. The gains are the same in all frames, so that nothing flickers. Throws if the cameras
/// never see the skin.
ProjectionReport projectVideo(const Character& character, const FilmedMotion& motion,
                              const Footage& footage, const QString& folder, Progress& progress);

} // namespace furrow
