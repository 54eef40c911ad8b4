// An FBX animation stack: its layers, and what their curves drive.
#include "model/import/fbx/fbx_curve.h"
#include "model/import/fbx/fbx_reading.h"
#include "model/import/meshes/word_scanner.h"

namespace furrow {
namespace {

/// One curve, and the one number that it sets.
struct FbxChannel {
    FbxCurve curve;
    std::size_t node = 0;
    std::optional<std::size_t> shape;
    std::size_t part = 0; ///< of the node's transform, if it is not a shape's
    int axis = 0;
    double weight = 1; ///< its layer's
    bool adds = false; ///< to the layers below; else it takes their place

    double mixed(double below, double value) const {
        if (!adds) {
            return std::lerp(below, value, weight);
        }
        return !shape && part == FbxTransform::Scaling ? below * std::lerp(1, value, weight)
                                                       : below + weight * value;
    }

    void apply(double time, FbxNodes& nodes) const {
        if (shape) {
            float& value = nodes.weights[node][*shape];
            value = saneOr(mixed(value, curve.at(time) / 100), 0);
        } else {
            double& value = nodes.transforms[node].parts[part][axis];
            value = mixed(value, curve.at(time));
        }
    }
};

class FbxAnimationReader {
public:
    FbxAnimationReader(const FbxGraph& graph, const FbxTargets& targets, SceneAnimation& animation,
                       QStringList& warnings)
        : m_graph(graph), m_targets(targets), m_animation(animation), m_warnings(warnings) {}

    void addLayer(const FbxObject& layer, bool isBase) {
        const std::size_t before = m_channels.size();
        for (const FbxObject* curves : layer.sourcesOf("AnimationCurveNode")) {
            for (const FbxLink& target : curves->destinations) {
                if (!target.property.empty()) {
                    addCurves(*curves, target);
                }
            }
        }
        for (FbxChannel& channel :
             std::span(m_channels).subspan(isBase ? m_channels.size() : before)) {
            channel.weight = shareFrom(layer.number("Weight", 100) / 100);
            channel.adds = layer.number("BlendMode") == 0;
        }
        if (!isBase && before > 0 && m_channels.size() > before) {
            m_warnings.append(phrase("The layers of \"%1\" are mixed channel by channel. Bake them "
                                     "if its rotations look wrong.",
                                     m_animation.name));
        }
    }

    std::vector<FbxChannel> channels() && { return std::move(m_channels); }

private:
    void addCurves(const FbxObject& curves, const FbxLink& target) {
        for (const auto& [source, component] : curves.sources) {
            if (source->kind != "AnimationCurve" || component.empty()) {
                continue;
            }
            const FbxCurve curve(m_graph, *source);
            if (curve.isEmpty()) {
                continue;
            }
            if (addChannels(curve, target, component.back() - 'X')) {
                curve.addTimesTo(m_animation);
                warnIfItRepeats(*source->record);
            } else if (curve.varies() &&
                       target.object->kind != "Geometry") { // where shapes' keys are repeated
                m_warnings.append(phrase("The animation of the property %1 is left out.",
                                         toQString(target.property)));
            }
        }
    }

    bool addChannels(const FbxCurve& curve, const FbxLink& target, int axis) {
        const auto& names = FbxTransform::propertyNames;
        const auto part = std::size_t(std::ranges::find(names, target.property) - names.begin());
        if (const auto node = m_targets.nodes.find(target.object);
            node != m_targets.nodes.end() && part < names.size() && axis >= 0 && axis < 3) {
            m_channels.push_back({curve, node->second, {}, part, axis});
            m_animation.keyedNodes.insert(node->second);
            return true;
        }
        const auto [first, last] = m_targets.shapes.equal_range(
            target.property == "DeformPercent" ? target.object : nullptr);
        for (auto entry = first; entry != last; ++entry) {
            m_channels.push_back({curve, entry->second.node, entry->second.shape});
            m_animation.keyedShapes.insert(entry->second);
        }
        return first != last;
    }

    void warnIfItRepeats(const FbxRecord& curve) {
        for (const char* side : {"Pre-Extrapolation", "Post-Extrapolation"}) {
            if (const FbxRecord& type = curve[side]["Type"];
                type.exists() && type.bytes() != "C" && type.integer() != 'C') {
                m_warnings.append(phrase(
                    "Curves of \"%1\" go on beyond their keys, where Furrow holds them. Bake them.",
                    m_animation.name));
            }
        }
    }

    const FbxGraph& m_graph;
    const FbxTargets& m_targets;
    SceneAnimation& m_animation;
    QStringList& m_warnings;
    std::vector<FbxChannel> m_channels;
};

} // namespace

SceneAnimation readFbxAnimation(const FbxGraph& graph, const FbxObject& stack,
                                const FbxTargets& targets,
                                const std::shared_ptr<const FbxNodes>& nodes,
                                QStringList& warnings) {
    SceneAnimation animation{.name = stack.name, .framesPerSecond = graph.framesPerSecond()};
    FbxAnimationReader reader(graph, targets, animation, warnings);
    const std::vector<const FbxObject*> layers = stack.sourcesOf("AnimationLayer");
    for (const FbxObject* layer : layers) {
        if (layer->number("Mute") == 0) {
            reader.addLayer(*layer, layer == layers.front());
        }
    }
    animation.at = [nodes, channels = std::move(reader).channels()](double time) {
        FbxNodes posed = *nodes;
        for (const FbxChannel& channel : channels) {
            channel.apply(time, posed);
        }
        return posed.moment();
    };
    return animation;
}

} // namespace furrow
