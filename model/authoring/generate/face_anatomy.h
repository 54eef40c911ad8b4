// What the skin of a face is like from place to place, and which regions wrinkle on their own.
#pragma once

#include "model/anatomy/face/face_frame.h"

namespace furrow {

/// Each has a left and a right.
enum class FaceRegion {
    InnerForehead,
    OuterForehead,
    Frown,
    Eyelid,
    CrowsFeet,
    UnderEye,
    Nose,
    NostrilFold,
    SmileFold,
    Lips,
    Jaw,
    Chin,
    Neck
};

inline constexpr std::array<Term<FaceRegion>, 13> faceRegions{{
    {FaceRegion::InnerForehead, "inner_forehead", "Inner forehead"},
    {FaceRegion::OuterForehead, "outer_forehead", "Outer forehead"},
    {FaceRegion::Frown, "frown", "Frown"},
    {FaceRegion::Eyelid, "eyelid", "Eyelid"},
    {FaceRegion::CrowsFeet, "crows_feet", "Crow's feet"},
    {FaceRegion::UnderEye, "under_eye", "Under-eye"},
    {FaceRegion::Nose, "nose", "Nose"},
    {FaceRegion::NostrilFold, "nostril_fold", "Nostril fold"},
    {FaceRegion::SmileFold, "smile_fold", "Smile fold"},
    {FaceRegion::Lips, "lips", "Lips"},
    {FaceRegion::Jaw, "jaw", "Jaw"},
    {FaceRegion::Chin, "chin", "Chin"},
    {FaceRegion::Neck, "neck", "Neck"},
}};

/// How much a point belongs to each region. The shares sum to one.
std::array<float, faceRegions.size()> regionShares(const FaceFrame& face, QVector3D point);

/// Skin is not an even tile. It folds most readily along its relaxed tension lines, which cross
/// the muscles beneath; finely where it is thin; and hardly at all over the cheek's fat or
/// cartilage.
struct SkinGrain {
    QVector3D line{1, 0, 0}; ///< the tension line's direction, in the skin's plane
    float spacing = 8;       ///< between creases, in millimetres
    float pliancy = 1;       ///< multiplies a squeeze across the line
    float crossPliancy = 1;  ///< multiplies a squeeze along it
};

/// Even skin, away from a face or on something that is not one.
SkinGrain grainAt(const FaceFrame& face, QVector3D point, QVector3D normal);

} // namespace furrow
