// Picks an EXR's channels by their names.
#pragma once

#include <QString>

#include <ImfForward.h>

#include <array>

namespace furrow {

/// The file's name for each of R, G, B and A; empty where it has none. X, Y and Z serve for R, G
/// and B, and a grey picture has only the first. A layer with `preferredLayer` in its name comes
/// before bare channels, and those before other layers.
std::array<QString, 4> chooseExrChannels(const Imf::Header& header,
                                         const QString& preferredLayer = {});

} // namespace furrow
