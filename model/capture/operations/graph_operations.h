// Operations on the motion graph. A node goes by its clip, and a transition by its two.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// What is left out stays as it is.
struct TransitionSettings {
    std::optional<float> leaveAt, enterAt, blend;
    std::optional<bool> isAutomatic, waits;

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const {
        pack(arguments, leaveAt, enterAt, blend, isAutomatic, waits);
    }
    static TransitionSettings unpack(Unpacker& next);
};

namespace op {

extern const Op<ClipId> addNode;
extern const Op<ClipId> removeNode;
extern const Op<ClipId, QVector2D> moveNode;
extern const Op<ClipId, QString> setTrigger;
extern const Op<ClipId> startGraphAt;
extern const Op<ClipId, ClipId> addTransition;
extern const Op<ClipId, ClipId, TransitionSettings> editTransition;
extern const Op<ClipId, ClipId> removeTransition;
extern const Op<> connectGraph;

} // namespace op

} // namespace furrow
