#include "render/shoot.h"

#include "model/authoring/look/presets.h"
#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/base/images/exr.h"
#include "model/base/images/video_writer.h"
#include "render/still_renderer.h"

#include <QPainter>

#include <cstring>

namespace furrow {
namespace {

constexpr int turntableFramesPerSecond = 24;

bool isSheet(const Shoot& shoot) {
    return shoot.kind == ShootKind::ContactSheet ||
           (shoot.kind == ShootKind::Multiview && shoot.tiled);
}

/// Columns and rows, as near to square as holds them.
QSize gridFor(int count) {
    const int columns = int(std::ceil(std::sqrt(double(count))));
    return {columns, (count + columns - 1) / columns};
}

void addCaption(QImage& picture, const QString& caption) {
    QPainter painter(&picture);
    QFont font = painter.font();
    font.setPixelSize(std::max(11, picture.height() / 24));
    painter.setFont(font);
    const QRect line = picture.rect().adjusted(font.pixelSize() / 2, 0, 0, -font.pixelSize() / 2);
    for (const auto& [colour, shift] : {std::pair(Qt::black, 1), std::pair(Qt::white, 0)}) {
        painter.setPen(colour);
        painter.drawText(line.translated(shift, shift), Qt::AlignBottom, caption);
    }
}

/// Copies bytes, since a painter would clamp a linear picture.
void placeOnSheet(QImage& sheet, const QImage& picture, int index, QSize grid) {
    if (sheet.isNull()) {
        sheet = QImage(picture.width() * grid.width(), picture.height() * grid.height(),
                       picture.format());
        sheet.fill(Qt::black);
    }
    const auto [row, column] = std::div(index, grid.width());
    for (int y = 0; y < picture.height(); ++y) {
        std::memcpy(sheet.scanLine(row * picture.height() + y) + column * picture.bytesPerLine(),
                    picture.constScanLine(y), picture.bytesPerLine());
    }
}

int frameCount(const TakeOptions& take) {
    return int(std::floor((std::min(take.to, take.clip.seconds) - take.from) *
                              float(take.framesPerSecond) +
                          0.01F)) +
           1;
}

/// Renders a shoot's pictures one by one.
class Photographer {
public:
    Photographer(Device& device, const Scene& scene, const Shoot& shoot, Progress& progress)
        : m_renderer(device), m_scene(scene), m_shoot(shoot), m_progress(progress),
          m_shots(shoot.kind == ShootKind::Take ? std::vector<Shot>() : shotsOf(scene, shoot)) {}

    int count() const {
        return m_shoot.kind == ShootKind::Take ? frameCount(m_shoot.take) : int(m_shots.size());
    }

    QImage picture(int index) {
        if (m_shoot.kind != ShootKind::Take) {
            return render(m_shots[index], m_shoot.size, index);
        }
        const TakeOptions& take = m_shoot.take;
        Scene frame = m_scene;
        frame.character.pose =
            poseAt(take.clip, take.from + float(index) / float(take.framesPerSecond),
                   m_scene.character.pose);
        if (!take.isSideBySide) {
            return render({frame}, m_shoot.size, index);
        }
        QImage both;
        for (const bool isOn : {false, true}) {
            frame.character.settings.set(setting::wrinklesEnabled, isOn);
            const QSize half(std::max(m_shoot.size.width() / 2, 1), m_shoot.size.height());
            placeOnSheet(both, render({frame, isOn ? "Wrinkles on" : "Wrinkles off"}, half, index),
                         isOn ? 1 : 0, {2, 1});
        }
        return both;
    }

private:
    QImage render(const Shot& shot, QSize size, int index) {
        const bool isLinear = extensionOf(m_shoot.path) == "exr";
        QImage picture = m_renderer.render(
            shot.scene, {size, m_shoot.samples, isLinear ? Film::Linear : Film::Srgb, index},
            [&](double share) {
                m_progress.report(std::max((index + share) / count(), m_progress.share()));
            });
        if (!shot.caption.isEmpty() && !isLinear) {
            addCaption(picture, shot.caption);
        }
        return picture;
    }

