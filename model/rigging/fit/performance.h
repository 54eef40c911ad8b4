// The dense animation that a rig is fitted to, whatever it comes from.
#pragma once

#include "model/character/rig/rig.h"
#include "model/character/stored/character.h"
#include "model/rigging/fit/vertex_cache.h"

namespace furrow {

class SourceBinding;

/// What the files of a character's RigSource hold. It stays good while its mesh keeps its shape.
struct SourceFiles {
    std::optional<Character> dense;
    Shared<SourceBinding> binding; ///< to `dense`
    std::optional<VertexCache> cache;
    float cacheMillimetres = 1;
    std::optional<Clip> take;
};

/// Throws if there is no source, or a file does not suit the mesh.
SourceFiles readSourceFiles(const Character& character, Progress& progress);

class Performance {
public:
    /// Throws if the source's clip is gone.
    Performance(const Character& character, Shared<SourceFiles> files);

    const QString& name() const { return m_name; }
    std::size_t frameCount() const { return m_frameCount; }
    float framesPerSecond() const { return m_rate; }
    float timeOf(std::size_t frame) const { return float(frame) / m_rate; }

    /// The character that performs: the dense one, or else the game's own.
    const Character& actor() const { return m_actor; }
    /// Null if the actor has the game's own mesh.
    const SourceBinding* binding() const { return m_files->binding.get(); }
    /// A file whose textures are this frame's own; empty if there is none.
    QString fileOf(std::size_t frame) const;

    /// The actor's, at any time. It is neutral for a cache.
    Pose poseAt(float seconds) const;
    /// The actor's vertices.
    std::vector<QVector3D> positionsAt(float seconds) const;
    /// Where the game mesh's vertices should be.
    std::vector<QVector3D> targetsAt(float seconds) const;

    /// What the game's own bones do, if the source is a clip of its own. That is not fitted: the
    /// bones keep their keys, and carry the fitted ones.
    Pose carriedPose(std::size_t frame) const;
    /// The targets without carriedPose().
    std::vector<QVector3D> targetsToFit(std::size_t frame) const;

private:
    bool playsOwnClip() const { return m_clip && binding() == nullptr; }

    Shared<SourceFiles> m_files;
    Character m_actor;
    Rig m_rig; ///< the actor's
    std::optional<Clip> m_clip;
    QString m_name;
    std::size_t m_frameCount = 0;
    float m_rate = 30;
};

} // namespace furrow
