// The made-up actor on film, so that every vertex's place in every frame is known.
#pragma once

#include "model/capture/footage/cameras.h"
#include "tests/support/rigged.h"
#include "tests/support/scanned.h"

#include <QJsonObject>

namespace furrow::test {

/// 600 mm from the origin, turned about the vertical. A pixel covers about 1.2 mm there.
FilmCamera cameraAt(float degrees);

/// The actor at a moment, which is counted in frames.
using Acting = std::function<Actor(float)>;

/// Raises the brows, drops the chin, and turns and moves the head.
Actor performing(float frame);

/// In front of a mottled wall, and in a light that the scans lack. It is traced with rays, and so
/// shares no code with the tracker's own drawing.
QImage photograph(const Actor& actor, const FilmCamera& camera);

/// A camera's entry in a cameras file. Its start is written only if it has one.
QJsonObject toJson(const FilmCamera& camera);
QString writeCameras(const Scratch& scratch, const QString& name,
                     const std::vector<FilmCamera>& cameras);

/// Writes numbered pictures into the folder that each camera names, and "cameras.json".
QString film(const Scratch& scratch, const std::vector<FilmCamera>& cameras, int frames,
             const Acting& acting = performing);

/// The actor's mesh, with a neutral and a surprised scan in "scans". That one has no points.
Character scannedActor(const Scratch& scratch);

/// Where actorMesh()'s vertices are in the world.
std::vector<QVector3D> truthOf(const Actor& actor);
float meanDistance(std::span<const QVector3D> a, std::span<const QVector3D> b);
/// Of one frame in the world.
float trackingError(const Capture& capture, int frame, const Actor& truth);

/// Frame n lifts every vertex by n mm, and gives the scan "Frown" a weight of n/4 at even vertices.
/// The last is marked as not tracked.
Capture liftingCapture(std::size_t vertices, int frames);

/// Runs ffmpeg in the scratch folder, and says whether it went well.
bool ffmpeg(const Scratch& scratch, const QString& arguments);

} // namespace furrow::test
