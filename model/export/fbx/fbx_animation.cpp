#include "model/export/content/sampled_clips.h"
#include "model/export/fbx/fbx_parts.h"

namespace furrow {
namespace {

/// One clip: a stack with one layer.
class FbxTake {
public:
    FbxTake(FbxDocument& fbx, const SampledClip& clip) : m_fbx(fbx) {
        for (const float time : clip.times) {
            // A float's seconds miss the frame by some thousand ticks.
            const double frame =
                std::round(double(time) * clip.framesPerSecond) / clip.framesPerSecond;
            m_times.push_back(fbxTime(float(frame) == time ? frame : time));
        }
        const FbxId stack =
            fbx.add({"AnimationStack", "AnimStack", ""}, clip.name, [&](FbxRecords& out) {
                out.nest("Properties70", [&] {
                    out.property("LocalStop", "KTime", "Time", "", m_times.back());
                    out.property("ReferenceStop", "KTime", "Time", "", m_times.back());
                });
            });
        m_layer = fbx.add({"AnimationLayer", "AnimLayer", ""}, clip.name, [](FbxRecords&) {});
        fbx.connect(m_layer, stack);
        fbx.addTake(clip.name, m_times.back(), clip.framesPerSecond);
    }

    void addNumber(FbxId object, const QString& property, std::vector<float> values, float scale) {
        std::ranges::for_each(values, [scale](float& value) { value *= scale; });
        addCurves(object, property, property, {{property, values}});
    }

    /// `kind` is T, R or S.
    void addVector(FbxId object, const char* property, const char* kind,
                   const std::vector<FbxVector>& values) {
        Curves curves{{"X", {}}, {"Y", {}}, {"Z", {}}};
        for (const FbxVector& value : values) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                curves[axis].second.push_back(float(value[axis]));
            }
        }
        addCurves(object, property, kind, curves);
    }

private:
    using Curves = std::vector<std::pair<QString, std::vector<float>>>;

    void addCurves(FbxId object, const QString& property, const QString& name,
                   const Curves& curves) {
        const FbxId node =
            m_fbx.add({"AnimationCurveNode", "AnimCurveNode", ""}, name, [&](FbxRecords& out) {
                out.nest("Properties70", [&] {
                    for (const auto& [channel, values] : curves) {
                        out.property("d|" + channel, "Number", "", "A", double(values.front()));
                    }
                });
            });
        m_fbx.connect(node, m_layer);
        m_fbx.connect(node, object, property);
        for (const auto& curve : curves) {
            m_fbx.connect(m_fbx.add({"AnimationCurve", "AnimCurve", ""}, {},
                                    [&](FbxRecords& out) { addKeys(out, curve.second); }),
                          node, "d|" + curve.first);
        }
    }

    /// Every key is kept, even in a flat stretch: Assimp takes a shape with no key at some time to
    /// be off then.
    void addKeys(FbxRecords& out, const std::vector<float>& values) const {
        constexpr std::int32_t linear = 4;
        constexpr std::int32_t thirdsAsTangentWeights = 0x0d050d05;
        out.add("Default", double(values.front()));
        out.add("KeyVer", 4008);
        out.add("KeyTime", m_times);
        out.add("KeyValueFloat", values);
        out.add("KeyAttrFlags", std::vector{linear});
        out.add("KeyAttrDataFloat",
                std::vector{0.0F, 0.0F, std::bit_cast<float>(thirdsAsTangentWeights), 0.0F});
        out.add("KeyAttrRefCount", std::vector{std::int32_t(values.size())});
    }

    FbxDocument& m_fbx;
    FbxId m_layer = 0;
    std::vector<std::int64_t> m_times;
};

void addBoneCurves(FbxTake& take, FbxId bone, const std::vector<LocalPlace>& places,
                   bool isScaled) {
    std::vector<FbxVector> scales;
    std::vector<FbxVector> positions;
    std::vector<FbxVector> angles;
    for (const LocalPlace& place : places) {
        positions.push_back(inCentimetres(place.position));
        scales.push_back(fbxVector(place.scale));
        angles.push_back(eulerAngles(place.rotation, angles.empty() ? FbxVector() : angles.back()));
    }
    take.addVector(bone, "Lcl Translation", "T", positions);
    take.addVector(bone, "Lcl Rotation", "R", angles);
    if (isScaled) {
        take.addVector(bone, "Lcl Scaling", "S", scales);
    }
}

} // namespace

void addFbxClips(FbxDocument& fbx, const ExportContent& content, const FbxScene& scene,
                 Progress& progress) {
    std::map<std::size_t, FbxId> nodes;
    for (const auto& [expression, name] : expressionNodes(content)) {
        nodes[expression] = fbx.addModel("Null", name, FbxDocument::sceneRoot, [](FbxRecords& out) {
            out.property("Lcl Scaling", "Lcl Scaling", "", "A+", 1.0, 1.0, 1.0);
        });
        fbx.connect(fbx.add({"NodeAttribute", "NodeAttribute", "Null"}, name,
                            [](FbxRecords& out) { out.add("TypeFlags", "Null"); }),
                    nodes[expression]);
    }
    for (const SampledClip& clip : sampleClips(content, progress)) {
        progress.poll();
        FbxTake take(fbx, clip);
        for (const auto& [shape, weights] : clip.shapes) {
            take.addNumber(scene.shapes[shape], "DeformPercent", weights, 100);
        }
        for (const auto& [bone, places] : clip.bones) {
            addBoneCurves(take, scene.bones[bone], places, clip.scaledBones.contains(bone));
        }
        for (const auto& [expression, weights] : clip.expressions) {
            std::vector<FbxVector> scales(weights.size());
            std::ranges::transform(weights, scales.begin(), [](float weight) {
                return fbxVector({1, 1, 1}, 1 + weight);
            });
            take.addVector(nodes.at(expression), "Lcl Scaling", "S", scales);
        }
        for (const auto& [zone, weights] : clip.zones) {
            take.addNumber(scene.bones.front(), zoneParameter(content.character, zone), weights, 1);
        }
    }
}

} // namespace furrow
