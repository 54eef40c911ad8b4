// Operations that fit bones to a performance, and bake what they lack of it.
#pragma once

#include "model/character/scripting/typed_operation.h"
#include "model/rigging/fit/rig_fit.h"

namespace furrow {

/// What these operations share with their caller, as an attachment of the context.
struct FitSession {
    /// The files of `source`. They are read again unless that is still the character's.
    Shared<SourceFiles> files;
    RigSource source;
    /// Hears the least RMS error after each round, on the fit's thread.
    std::function<void(float)> onRound;

    FittedRig fitted;
    std::size_t frameCount = 0;
    std::vector<std::size_t> bakedFrames;
};

namespace op {

extern const Op<QString, ClipId, QString> setRigSource;
extern const Op<> fitBones;
extern const Op<> bakeStress;

} // namespace op

} // namespace furrow
