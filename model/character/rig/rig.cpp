#include "model/character/rig/rig.h"

#include "model/base/core/lazy.h"

namespace furrow {
namespace {

template <class Key>
std::optional<std::size_t> lookUp(const std::map<Key, std::size_t>& indices, Key key) {
    const auto found = indices.find(key);
    return found == indices.end() ? std::nullopt : std::optional(found->second);
}

std::map<QString, ControlId> scanShapesOf(const Character& character) {
    std::map<QString, ControlId> shapes;
    for (const ExpressionScan& scan : character.scans.expressions) {
        setValue(shapes, scan.name, scan.shape);
    }
    return shapes;
}

/// Masks, names and colours are no concern of the rig's.
bool driveAlike(const WrinkleZone& a, const WrinkleZone& b) {
    return a.weights == b.weights && a.driver == b.driver && a.curve == b.curve &&
           a.isMuted == b.isMuted;
}

} // namespace

struct Rig::Deformers {
    struct CompiledPose {
        std::vector<ControlTerm> weights;
        std::vector<std::pair<std::size_t, BonePose>> bones;

        void addTo(RigInputs& inputs, float amount) const {
            for (const auto& [control, weight] : weights) {
                inputs.weights[control] += amount * weight;
            }
            for (const auto& [bone, pose] : bones) {
                for (const BoneChannel& channel : boneChannels) {
                    inputs.bones[bone].*channel.ofBone += amount * (pose.*channel.ofBone);
                }
            }
        }
    };

    explicit Deformers(const Character& character)
        : surface(character.surface), shapes(character.shapes), bones(character.bones),
          expressions(character.expressions) {
        for (std::size_t index = 0; index < shapes.size(); ++index) {
            controlIndices[shapes[index].id] = index;
        }
        for (std::size_t index = 0; index < expressions.size(); ++index) {
            controlIndices[expressions[index].id] = shapes.size() + index;
        }
        for (std::size_t index = 0; index < bones.size(); ++index) {
            boneIndices[bones[index].id] = index;
        }
        for (const Expression& expression : expressions) {
            expressionPoses.push_back(compile(expression.pose));
        }
    }

    bool areOf(const Character& character) const {
        return surface.is(character.surface) && shapes == character.shapes &&
               bones == character.bones && expressions == character.expressions;
    }

    std::vector<ControlTerm> compile(const Weights& weights) const {
        std::vector<ControlTerm> terms;
        for (const auto& [id, weight] : weights) {
            if (const std::optional<std::size_t> control = lookUp(controlIndices, id)) {
                terms.push_back({*control, weight});
            }
        }
        std::ranges::sort(terms, {}, &ControlTerm::control);
        return terms;
    }

    CompiledPose compile(const Pose& pose) const {
        std::map<std::size_t, BonePose> posed;
        for (const BoneChannel& channel : boneChannels) {
            for (const auto& entry : pose.*channel.ofPose) {
                if (const std::optional<std::size_t> bone = lookUp(boneIndices, entry.first)) {
                    posed[*bone] = bonePoseOf(pose, entry.first);
                }
            }
        }
        return {compile(pose.weights), {posed.begin(), posed.end()}};
    }

    Shared<Surface> surface;
    std::vector<Shape> shapes;
    std::vector<Bone> bones;
    std::vector<Expression> expressions;
    std::map<ControlId, std::size_t> controlIndices;
    std::map<BoneId, std::size_t> boneIndices;
    std::vector<CompiledPose> expressionPoses;
    Lazy<Joints> joints;
};

struct Rig::Zones {
    std::vector<WrinkleZone> sources; ///< without their masks
    std::map<QString, ControlId> scanShapes;
    std::vector<CompiledZone> compiled;
};

Rig::Rig(const Character& character) : m_deformers(std::make_shared<Deformers>(character)) {
    compileZones(character.zones, scanShapesOf(character));
}

Rig Rig::updated(const Character& character) const {
    if (!m_deformers->areOf(character)) {
        return Rig(character);
    }
    Rig rig = *this;
    if (const auto scanShapes = scanShapesOf(character);
        scanShapes != m_zones->scanShapes ||
        !std::ranges::equal(character.zones, m_zones->sources, driveAlike)) {
        rig.compileZones(character.zones, scanShapes);
    }
    return rig;
}

Rig Rig::withZones(const std::vector<WrinkleZone>& zones) const {
    Rig rig = *this;
    rig.compileZones(zones, m_zones->scanShapes);
    return rig;
}

void Rig::compileZones(const std::vector<WrinkleZone>& zones,
                       const std::map<QString, ControlId>& scanShapes) {
    Zones made{zones, scanShapes, {}};
    for (WrinkleZone& zone : made.sources) {
        zone.masks.clear();
        made.compiled.push_back(compile(zone, scanShapes));
    }
    m_zones = std::make_shared<Zones>(std::move(made));
}

CompiledZone Rig::compile(const WrinkleZone& zone,
                          const std::map<QString, ControlId>& scanShapes) const {
    CompiledZone compiled{.table = m_deformers->compile(zone.weights),
                          .driver = zone.driver,
                          .curve = zone.curve,
                          .isMuted = zone.isMuted};
    std::visit(
        Overloaded{[&](const TableDriver&) {
                       for (const auto& [scan, shape] : scanShapes) {
                           setValue(compiled.scans, scan, valueOf(zone.weights, shape));
                       }
                   },
                   [&](const ShapeDriver& shape) { compiled.source = indexOf(shape.control); },
                   [&](const BonePoseDriver& driver) {
                       compiled.reference = m_deformers->compile(driver.reference).bones;
                       std::erase_if(compiled.reference, [&](const auto& entry) {
                           return !driver.follows(bones()[entry.first].id);
                       });
                   },
                   [](const StrainDriver&) {},
                   [&](const auto& joint) { compiled.source = indexOf(joint.bone); }},
        zone.driver);
    return compiled;
}

const Surface& Rig::surface() const {
    return *m_deformers->surface;
}

const std::vector<Shape>& Rig::shapes() const {
    return m_deformers->shapes;
}

const std::vector<Bone>& Rig::bones() const {
    return m_deformers->bones;
}

const std::vector<CompiledZone>& Rig::zones() const {
    return m_zones->compiled;
}

std::optional<std::size_t> Rig::indexOf(ControlId control) const {
    return lookUp(m_deformers->controlIndices, control);
}

std::optional<std::size_t> Rig::indexOf(BoneId bone) const {
    return lookUp(m_deformers->boneIndices, bone);
}

const Joints& Rig::joints() const {
    return m_deformers->joints.get([this] { return Joints(surface(), bones()); });
}

RigInputs Rig::inputsOf(const Pose& pose) const {
    const auto& expressions = m_deformers->expressionPoses;
    RigInputs inputs{std::vector<float>(shapes().size() + expressions.size()),
                     std::vector<BonePose>(bones().size())};
    m_deformers->compile(pose).addTo(inputs, 1);
    for (std::size_t index = 0; index < expressions.size(); ++index) {
        if (const float weight = inputs.weights[shapes().size() + index]; weight != 0) {
            expressions[index].addTo(inputs, weight);
        }
    }
    return inputs;
}

} // namespace furrow
