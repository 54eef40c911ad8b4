// Operations on the skeleton and its weights.
#pragma once

#include "model/authoring/paint/stroke.h"
#include "model/rigging/bones/weight_stroke.h"

namespace furrow {

enum class WeightBrush { Add, Subtract, Smooth };

/// The stroke of op::paintWeights, piece by piece.
class LiveWeightStroke : public LiveStroke {
public:
    LiveWeightStroke(SkinCanvas& canvas, const Character& character, BoneId bone, WeightBrush mode,
                     const Stroke& style);

    /// The bone's, one for each of the mesh's vertices.
    const std::vector<float>& weights() const { return m_stroke.weights(); }

private:
    void lay(const std::vector<Dab>& dabs) override;
    Edit result() const override;
    Call callFor(const Stroke& stroke) const override;

    BoneId m_bone;
    WeightBrush m_mode;
    WeightStroke m_stroke;
};

namespace op {

extern const Op<QVector3D> addBone;
extern const Op<BoneId, QString> renameBone;
extern const Op<std::vector<BoneId>> removeBones;
extern const Op<std::vector<BoneId>, std::optional<bool>, std::optional<bool>> lockBones;
extern const Op<QString> loadSkeleton;
extern const Op<BoneId, WeightBrush, Stroke> paintWeights;

} // namespace op

} // namespace furrow
