// Clips as engines take them: linear keys on shapes and on each bone's place on its parent.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

/// Relative to the parent bone, in millimetres.
struct LocalPlace {
    QVector3D position;
    QQuaternion rotation;
    QVector3D scale{1, 1, 1};
};

LocalPlace localPlace(const std::vector<Bone>& bones, std::size_t bone, const BonePose& pose = {});

/// No format has expressions, yet zones answer to them. So each that a clip keys and a zone names
/// gets an empty node, whose scale is one plus its weight, and which engines blend like any other.
/// Returns the nodes' names, by expression.
std::map<std::size_t, QString> expressionNodes(const ExportContent& content);

/// Under which Unreal knows a zone's curve and its material parameter.
QString zoneParameter(const Character& character, std::size_t zone);

/// By index, a value for each time.
template <class Value>
using Samples = std::map<std::size_t, std::vector<Value>>;

struct SampledClip {
    QString name;
    float framesPerSecond = 30;
    std::vector<float> times; ///< every frame and, except for Unreal, every key
    Samples<float> shapes;
    Samples<LocalPlace> bones;
    std::set<std::size_t> scaledBones; ///< those of them whose scale is keyed too
    Samples<float> expressions;        ///< those that have a node
    Samples<float> zones;              ///< only for Unreal
};

/// Each clip has every channel that any of them moves, so that none leaves a pose behind.
std::vector<SampledClip> sampleClips(const ExportContent& content, Progress& progress);

} // namespace furrow