    StillRenderer m_renderer;
    const Scene& m_scene;
    const Shoot& m_shoot;
    Progress& m_progress;
    std::vector<Shot> m_shots;
};

/// Throws if the shoot cannot be written as asked. renderShoot() checks this before it starts.
void checkShoot(const Shoot& shoot) {
    const QString extension = extensionOf(shoot.path);
    if (extension == "mp4" && shoot.kind != ShootKind::Turntable && shoot.kind != ShootKind::Take) {
        throw FileError(shoot.path, "A video needs something that moves, such as a turntable.");
    }
    if (shoot.kind == ShootKind::Take && frameCount(shoot.take) < 1) {
        throw FileError(shoot.path,
                        phrase("There are no frames from %1 s on: the take ends at %2 s.",
                               shoot.take.from, std::min(shoot.take.to, shoot.take.clip.seconds)));
    }
    if (extension != "png" && extension != "exr" && extension != "mp4") {
        throw FileError(shoot.path, "Furrow renders to .png, .exr and .mp4 files.");
    }
    const int lights =
        1 + int(std::ranges::count(builtInPresets(), PresetKind::Lights, &Preset::kind));
    const QSize grid = isSheet(shoot)
                           ? gridFor(shoot.kind == ShootKind::Multiview ? shoot.count : lights)
                           : QSize(1, 1);
    blamingFile(shoot.path, [&] {
        checkImageSize(qint64(shoot.size.width()) * grid.width(),
                       qint64(shoot.size.height()) * grid.height());
        if (extension == "mp4") {
            checkVideoEncoder();
        }
    });
}

} // namespace

std::vector<Shot> shotsOf(const Scene& scene, const Shoot& shoot) {
    std::vector<Shot> shots;
    if (shoot.kind == ShootKind::ContactSheet) {
        if (!scene.character.probe.tiles.empty()) {
            shots.push_back({scene, scene.character.probe.fileName()});
        }
        for (const Preset& preset : builtInPresets()) {
            if (preset.kind == PresetKind::Lights) {
                applyPreset(shots.emplace_back(Shot{scene, preset.name}).scene.character, preset);
            }
        }
        return shots;
    }
    shots.resize(shoot.kind == ShootKind::Still ? 1 : shoot.count, {scene});
    for (int index = 0; index < std::ssize(shots); ++index) {
        Scene& shot = shots[index].scene;
        if (shoot.kind == ShootKind::Turntable) {
            const float rotation = -360 * float(index) / float(shoot.count);
            shot.camera.orbit(rotation, 0);
            shot.character.settings.set(setting::lightingRotation,
                                        scene.character.settings[setting::lightingRotation] +
                                            rotation);
        } else if (shoot.kind == ShootKind::Multiview && shoot.count > 1) {
            shot.camera.shear = shoot.sweep * (float(index) / float(shoot.count - 1) - 0.5F);
        }
    }
    return shots;
}

QStringList renderShoot(Device& device, const Scene& scene, const Shoot& shoot,
                        Progress& progress) {
    checkShoot(shoot);
    const QFileInfo file(shoot.path);
    const bool isLinear = extensionOf(shoot.path) == "exr";
    const bool isVideo = extensionOf(shoot.path) == "mp4";
    const auto encode = [&](const QImage& picture) {
        return isLinear ? encodeExr(picture) : encodePng(picture).bytes;
    };

    StagingFolder staging(file.absolutePath());
    Photographer photographer(device, scene, shoot, progress);
    std::optional<VideoWriter> video;
    QImage sheet;
    for (int index = 0; index < photographer.count(); ++index) {
        const QImage picture = photographer.picture(index);
        if (isVideo && !video) {
            video.emplace(staging.add(file.fileName()), picture.size(),
                          shoot.kind == ShootKind::Take ? shoot.take.framesPerSecond
                                                        : turntableFramesPerSecond);
        }
        if (video) {
            video->add(picture);
        } else if (isSheet(shoot)) {
            placeOnSheet(sheet, picture, index, gridFor(photographer.count()));
        } else {
            const QString numbered =
                phrase("%1.%2.%3", file.completeBaseName(),
                       QString::number(index + 1).rightJustified(4, '0'), file.suffix());
            staging.write(shoot.kind == ShootKind::Still ? file.fileName() : numbered,
                          encode(picture));
        }
    }
    if (video) {
        video->finish();
    } else if (isSheet(shoot)) {
        staging.write(file.fileName(), encode(sheet));
    }
    progress.report(1);
    return staging.commit();
}

} // namespace furrow
