// OpenEXR pictures, to and from memory.
#pragma once

#include <QImage>

namespace furrow {

bool isExr(const QByteArray& bytes);

/// The data window as Format_RGBA32FPx4. Channels are chosen by name: R, G and B, bare or in a
/// layer, or else one grey channel.
QImage decodeExr(const QByteArray& bytes);

/// Half-float RGBA, compressed without loss.
QByteArray encodeExr(const QImage& linear);

} // namespace furrow
