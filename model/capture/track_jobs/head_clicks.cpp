#include "model/capture/track_jobs/head_clicks.h"

#include "model/anatomy/face/face_frame.h"
#include "model/capture/track/head_finder.h"

#include <QJsonArray>

namespace furrow {

std::optional<QMatrix4x4> clickedHead(const Character& character, const Footage& footage) {
    std::vector<HeadRay> rays;
    std::set<Index> vertices;
    std::vector<int> counts(footage.angles.size());
    for (const HeadClick& click : character.track.clicks) {
        if (click.camera < std::ssize(counts)) {
            const FilmCamera& camera = footage.angles[click.camera].camera;
            rays.push_back({character.mesh().positions[click.vertex], camera.pinhole.centre(),
                            camera.rayAt(click.place)});
            vertices.insert(click.vertex);
            ++counts[click.camera];
        }
    }
    if (vertices.size() < fewestHeadRays) {
        return std::nullopt;
    }
    return headOnRays(
        rays, footage.angles[std::ranges::max_element(counts) - counts.begin()].camera.pinhole);
}

std::vector<Landmark> headLandmarks(const Character& character) {
    const std::array<std::pair<const char*, QVector2D>, 5> wanted{{
        {"the outer corner of the actor's right eye", {-46, -1}},
        {"the outer corner of the actor's left eye", {46, -1}},
        {"the tip of the nose", {0, -36}},
        {"the bridge of the nose", {0, 5}},
        {"the middle of the chin", {0, -104}},
    }};
    const FaceFrame face(character);
    std::vector<Landmark> landmarks;
    for (const auto& [name, place] : wanted) {
        Landmark best{name};
        float least = Bounds::huge;
        for (const Patch& patch : character.skinPatches()) {
            for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
                const QVector3D local = face.localOf(character.mesh().positions[vertex.source]);
                // The foremost of those that lie behind one another.
                if (const float cost = (local.toVector2D() - place).length() - 0.3F * local.z();
                    cost < least) {
                    least = cost;
                    best.vertex = vertex.source;
                }
            }
        }
        landmarks.push_back(best);
    }
    return landmarks;
}

} // namespace furrow
