#include "model/rigging/fit/performance.h"

#include "model/base/core/error.h"
#include "model/base/core/median.h"
#include "model/base/core/names.h"
#include "model/base/mesh/units.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"

#include "model/anatomy/transfer/source_binding.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/stored/catalogue.h"
#include "model/import/characters/character_reader.h"

namespace furrow {
namespace {

/// Of `first` and the usual units, the nearest to `wanted`.
float nearestUnit(float first, float wanted) {
    std::vector<float> units{first};
    for (const LengthUnit& unit : lengthUnits) {
        units.push_back(unit.millimetres);
    }
    return std::ranges::min(units, {},
                            [&](float unit) { return std::abs(std::log(unit / wanted)); });
}

Character readDense(const Character& game, const QString& path, Progress& progress) {
    if (const CharacterReader* reader = characterReaderFor(path)) {
        return reader->read(path, progress);
    }
    ImportRequest request = importRequestFor(path);

    request.up = game.fileUp;
    Character dense = importCharacter(request, progress).character;
    const float sameSize = dense.millimetresPerUnit * game.surface->bounds().radius() /
                           dense.surface->bounds().radius();
    // The two may be cropped differently, so the game mesh's own unit gets the benefit of the
    // doubt.
    if (const bool isPlausible = std::abs(std::log(game.millimetresPerUnit / sameSize)) < 0.5F;
        isPlausible && game.millimetresPerUnit != dense.millimetresPerUnit) {
        setUnit(dense, game.millimetresPerUnit);
    }
    return dense;
}

/// Skin stretches little, so its edges tell the cache's unit, and whether its vertices are the
/// mesh's.
float unitOfCache(const VertexCache& cache, const Character& actor) {
    const Mesh& mesh = actor.mesh();
    if (cache.vertexCount != mesh.positions.size()) {
        throw Error(
            phrase("It has %1 vertices, and the mesh %2 has %3. If it animates a denser mesh, "
                   "give that as the source mesh.",
                   cache.vertexCount, actor.name, mesh.positions.size()));
    }
    const std::vector<QVector3D> first = cache.frame(0);
    std::vector<float> ratios;
    for (const Polygon& polygon : mesh.polygons) {
        const Index a = mesh.cornersOf(polygon)[0].vertex;
        const Index b = mesh.cornersOf(polygon)[1].vertex;
        if (const float now = length(first[a] - first[b]); now > 0) {
            ratios.push_back(length(mesh.positions[a] - mesh.positions[b]) / now);
        }
    }
    const float ratio = medianOf(ratios);
    const float unit = nearestUnit(actor.millimetresPerUnit, ratio);
    if (!(quantileOf(ratios, 0.75) < 1.8F * quantileOf(ratios, 0.25))) {
        throw Error(
            phrase("Its first frame does not look like the mesh %1. Export both with the same "
                   "vertex order.",
                   actor.name));
    }
    if (std::abs(std::log(unit / ratio)) > 0.3F) {
        throw Error(phrase(
            "Its first frame is %1 times the size of the mesh %2. Export both in the same unit.",
            QString::number(actor.millimetresPerUnit / ratio, 'g', 3), actor.name));
    }
    return unit;
}

} // namespace

SourceFiles readSourceFiles(const Character& character, Progress& progress) {
    const RigSource& source = character.rig.source;
    if (source.isEmpty()) {
        throw Error("There is nothing to fit to. Choose a source in Rig.");
    }
    SourceFiles files;
    Progress ofMesh(progress, 0, 0.3);
    if (!source.mesh.isEmpty()) {
        const Character& dense = files.dense.emplace(readDense(character, source.mesh, ofMesh));
        files.binding =
            Shared(blamingFile(source.mesh, [&] { return SourceBinding(character, dense); }));
        if (source.animation.isEmpty() && dense.clips.empty()) {
            throw FileError(source.mesh, "It has no clip of its own. Choose an animation for it.");
        }
    }
    const Character& actor = files.dense ? *files.dense : character;
    Progress ofAnimation(progress, 0.3, 0.7);
    if (source.animation.isEmpty()) {
        files.take = files.dense ? std::optional(actor.clips.front()) : std::nullopt;
    } else if (isCachePath(source.animation)) {
        VertexCache& cache = files.cache.emplace(openVertexCache(source.animation, ofAnimation));
        cache.frame = [read = cache.frame, up = actor.fileUp](std::size_t frame) {
            std::vector<QVector3D> points = read(frame);
            standUpright(points, up);
            return points;
        };
        files.cacheMillimetres =
            blamingFile(source.animation, [&] { return unitOfCache(cache, actor); });
    } else {
        files.take = loadTakes(source.animation, actor).front().clip;
    }
    return files;
}

Performance::Performance(const Character& character, Shared<SourceFiles> files)
    : m_files(std::move(files)), m_actor(m_files->dense.value_or(character)), m_rig(m_actor),
      m_clip(m_files->take) {
    if (!m_files->dense) {
        // These show on the fitted rig as they are, and are no part of what it lacks.
        std::erase_if(m_actor.zones, [](const WrinkleZone& zone) {
            return kindOf(zone.driver) > DriverKind::Shape || zone.curve(0) > 0;
        });
    }
    if (const std::optional<VertexCache>& cache = m_files->cache) {
        m_name = cache->name;
        m_frameCount = cache->frameCount;
        m_rate = std::clamp(cache->samplesPerSecond.value_or(
                                character.settings[setting::rigFrameRate] * cache->samplesPerFrame),
                            1.0F, 240.0F);
        return;
    }
    const std::optional<std::size_t> own = indexOfId(character.clips, character.rig.source.clip);
    if (!m_clip && !own) {
        throw Error("The clip is gone. Choose another source in Rig.");
    }
    const Clip& clip = m_clip ? *m_clip : m_clip.emplace(character.clips[own.value_or(0)]);
    m_name = clip.name;
    m_rate = clip.framesPerSecond;
    m_frameCount = std::size_t(std::lround(clip.seconds * m_rate)) + 1;
}

QString Performance::fileOf(std::size_t frame) const {
    return m_files->cache ? m_files->cache->frameFiles.value(qsizetype(frame)) : QString();
}

Pose Performance::poseAt(float seconds) const {
    return m_clip ? furrow::poseAt(*m_clip, seconds) : Pose();
}

std::vector<QVector3D> Performance::positionsAt(float seconds) const {
    const std::optional<VertexCache>& cache = m_files->cache;
    if (!cache) {
        return PosedRig(m_rig, poseAt(seconds)).positions();
    }
    const float at = std::clamp(seconds * m_rate, 0.0F, float(m_frameCount - 1));
    const auto nearest = std::size_t(std::lround(at));
    std::vector<QVector3D> positions = cache->frame(nearest);
    if (const float off = at - float(nearest); std::abs(off) > 0.02F) {
        std::ranges::transform(
            positions, cache->frame(off > 0 ? nearest + 1 : nearest - 1), positions.begin(),
            [off](QVector3D a, QVector3D b) { return mix(a, b, std::abs(off)); });
    }
    for (QVector3D& position : positions) {
        position *= m_files->cacheMillimetres;
    }
    return positions;
}

std::vector<QVector3D> Performance::targetsAt(float seconds) const {
    return binding() != nullptr ? binding()->follow(positionsAt(seconds)) : positionsAt(seconds);
}

Pose Performance::carriedPose(std::size_t frame) const {
    return playsOwnClip() ? PosedRig(m_rig, poseAt(timeOf(frame))).bonesAlone() : Pose();
}

std::vector<QVector3D> Performance::targetsToFit(std::size_t frame) const {
    if (!playsOwnClip()) {
        return targetsAt(timeOf(frame));
    }
    const Pose pose = poseAt(timeOf(frame));
    Pose shapes = PosedRig(m_rig, pose).shapesAlone();
    shapes.captured = pose.captured;
    return PosedRig(m_rig, shapes).positions();
}

} // namespace furrow
