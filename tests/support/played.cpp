#include "tests/support/played.h"

#include "model/base/core/noise.h"
#include "model/capture/graph/transition_search.h"
#include "model/capture/pca/character_colour.h"
#include "model/character/edits/graph_edits.h"
#include "model/character/stored/catalogue.h"
#include "model/character/stored/character.h"
#include "tests/support/filmed.h"

#include <QDataStream>

namespace furrow::test {

FrameSource shiftingFrames(QSize size, int count, int patterns) {
    const auto draw = [&](int frame) {
        return imageOf(
            size,
            [&](int x, int y) {
                const auto noise = [&](int pattern) {
                    return valueNoise({float(x) / 7, float(y) / 7, 5 * float(pattern)});
                };
                Colour levels = Colour(170, 125, 105) + Colour(20, 20, 20) * noise(-1);
                for (int pattern = 0; pattern < patterns; ++pattern) {
                    const float phase = float(frame) * (0.1F + 0.13F * float(pattern));
                    levels += Colour(std::sin(phase), std::sin(phase + 0.5F), std::sin(phase + 1)) *
                              noise(pattern) * 40 / float(pattern + 2);
                }
                return QColor(qRound(levels.x()), qRound(levels.y()), qRound(levels.z()));
            },
            QImage::Format_RGBA8888);
    };
    std::vector<QImage> frames(count);
    for (int frame = 0; frame < count; ++frame) {
        frames[frame] = draw(frame);
    }
    return {size, count, [frames](int frame) { return frames.at(frame); }};
}

QString writeFrames(const Scratch& scratch, const QString& name, const FrameSource& frames,
                    int first, int count) {
    QDir(scratch.path()).mkpath(name);
    for (int frame = 0; frame < count; ++frame) {
        scratch.write(QString("%1/f%2.png").arg(name).arg(frame), frames.frame(first + frame));
    }
    return scratch.filePath(name);
}

CompressedColour compressFrames(const FrameSource& frames, const Spending& spending,
                                const Raster<float>& importance) {
    const ColourCompressor compressor(frames, {frames.count},
                                      rankFor(spending, importance.width() > 0), importance,
                                      noProgress());
    return compressor.compress(compressor.planeCounts(spending));
}

Character withFramedClips(Character character, const Scratch& scratch) {
    const FrameSource frames = shiftingFrames({48, 40}, 33, 5);
    const QStringList names{"Idle", "Smile", "Frown"};
    for (int index = 0; index < names.size(); ++index) {
        Clip clip{names[index], 1};
        for (const float time : {0.0F, 0.5F, 1.0F}) {
            const float amount = 0.3F * float(index) + (time == 0.5F ? 0.3F : 0.05F);
            Pose pose{{{character.shapes.at(0).id, amount}}};
            if (!character.bones.empty()) {
                pose.rotations[character.bones.back().id] = {9 * amount, 4 * time, 0};
                pose.translations[character.bones.back().id] = {0, amount, 0};
            }
            keyPose(clip, time, pose);
        }
        clip.colour = {writeFrames(scratch, clip.name, frames, 11 * index, 11), 10};
        character.clips.push_back(clip);
    }
    return character;
}

Character withPlayedGraph(Character character, const Scratch& scratch) {
    character = withFramedClips(character, scratch);
    character.settings.set(setting::colourComponents, 6);
    const ColourSources sources(character);
    const ColourCompressor compressor = analyseColour(sources, noProgress());
    applyColour(character, sources,
                compressor.compress(compressor.planeCounts(spendingOf(character))));
    for (const char* clip : {"Idle", "Smile", "Frown"}) {
        addGraphNode(character, idOfName(character.clips, clip));
    }
    character.graph = connectedGraph(character, noProgress());
    return character;
}

MarkerTake actorMarkers(int frames) {
    MarkerTake take{"Take"};
    const Character mesh = actorMesh();
    for (int frame = 0; frame < frames; ++frame) {
        const Actor actor = performing(float(frame));
        const std::vector<QVector3D> skin = truthOf(actor);
        take.markers.resize(64);
        for (std::size_t index = 0; index < take.markers.size(); ++index) {
            const std::size_t vertex = (2 + 5 * (index / 8)) * 41 + 2 + 5 * (index % 8);
            take.markers[index].name = "M" + QString::number(index);
            take.markers[index].path.emplace_back(
                skin[vertex] + actor.motion.mapVector(mesh.surface->restNormals()[vertex]));
        }
    }
    return take;
}

QByteArray trcOf(const MarkerTake& take) {
    QString text = QString("PathFileType\t4\t(X/Y/"
                           "Z)\ttake.trc\nDataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\n"
                           "%1\t%1\t%2\t%3\tmm\nFrame#\tTime")
                       .arg(take.framesPerSecond)
                       .arg(take.frameCount())
                       .arg(take.markers.size());
    QString axes = "\n\t";
    for (std::size_t index = 0; index < take.markers.size(); ++index) {
        text += '\t' + take.markers[index].name + "\t\t";
        axes += QString("\tX%1\tY%1\tZ%1").arg(index + 1);
    }
    text += axes + '\n';
    for (std::size_t frame = 0; frame < take.frameCount(); ++frame) {
        text += QString("\n%1\t%2").arg(frame + 1).arg(float(frame) / take.framesPerSecond);
        for (const Marker& marker : take.markers) {
            const std::optional<QVector3D>& at = marker.path[frame];
            text +=
                at ? QString::asprintf("\t%.4f\t%.4f\t%.4f", at->x(), at->y(), at->z()) : "\t\t\t";
        }
    }
    return text.toUtf8() + '\n';
}

QByteArray c3dOf(const MarkerTake& take, C3dMachine machine, float scale) {
    QByteArray bytes;
    const auto word = [&](int value) {
        const QByteArray little = QByteArray(1, char(value)) + char(value >> 8);
        bytes += machine == C3dMachine::Mips ? little.last(1) + little.first(1) : little;
    };
    const auto real = [&](float value) {
        const auto bits =
            std::bit_cast<std::uint32_t>(machine == C3dMachine::Dec ? 4 * value : value);
        word(int(machine == C3dMachine::Intel ? bits & 0xffffU : bits >> 16U));
        word(int(machine == C3dMachine::Intel ? bits >> 16U : bits & 0xffffU));
    };
    const auto fillTo = [&](qsizetype blocks) { bytes = bytes.leftJustified(512 * blocks, '\0'); };
    bytes = "\x02\x50";
    for (const int value : {int(take.markers.size()), 0, 1, int(take.frameCount()), 0}) {
        word(value);
    }
    real(scale);
    word(5); // the first block of the frames
    word(0);
    real(take.framesPerSecond);
    fillTo(1);
    bytes += QByteArray("\x01\x50\x03") + char(machine) + "\x05\xffPOINT";
    word(3);
    bytes += QByteArray(1, '\0') + "\x06\x01LABELS";
    word(0);
    bytes += QByteArray("\xff\x02\x08") + char(take.markers.size());
    for (const Marker& marker : take.markers) {
        bytes += marker.name.toUtf8().leftJustified(8);
    }
    fillTo(4);
    for (std::size_t frame = 0; frame < take.frameCount(); ++frame) {
        for (const Marker& marker : take.markers) {
            const QVector4D sample(marker.path[frame].value_or(QVector3D(1, 1, 1)),
                                   marker.path[frame] ? 0 : -1);
            for (int axis = 0; axis < 4; ++axis) {
                scale < 0 ? real(sample[axis]) : word(qRound(sample[axis] / scale));
            }
        }
    }
    return bytes;
}

} // namespace furrow::test
