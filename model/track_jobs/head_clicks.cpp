#include "model/track_jobs/head_clicks.h"

#include "model/generate/face_frame.h"
#include "model/track/head_finder.h"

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

QJsonArray toJson(std::span<const HeadClick> clicks) {
    QJsonArray list;
    for (const HeadClick& click : clicks) {
        list.append(
            QJsonObject{{"camera", click.camera},
                        {"vertex", qint64(click.vertex)},
                        {"place", QJsonArray{toJson(click.place.x()), toJson(click.place.y())}}});
    }
    return list;
}

std::vector<HeadClick> clicksFromJson(const JsonValue& json, std::size_t vertexCount) {
    std::vector<HeadClick> clicks;
    for (const JsonValue& item : json.items()) {
        const std::vector<float> place = item["place"].numbers(2);
        if (saturate(place[0]) != place[0] || saturate(place[1]) != place[1]) {
            item["place"].fail("two numbers from 0 to 1");
        }
        clicks.push_back({item["camera"].integer(0, int(mostCameras) - 1),
                          Index(item["vertex"].integer(0, int(vertexCount) - 1)),
                          {place[0], place[1]}});
    }
    return clicks;
}

} // namespace furrow
