#include "model/rigging/markers/marker_rig.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/stored/catalogue.h"
#include "model/import/clips/take_binding.h"
#include "model/rigging/markers/lip_bones.h"
#include "model/rigging/markers/marker_motion.h"
#include "model/rigging/markers/marker_placement.h"
#include "model/rigging/markers/marker_weights.h"

#include <numeric>

namespace furrow {
namespace {

/// Millimetres from the skin, beyond which a marker is on something else.
constexpr float markerReach = 12;

/// Returns the names of those that it removes.
QStringList removeMarkers(MarkerTake& take, const std::function<bool(const Marker&)>& isUnwanted) {
    QStringList names;
    std::erase_if(take.markers, [&](const Marker& marker) {
        return isUnwanted(marker) && !(names << marker.name).isEmpty();
    });
    return names;
}

QString fewOf(const QStringList& names) {
    return names.mid(0, 8).join(", ") +
           (names.size() > 8 ? phrase(" and %1 more", names.size() - 8) : QString());
}

/// The bone that holds most of the skin under the markers; a new one if none holds any.
Index headBoneFor(Character& character, std::span<const MarkerSeat> seats) {
    std::vector<float> held(character.bones.size() + 1);
    held.back() = 1e-3F;
    for (const MarkerSeat& seat : seats) {
        for (const Influence& influence : std::ranges::equal_range(
                 character.mesh().influences, seat.anchor, {}, &Influence::vertex)) {
            held[influence.bone] += influence.weight;
        }
    }
    const auto head = Index(std::ranges::max_element(held) - held.begin());
    if (head == character.bones.size()) {
        appendNew(character.bones, {uniqueName("Head", namesOf(character.bones)), Bone::noParent,
                                    headBounds(character.mesh().positions).centre()});
    }
    return head;
}

MarkerSeat seatAt(const Surface& surface, const RayHit& hit) {
    const QVector3D weights = hit.place.weights;
    const int corner = weights.x() >= std::max(weights.y(), weights.z())
                           ? 0
                           : (weights.y() >= weights.z() ? 1 : 2);
    return {0, hit.point, sourcesOf(surface, hit.place.triangle)[corner]};
}

/// Markers that get no bone are taken out of the take, and the others get their bones' names.
void makeMarkerBones(Character& character, MarkerTake& take, std::size_t neutral,
                     const OuterSkin& skin, Progress& progress) {
    const QStringList hidden =
        removeMarkers(take, [&](const Marker& marker) { return !marker.path[neutral]; });
    if (take.markers.size() < 3) {
        throw Error(phrase("Frame %1 shows fewer than three markers. Choose another neutral frame.",
                           neutral));
    }
    std::vector<QVector3D> points(take.markers.size());
    std::ranges::transform(take.markers, points.begin(),
                           [&](const Marker& marker) { return *marker.path[neutral]; });
    const QMatrix4x4 onFace = skin.layOn(points, progress);
    const QStringList strays = removeMarkers(take, [&](const Marker& marker) {
        return !skin.nearest(onFace.map(*marker.path[neutral]), markerReach);
    });
    if (take.markers.size() < std::max<std::size_t>(3, points.size() / 2) ||
        boundsOf(points).radius() < 15) {
        throw Error(phrase(
            "Its markers do not fit this face. They span %1 mm; check the file's unit and the "
            "character's size, and that the body's markers are left out.",
            qRound(2 * boundsOf(points).radius())));
    }
    if (!hidden.isEmpty()) {
        take.remarks.append(
            phrase("These are hidden in the neutral frame, and get no bone: %1.", fewOf(hidden)));
    }
    if (!strays.isEmpty()) {
        take.remarks.append(
            phrase("These are not on the skin, and get no bone: %1.", fewOf(strays)));
    }
    std::vector<MarkerSeat> seats(take.markers.size());
    std::ranges::transform(take.markers, seats.begin(), [&](const Marker& marker) {
        return seatAt(*character.surface,
                      skin.nearest(onFace.map(*marker.path[neutral]), markerReach).value());
    });
    const Index head = headBoneFor(character, seats);
    for (std::size_t index = 0; index < seats.size(); ++index) {
        Marker& marker = take.markers[index];
        if (indexOfName(character.bones, marker.name)) {
            marker.name = uniqueName(marker.name + " marker", namesOf(character.bones));
        }
        seats[index].bone = Index(character.bones.size());
        appendNew(character.bones,
                  {marker.name, int(head), onFace.map(*marker.path[neutral]),
                   QQuaternion::rotationTo({0, 1, 0},
                                           character.surface->restNormals()[seats[index].anchor])});
        character.rig.markerBones.insert(character.bones.back().id);
    }
    character.surface =
        Shared(character.surface->withInfluences(markerInfluences(character, seats, head)));
}

void matchMarkerBones(const Character& character, MarkerTake& take) {
    std::set<QString> bones;
    for (const BoneId bone : character.rig.markerBones) {
        bones.insert(character.nameOf(bone));
    }
    for (Marker& marker : take.markers) {
        marker.name += bones.contains(marker.name + " marker") ? " marker" : "";
    }
    const QStringList unknown =
        removeMarkers(take, [&](const Marker& marker) { return !bones.contains(marker.name); });
    if (take.markers.size() < 3) {
        throw Error("Its markers have other names than the character's marker bones. Remove those "
                    "in Bones to start again.");
    }
    if (!unknown.isEmpty()) {
        take.remarks.append(phrase("These have no bone, and are left out: %1.", fewOf(unknown)));
    }
}

Clip markerClip(const Character& character, const MarkerTake& take, const MarkerMotion& motion,
                std::size_t neutral) {
    const float rate = take.framesPerSecond;
    Clip clip{take.name, float(std::max<std::size_t>(take.frameCount() - 1, 1)) / rate, rate,
              false};
    clip.placement = motion.worldFromHead[neutral];
    const auto trackOf = [&](const std::function<QVector3D(std::size_t)>& valueIn) {
        std::vector<Key<QVector3D>> keys(take.frameCount());
        for (std::size_t frame = 0; frame < keys.size(); ++frame) {
            keys[frame] = {float(frame) / rate, valueIn(frame)};
        }
        return Track<QVector3D>(std::move(keys));
    };
    for (std::size_t marker = 0; marker < take.markers.size(); ++marker) {
        clip.translations[idOfName(character.bones, take.markers[marker].name)] =
            trackOf([&](std::size_t frame) { return motion.offsets[marker][frame]; });
    }
    const int parent =
        character.bones[indexOfName(character.bones, take.markers.front().name).value()].parent;
    if (parent != Bone::noParent) {
        const Bone& head = character.bones[parent];
        const auto headIn = [&, back = clip.placement->inverted()](std::size_t frame) {
            return back * motion.worldFromHead[frame];
        };
        clip.translations[head.id] = trackOf(
            [&](std::size_t frame) { return headIn(frame).map(head.position) - head.position; });
        clip.rotations[head.id] = trackOf([&](std::size_t frame) {
            return rotationVectorOf(
                QQuaternion::fromRotationMatrix(headIn(frame).toGenericMatrix<3, 3>()));
        });
    }
    addLipTracks(character, clip);
    return clip;
}

void measureErrors(MarkerRig& rig, const Character& character, const MarkerTake& take,
                   std::span<const QVector3D> rest, const OuterSkin& skin) {
    std::vector<std::optional<RayHit>> seats(rest.size());
    std::ranges::transform(rest, seats.begin(),
                           [&](QVector3D point) { return skin.nearest(point, markerReach); });
    const Rig compiled(character);
    double atRest = 0;
    double moving = 0;
    double count = 1e-9;
    for (std::size_t frame = 0; frame < take.frameCount(); frame += take.frameCount() / 100 + 1) {
        const std::vector<QVector3D> posed =
            PosedRig(compiled, poseAt(rig.clip, float(frame) / take.framesPerSecond)).positions();
        for (std::size_t marker = 0; marker < rest.size(); ++marker) {
            if (const auto& at = take.markers[marker].path[frame]; at && seats[marker]) {
                const RayHit& seat = *seats[marker];
                const QVector3D expected =
                    valueAt(*character.surface, seat.place, posed) + rest[marker] - seat.point;
                atRest += square(seat.distance);
                moving += (rig.clip.placement->map(expected) - *at).lengthSquared();
                ++count;
            }
        }
    }
    rig.restError = float(std::sqrt(atRest / count));
    rig.motionError = float(std::sqrt(moving / count));
}

} // namespace

MarkerRig rigMarkers(const Character& character, MarkerTake take, Progress& progress) {
    const auto neutral = std::size_t(qRound(character.settings[setting::markersNeutralFrame]));
    if (character.skinPatches().empty()) {
        throw Error("The character has no skin for markers to sit on.");
    }
    if (neutral >= take.frameCount()) {
        throw Error(phrase("It has %1, so frame %2 cannot be the neutral one.",
                           counted(take.frameCount(), "frame"), neutral));
    }
    MarkerRig rig;
    QStringList lost;
    for (Marker& marker : take.markers) {
        rig.filledGaps +=
            fillShortGaps(marker.path, qRound(character.settings[setting::markersLongestGap] *
                                              take.framesPerSecond));
    }
    const OuterSkin skin(character);
    Character rigged = character;
    if (rigged.rig.markerBones.empty()) {
        makeMarkerBones(rigged, take, neutral, skin, progress);
    } else {
        matchMarkerBones(rigged, take);
    }
    std::vector<QVector3D> rest;
    for (const Marker& marker : take.markers) {
        rest.push_back(rigged.bones[indexOfName(rigged.bones, marker.name).value()].position);
        if (std::ranges::count(marker.path, std::optional<QVector3D>()) > 0) {
            lost.append(marker.name);
        }
    }
    rig.surface = rigged.surface;
    rig.bones = rigged.bones;
    rig.markerBones = rigged.rig.markerBones;
    rig.clip = markerClip(rigged, take, separateHead(take, rest), neutral);
    measureErrors(rig, rigged, take, rest, skin);
    rig.warnings = take.remarks;
    if (!lost.isEmpty()) {
        rig.warnings.append(phrase("These have gaps that are too long to fill, and follow the "
                                   "markers around them there: %1.",
                                   fewOf(lost)));
    }
    if (rig.restError > 3.5F) {
        rig.warnings.append("The markers sit badly on the skin. Choose a frame in which the face "
                            "is neutral, and check that it is this actor's.");
    }
    return rig;
}

void applyMarkerRig(Character& character, const MarkerRig& rig) {
    character.surface = rig.surface;
    character.bones = rig.bones;
    character.rig.markerBones = rig.markerBones;
    addClip(character, rig.clip);
}

QString describeMarkerRig(const MarkerRig& rig) {
    return phrase("\"%1\" plays on %2, with %3 filled. The markers sit %4 mm from the skin, which "
                  "follows them to %5 mm (RMS).",
                  rig.clip.name, counted(rig.markerBones.size(), "marker bone"),
                  counted(rig.filledGaps, "gap"), QString::number(rig.restError, 'f', 2),
                  QString::number(rig.motionError, 'f', 2));
}

} // namespace furrow
