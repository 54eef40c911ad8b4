// Handles to the settings. catalogue.cpp says what each one is.
#pragma once

#include "model/character/stored/driver.h"
#include "model/character/stored/settings.h"

#include <array>

namespace furrow {

enum class SpecularModel { TwoLobe, Kelemen };
enum class ProfileKind { NearFar, SixGaussian };
enum class Texturing { AfterScattering, AroundScattering };
enum class Surroundings { Studio, Overcast, Sky };
enum class Gaze { Posed, Target, Camera };
enum class ToneCurve { Filmic, Neutral, Linear };

enum class TextureFormat { Png, Png16, Tga, Exr, Dds };
enum class NormalConvention { GreenUp, GreenDown };
enum class SizeLimit { None, To4096, To2048, To1024, To512, To256, To128, To64 };

enum class StressSource { Performance, Scans };
enum class StressSize { Of1024, Of2048 };
enum class FrameSize { Of512, Of1024, Of2048 };

inline int sideOf(FrameSize size) {
    return 512 << int(size);
}

inline constexpr std::size_t mostLights = 5;

/// The gloss of most of the face: 86 of 255 in the Digital Ira course's table.
inline constexpr float mainGloss = 0.337F;

namespace setting {

extern const Setting<Colour> skinTint, skinTone;
extern const Setting<float> skinToneAmount, skinGloss, skinBumpDepth;

extern const Setting<bool> wrinklesEnabled, wrinklesDisplace;
extern const Setting<float> wrinklesStrength, wrinklesEdgeLength, wrinklesFadeDistance;
extern const Setting<float> autoWrinkleAge, autoWrinkleDepth, autoWrinkleSpacing, autoWrinkleSeed;

extern const Setting<bool> flushEnabled;
extern const Setting<float> flushStrength;

extern const Setting<bool> specularEnabled, specularAntialiasing;
extern const Setting<SpecularModel> specularModel;
extern const Setting<float> specularStrength, specularSecondLobe, specularCavity;

extern const Setting<bool> microEnabled;
extern const Setting<float> microStrength, microSize;

extern const Setting<bool> scatteringEnabled, scatteringFollowsSurface, scatteringJitter;
extern const Setting<ProfileKind> scatteringProfile;
extern const Setting<float> scatteringStrength, scatteringFarRadius, scatteringNearRadius;
extern const Setting<Colour> scatteringFarColour, scatteringNearColour;
extern const Setting<Texturing> scatteringTexturing;

extern const Setting<bool> transmittanceEnabled;
extern const Setting<Colour> transmittanceColour;
extern const Setting<float> transmittanceScale, transmittanceMinThickness, transmittanceBlur,
    transmittanceAmbient;

extern const Setting<bool> occlusionBaked, occlusionScreen, occlusionSpecular, occlusionBentNormals;
extern const Setting<float> occlusionRadius;
extern const Setting<Colour> occlusionBleed;

extern const Setting<Gaze> gazeMode;
extern const Setting<Colour> irisColour, irisInnerColour;
extern const Setting<float> irisFibres, irisPupil, irisSize, irisLimbus;
extern const Setting<float> scleraVeins, scleraVeinRedness, scleraRedness, scleraWrap;
extern const Setting<float> eyesWetness, eyesOcclusion;
extern const Setting<bool> eyesRefraction, eyesCaustics, eyesReflectionOcclusion,
    eyesScreenReflections;

extern const Setting<float> hairGloss, hairHighlight, hairShift;
extern const Setting<bool> hairShadows;
extern const Setting<float> mouthWetness, mouthDarkening;

extern const Setting<float> lightingRotation;
extern const Setting<bool> lightingShadows;

struct LightSettings {
    Setting<bool> enabled;
    Setting<float> intensity, azimuth, elevation, size, temperature;
    Setting<Colour> colour;
};
extern const std::array<LightSettings, mostLights> lights;

extern const Setting<bool> environmentEnabled, environmentVisible;
extern const Setting<Surroundings> environmentKind;
extern const Setting<float> environmentIntensity, environmentRotation;
extern const Setting<Colour> environmentBackdrop;

extern const Setting<float> cameraExposure, cameraFocalLength;
extern const Setting<ToneCurve> cameraToneCurve;
extern const Setting<bool> cameraAntialiasing;

extern const Setting<bool> focusEnabled;
extern const Setting<float> focusFStop, focusShift;

extern const Setting<bool> bloomEnabled, grainEnabled;
extern const Setting<float> bloomStrength, grainStrength;

extern const Setting<float> rigBones, rigInfluences, rigSmoothness, rigEffort, rigFrameRate,
    rigErrorScale;
extern const Setting<StressSource> stressFrom;
extern const Setting<StrainMeasure> stressMeasure;
extern const Setting<StressSize> stressSize;

extern const Setting<float> markersNeutralFrame, markersLongestGap;
extern const Setting<FrameSize> projectionSize;
extern const Setting<float> projectionMarkerSize;
extern const Setting<bool> colourEnabled;
extern const Setting<float> colourComponents, colourBudget;

extern const Setting<Choice> exportTarget;
extern const Setting<TextureFormat> exportFormat;
extern const Setting<NormalConvention> exportNormals;
extern const Setting<SizeLimit> exportMapSize, exportWrinkleSize, exportMaskSize;
extern const Setting<float> exportMostMasks;
extern const Setting<bool> exportOneLayer, exportTints, exportClips;

} // namespace setting
} // namespace furrow
