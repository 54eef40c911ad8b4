// Where a face's parts are, from its geometry alone.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// Laid on the eyeballs, the tip of the nose and the line of the lips, as far as they are found,
/// and else on the head's box.
class FaceFrame {
public:
    explicit FaceFrame(const Character& character);

    /// False if neither eyes nor a nose were found.
    bool isFace() const { return m_isFace; }
    /// This face's size over an average adult's.
    float scale() const { return m_scale; }
    /// Where the point would be on an average adult, in millimetres from between the centres of the
    /// eyes. The nose's tip is 36 below them and the lips meet 69 below.
    QVector3D localOf(QVector3D point) const;
    /// 1 on the character's left and 0 on the right, blending over the middle.
    float leftness(QVector3D point) const { return smoothstep(-5, 5, localOf(point).x()); }

private:
    void readProfile(const Character& character);

    static constexpr float usualNose = -36;
    static constexpr float usualLips = -69;

    QVector3D m_origin;
    float m_scale = 1;
    float m_nose = usualNose;
    float m_lips = usualLips;
    bool m_isFace = false;
};

} // namespace furrow
