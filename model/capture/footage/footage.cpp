#include "model/capture/footage/footage.h"

#include "model/base/core/error.h"
#include "model/capture/footage/sound_sync.h"

namespace furrow {
namespace {

QString videoName(const Footage::Angle& angle) {
    return QFileInfo(angle.video.path).fileName();
}

/// In seconds after the first camera's.
std::vector<double> startsOf(Footage& footage, Progress& progress) {
    const Footage::Angle& first = footage.angles.front();
    std::optional<std::vector<float>> reference;
    std::vector<double> starts{0};
    for (const Footage::Angle& angle : std::span(footage.angles).subspan(1)) {
        const float origin = first.camera.start.value_or(0);
        starts.push_back(double(angle.camera.start.value_or(origin)) - origin);
        if (angle.camera.start || !angle.video.hasSound || !first.video.hasSound) {
            continue;
        }
        if (!reference) {
            reference = readSound(first.video, progress);
        }
        const std::optional<int> delay = soundDelay(*reference, readSound(angle.video, progress));
        starts.back() = double(delay.value_or(0)) / soundRate;
        footage.remarks.append(
            delay ? phrase("By its sound, %1 starts %2 s after %3.", videoName(angle),
                           QString::number(starts.back(), 'f', 4), videoName(first))
                  : phrase("%1 and %2 share no sound, so they are taken to start together.",
                           videoName(angle), videoName(first)));
    }
    return starts;
}

} // namespace

Footage openFootage(const QString& camerasFile, Progress& progress) {
    Footage footage;
    for (const FilmCamera& camera : readCamerasFile(camerasFile)) {
        footage.angles.push_back({camera, openVideo(camera, progress)});
    }
    const std::vector<double> starts = startsOf(footage, progress);

    // In frames of the first camera. An offset this near a whole frame is that frame.
    constexpr double slack = 0.02;
    const double rate = footage.framesPerSecond();
    const double first = std::ceil(std::ranges::max(starts) * rate - slack);
    std::vector<double> counts;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        Footage::Angle& angle = footage.angles[index];
        const double ownRate = angle.video.framesPerSecond;
        const double exact = (first / rate - starts[index]) * ownRate;
        angle.firstFrame =
            std::max(std::abs(exact - std::round(exact)) < slack ? std::round(exact) : exact, 0.0);
        counts.push_back(
            std::floor((angle.video.frameCount - 1 - angle.firstFrame) * rate / ownRate + slack) +
            1);
    }
    const auto shortest = std::ranges::min_element(counts);
    const Footage::Angle& ending = footage.angles[std::size_t(shortest - counts.begin())];
    if (*shortest < 1) {
        throw FileError(ending.video.path,
                        "It ends before another camera starts. Check the time offsets.");
    }
    footage.frameCount = int(*shortest);
    if (std::ranges::max(counts) > *shortest + 1) {
        footage.remarks.append(phrase("%1 ends first, so only %2 of %3 frames are used.",
                                      videoName(ending), footage.frameCount,
                                      int(std::ranges::max(counts))));
    }
    return footage;
}

} // namespace furrow
