// Input past these is refused before memory is taken for it. docs/limits.md lists all such limits.
#pragma once

#include "model/base/core/error.h"
#include "model/base/core/phrase.h"

namespace furrow {

struct Limit {
    qint64 most = 0;
    const char* things = "";

    void check(qint64 count) const {
        if (count > most) {
            throw Error(phrase("It has more than %1 %2, which is Furrow's limit.", most, things));
        }
    }
};

/// Of a file that is read whole. Caches and videos are not.
inline constexpr Limit fileByteLimit{4'000'000'000, "bytes"};
inline constexpr Limit vertexLimit{20'000'000, "vertices"};
inline constexpr Limit cornerLimit{6 * vertexLimit.most, "polygon corners"};
inline constexpr Limit ringLimit{10'000, "corners in one polygon"};
inline constexpr Limit setLimit{32, "UV sets or sets of vertex colours"};
inline constexpr Limit nodeLimit{100'000, "nodes"};
inline constexpr Limit frameLimit{1'000'000, "frames"};
inline constexpr Limit nestingLimit{1000, "levels of nodes within nodes"};

/// No zlib stream unpacks to more than this many times its length.
inline constexpr qint64 bestDeflateRatio = 1032;

} // namespace furrow
