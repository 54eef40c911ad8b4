// Operations on clips and their keys.
#pragma once

#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// One of a clip's channels, or all of them.
struct ChannelChoice {
    std::optional<Channel> channel;

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const;
    static ChannelChoice unpack(Unpacker& next);
};

namespace op {

extern const Op<QString> addClip;
extern const Op<ClipId, QString> renameClip;
extern const Op<ClipId, float> setClipLength;
extern const Op<ClipId, bool> setClipEasing;
extern const Op<ClipId> removeClip;
extern const Op<ClipId, float> keyPose;
extern const Op<ClipId, float, float, ChannelChoice> moveKeys;
extern const Op<ClipId, float, ChannelChoice> removeKeys;

} // namespace op

} // namespace furrow
