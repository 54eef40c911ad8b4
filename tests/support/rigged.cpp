#include "tests/support/rigged.h"

#include "model/base/core/names.h"
#include "model/base/settings/setting_text.h"
#include "model/character/rig/deform.h"
#include "model/rigging/fit/rig_fit.h"

#include <QDataStream>

namespace furrow::test {
namespace {

void writeFrames(QDataStream& out, const Frames& frames) {
    for (const std::vector<QVector3D>& frame : frames) {
        for (const QVector3D point : frame) {
            out << point.x() << point.y() << point.z();
        }
    }
}

} // namespace

Frames framesOf(const Mesh& mesh, int count,
                const std::function<QVector3D(QVector3D, float)>& move) {
    Frames frames(count, mesh.positions);
    for (int frame = 0; frame < count; ++frame) {
        for (QVector3D& point : frames[frame]) {
            point = move(point, float(frame + 1) / float(count));
        }
    }
    return frames;
}

Frames rippling(const Mesh& mesh, int count) {
    return framesOf(mesh, count, [](QVector3D point, float time) {
        return point +
               QVector3D(2 * std::sin(point.y() / 25) * std::sin(9 * time), 0,
                         6 * std::sin(point.x() / 18 + 5 * time) * std::cos(point.y() / 30));
    });
}

QByteArray pc2Of(const Frames& frames, float framesPerSample) {
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    out.writeRawData("POINTCACHE2", 12);
    out << 1 << int(frames.front().size()) << 0.0F << framesPerSample << int(frames.size());
    writeFrames(out, frames);
    return bytes;
}

QByteArray mddOf(const Frames& frames, float framesPerSecond) {
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    out << int(frames.size()) << int(frames.front().size());
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        out << float(frame) / framesPerSecond;
    }
    writeFrames(out, frames);
    return bytes;
}

Character foldingPlane(int cells) {
    Character plane = planeCharacter(cells);
    const auto shape = [&](const QString& name, float strain, float ridges) {
        const Frames moved = framesOf(plane.mesh(), 1, [&](QVector3D point, float /*time*/) {
            return point + QVector3D(strain * 20 * std::tanh(point.x() / 20), 0,
                                     ridges * smoothstep(25, 10, std::abs(point.x())) *
                                         std::sin(2 * pi * point.x() / 12));
        });
        return Shape{name, Shared(offsetsBetween(plane.mesh().positions, moved.front()))};
    };
    plane.shapes = {shape("squeeze", -0.3F, 0.7F), shape("pull", 0.2F, 0)};
    plane.clips = {{"Work", 1, 10, false}};
    plane.clips[0].weights = {{"squeeze"_id, Track<float>({{0, 0}, {0.5F, 1}, {0.7F, 0}})},
                              {"pull"_id, Track<float>({{0.7F, 0}, {1, 1}})}};
    return plane;
}

Character withFittedRig(Character character, const QString& settings) {
    for (const QString& word : settings.split(' ', Qt::SkipEmptyParts)) {
        const SettingSpec& spec = settingNamed(word.section('=', 0, 0));
        character.settings.setValue(spec, parseSetting(spec, word.section('=', 1)));
    }
    const Performance performance(character, Shared(readSourceFiles(character, noProgress())));
    applyFittedRig(character, fitRig(character, performance, noProgress()));
    return character;
}

float playedError(const Character& character, const Frames& frames) {
    const Clip& clip = character.clips.at(indexOfId(character.clips, character.rig.clip).value());
    double squares = 0;
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        const std::vector<QVector3D> played =
            posedPositions(character, poseAt(clip, float(frame) / clip.framesPerSecond));
        for (std::size_t vertex = 0; vertex < played.size(); ++vertex) {
            squares += (played[vertex] - frames[frame][vertex]).lengthSquared();
        }
    }
    return float(std::sqrt(squares / double(frames.size() * frames.front().size())));
}

} // namespace furrow::test
