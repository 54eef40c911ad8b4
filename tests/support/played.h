// Animated textures, graphs and marker takes whose answers are known.
#pragma once

#include "model/capture/pca/colour_compressor.h"
#include "model/rigging/markers/marker_take.h"
#include "tests/support/fixtures.h"

namespace furrow::test {

/// A mottled skin colour, plus `patterns` patterns that come and go, each weaker than the last.
FrameSource shiftingFrames(QSize size, int count, int patterns);
/// Some of the frames, as f0.png and on. Returns the folder.
QString writeFrames(const Scratch& scratch, const QString& name, const FrameSource& frames,
                    int first, int count);
CompressedColour compressFrames(const FrameSource& frames, const Spending& spending,
                                const Raster<float>& importance = {});

/// Adds the clips "Idle", "Smile" and "Frown", of one second. They move the first shape and any
/// last bone, and have texture frames in the scratch folder.
Character withFramedClips(Character character, const Scratch& scratch);
/// The same, compressed, and joined into a graph with the keys 1, 2 and 3.
Character withPlayedGraph(Character character, const Scratch& scratch);

/// Markers 1 mm above actorMesh()'s vertices, as it is performing().
MarkerTake actorMarkers(int frames);
QByteArray trcOf(const MarkerTake& take);

enum class C3dMachine { Intel = 84, Dec = 85, Mips = 86 };
/// With a `scale` above zero it holds whole numbers of that many millimetres.
QByteArray c3dOf(const MarkerTake& take, C3dMachine machine = C3dMachine::Intel, float scale = -1);

} // namespace furrow::test
