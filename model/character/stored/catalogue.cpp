#include "model/character/stored/catalogue.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"

namespace furrow {
namespace {

std::vector<SettingSpec>& registry() {
    static std::vector<SettingSpec> specs;
    return specs;
}

template <class T>
Setting<T> declare(SettingSpec spec) {
    spec.index = registry().size();
    registry().push_back(std::move(spec));
    return {registry().back().index};
}

Setting<bool> toggle(const QString& key, const QString& label, bool on, const QString& help) {
    return declare<bool>({key, label, help, on});
}

Setting<float> number(const QString& key, const QString& label, float fallback,
                      const NumberRange& range, const QString& help) {
    return declare<float>({key, label, help, fallback, range});
}

Setting<Colour> colour(const QString& key, const QString& label, Colour fallback,
                       const QString& help) {
    return declare<Colour>({key, label, help, fallback});
}

/// The options are in the enum's order, and the first is the default.
template <class Enum>
Setting<Enum> choice(const QString& key, const QString& label,
                     const std::vector<ChoiceOption>& options, const QString& help) {
    return declare<Enum>({key, label, help, Choice(), {}, options});
}

Setting<SizeLimit> sizeLimit(const QString& key, const QString& label, const QString& help) {
    std::vector<ChoiceOption> options{{"own", "Their own size"}};
    for (int side = 4096; side >= 64; side /= 2) {
        options.push_back({QString::number(side), QString("Up to %1").arg(side)});
    }
    return choice<SizeLimit>(key, label, options, help);
}

struct LightDefaults {
    bool enabled;
    float intensity, azimuth, elevation, size, temperature;
};

setting::LightSettings light(int ordinal, const LightDefaults& is) {
    const QString name = QString::number(ordinal);
    const QString group = "light" + name;
    return {
        toggle(group + ".enabled", "Light " + name, is.enabled, "Switches the light on."),
        number(group + ".intensity", "Intensity", is.intensity, {0, 20},
               "At 1, white that faces the light is white."),
        number(group + ".azimuth", "Azimuth", is.azimuth, {-180, 180, 0, "°"},
               "Where it stands: 0 is in front, 90 on the character's left."),
        number(group + ".elevation", "Elevation", is.elevation, {-90, 90, 0, "°"},
               "How high it stands."),
        number(group + ".size", "Size", is.size, {0.5F, 60, 1, "°"},
               "How wide it looks from the head. A large light has soft shadows and broad "
               "highlights."),
        number(group + ".temperature", "Temperature", is.temperature, {1700, 15000, 0, "K"},
               "Its colour as a glowing body; 6500 is white."),
        colour(group + ".colour", "Colour", {1, 1, 1}, "A filter in front of it."),
    };
}

} // namespace

const std::vector<SettingSpec>& allSettings() {
    return registry();
}

namespace setting {

const Setting<Colour> skinTint =
    colour("skin.tint", "Tint", {1, 1, 1}, "Multiplies the skin's colour.");
const Setting<Colour> skinTone =
    colour("skin.tone", "Tone", {0.44F, 0.25F, 0.16F},
           "The average colour to take the skin to, whatever its map.");
const Setting<float> skinToneAmount =
    number("skin.tone_amount", "Tone amount", 0, {0, 1},
           "How far the skin goes from its own colour to the tone.");
const Setting<float> skinGloss = number("skin.gloss", "Gloss", mainGloss, {0, 1, 3},
                                        "How tight the highlights are, the opposite of roughness: "
                                        "0.28 is dry and 0.45 oily. Painted gloss moves with it.");
const Setting<float> skinBumpDepth =
    number("skin.bump_depth", "Bump depth", 5, {0, 30, 1, "mm"},
           "The height from black to white in the skin's bump map.");

const Setting<bool> wrinklesEnabled =
    toggle("wrinkles.enabled", "Wrinkles", true, "Shows the dynamic wrinkles.");
const Setting<float> wrinklesStrength = number("wrinkles.strength", "Strength", 1, {0, 3, 2, "×"},
                                               "Multiplies the slopes of all wrinkle layers.");
const Setting<float> wrinklesFadeDistance = number(
    "wrinkles.fade_distance", "Gone at", 30, {0.2F, 100, 1, "m"},
    "The distance from the camera at which wrinkles are gone. They start to fade halfway there.");
const Setting<bool> wrinklesDisplace =
    toggle("wrinkles.displace", "True displacement", false,
           "Subdivides the wrinkled skin and moves it by the layers' height, for silhouettes and "
           "shadows in close-up.");
const Setting<float> wrinklesEdgeLength =
    number("wrinkles.edge_length", "Edge length", 0.8F, {0.3F, 8, 1, "mm"},
           "How finely displaced skin is subdivided.");

const Setting<float> autoWrinkleAge =
    number("auto_wrinkle.age", "Age", 45, {15, 90, 0, "years"},
           "Older skin folds under less strain, into longer, deeper and more broken creases.");
const Setting<float> autoWrinkleDepth = number("auto_wrinkle.depth", "Depth", 1, {0.1F, 3, 2, "×"},
                                               "Multiplies the depth of generated creases.");
const Setting<float> autoWrinkleSpacing =
    number("auto_wrinkle.spacing", "Spacing", 1, {0.5F, 2, 2, "×"},
           "Multiplies the distance between generated creases: about 8 mm on the forehead and 3 mm "
           "by the eyes.");
const Setting<float> autoWrinkleSeed = number("auto_wrinkle.seed", "Seed", 1, {0, 999, 0},
                                              "Each number gives other creases in the same zones.");

const Setting<bool> flushEnabled =
    toggle("flush.enabled", "Facial colour", true,
           "Lets zones redden or pale the skin as their weights rise.");
const Setting<float> flushStrength = number("flush.strength", "Strength", 1, {0, 3, 2, "×"},
                                            "Multiplies all zones' redness and pallor.");

const Setting<bool> specularEnabled =
    toggle("specular.enabled", "Specular", true, "Shows light reflected at the surface.");
const Setting<SpecularModel> specularModel = choice<SpecularModel>(
    "specular.model", "Model", {{"two_lobe", "Two lobes"}, {"kelemen", "Kelemen/Szirmay-Kalos"}},
    "A broad and a tight lobe, or Kelemen and Szirmay-Kalos's single one.");
const Setting<float> specularStrength =
    number("specular.strength", "Strength", 1.3F, {0, 3, 2, "×"},
           "Multiplies the 2.8% that skin reflects head-on.");
const Setting<float> specularSecondLobe =
    number("specular.second_lobe", "Tight lobe", 0.15F, {0, 1},
           "The share of the second lobe, which has twice the gloss.");
const Setting<float> specularCavity =
    number("specular.cavity", "Cavity", 0.7F, {0, 1},
           "How much pores and creases darken the skin and dim reflections that are seen head-on.");
const Setting<bool> specularAntialiasing =
    toggle("specular.antialiasing", "Distance roughens", true,
           "Turns bumps and curves smaller than a pixel into lower gloss, so that skin neither "
           "sparkles nor looks sweaty from afar.");

const Setting<bool> microEnabled = toggle("micro.enabled", "Microstructure", true,
                                          "Adds tiled ripples and pores finer than any map.");
const Setting<float> microStrength =
    number("micro.strength", "Strength", 1, {0, 3, 2, "×"}, "How steep the ripples and pores are.");
const Setting<float> microSize = number("micro.size", "Pore spacing", 0.9F, {0.3F, 3, 2, "mm"},
                                        "The distance between pores; the ripples scale with it.");

const Setting<bool> scatteringEnabled =
    toggle("scattering.enabled", "Scattering", true, "Spreads diffuse light under the skin.");
const Setting<ProfileKind> scatteringProfile =
    choice<ProfileKind>("scattering.profile", "Profile",
                        {{"near_far", "Near and far"}, {"six_gaussian", "Six Gaussians"}},
                        "The two Gaussians set below, or d'Eon and Luebke's fit to measured skin.");
const Setting<float> scatteringStrength =
    number("scattering.strength", "Strength", 1, {0, 1},
           "The share of diffuse light that is spread. Multiplies the painted strength.");
const Setting<float> scatteringFarRadius =
    number("scattering.far_radius", "Far radius", 1.9F, {0.1F, 10, 2, "mm"},
           "The standard deviation of the wide Gaussian.");
const Setting<Colour> scatteringFarColour =
    colour("scattering.far_colour", "Far colour", {1, 0.42F, 0.28F},
           "The share of the radii that red, green and blue reach.");
const Setting<float> scatteringNearRadius =
    number("scattering.near_radius", "Near radius", 0.3F, {0.02F, 2, 2, "mm"},
           "The standard deviation of the narrow Gaussian, which keeps pores crisp.");
const Setting<Colour> scatteringNearColour =
    colour("scattering.near_colour", "Near share", {0.45F, 0.62F, 0.7F},
           "How much of red, green and blue stays in the narrow Gaussian.");
const Setting<Texturing> scatteringTexturing =
    choice<Texturing>("scattering.texturing", "Scatter",
                      {{"before", "Before texturing"}, {"around", "Around texturing"}},
                      "Before keeps a scanned map sharp. Around spreads half of the colour too, "
                      "which suits painted maps.");
const Setting<bool> scatteringFollowsSurface = toggle(
    "scattering.follow_surface", "Follow surface", true,
    "Measures along the skin, so that light does not jump from the nose to the cheek behind it.");
const Setting<bool> scatteringJitter =
    toggle("scattering.jitter", "Hybrid jitter", true,
           "Turns the nearer samples at random, which hides the cross shape of a separable blur.");

const Setting<bool> transmittanceEnabled =
    toggle("transmittance.enabled", "Transmittance", true, "Lets light through ears and nostrils.");
const Setting<Colour> transmittanceColour =
    colour("transmittance.colour", "Colour", {0.9F, 0.17F, 0.08F},
           "The light that thin skin lets through.");
const Setting<float> transmittanceScale =
    number("transmittance.scale", "Scale", 7, {0.5F, 30, 1, "mm"},
           "The thickness at which the light has fallen to 37%.");
const Setting<float> transmittanceMinThickness =
    number("transmittance.min_thickness", "Least thickness", 3.5F, {0, 10, 1, "mm"},
           "Anything thinner counts as this, which keeps edges from flaring.");
const Setting<float> transmittanceBlur = number("transmittance.blur", "Blur", 3, {0, 10, 1, "mm"},
                                                "How far light spreads on its way through.");
const Setting<float> transmittanceAmbient =
    number("transmittance.ambient", "Ambient", 1, {0, 3, 2, "×"},
           "How much of the environment shines through, by baked thickness.");

const Setting<bool> occlusionBaked = toggle(
    "occlusion.baked", "Baked", true, "Shades the environment's light by ray-traced occlusion.");
const Setting<bool> occlusionScreen =
    toggle("occlusion.screen", "Screen-space", true,
           "Adds occlusion that follows the pose. The darker of the two counts.");
const Setting<float> occlusionRadius = number("occlusion.radius", "Radius", 12, {1, 40, 1, "mm"},
                                              "How far screen-space occlusion looks.");
const Setting<Colour> occlusionBleed =
    colour("occlusion.bleed", "Colour bleed", {0.4F, 0.15F, 0.13F},
           "How much bounced light fills occluded skin.");
const Setting<bool> occlusionSpecular =
    toggle("occlusion.specular", "Specular", true,
           "Dims the environment's reflection at grazing angles where skin is occluded.");
const Setting<bool> occlusionBentNormals =
    toggle("occlusion.bent_normals", "Bent normals", true,
           "Takes the environment's light from the side that is open.");

const Setting<Gaze> gazeMode =
    choice<Gaze>("gaze.mode", "Eyes look",
                 {{"posed", "As posed"}, {"target", "At the target"}, {"camera", "At the camera"}},
                 "Turns the eyeballs, by up to 32 degrees from their pose. It is not exported.");

const Setting<Colour> irisColour = colour("iris.colour", "Colour", {0.075F, 0.098F, 0.088F},
                                          "The outer part of a procedural iris.");
const Setting<Colour> irisInnerColour = colour(
    "iris.inner_colour", "Inner colour", {0.1F, 0.062F, 0.028F}, "The ring around its pupil.");
const Setting<float> irisFibres =
    number("iris.fibres", "Fibres", 0.7F, {0, 1.5F}, "The contrast of its strands and hollows.");
const Setting<float> irisPupil =
    number("iris.pupil", "Pupil", 0.33F, {0.1F, 0.75F},
           "The pupil's share of the iris. At 0.33 a texture is as painted.");
const Setting<float> irisSize =
    number("iris.size", "Size", 1, {0.7F, 1.3F, 2, "×"},
           "Scales the iris that was found on the mesh or in its texture.");
const Setting<float> irisLimbus =
    number("iris.limbus", "Limbus", 0.13F, {0.02F, 0.5F},
           "How gradually the sclera clears into the cornea, as a share of the iris's radius.");

const Setting<float> scleraVeins =
    number("sclera.veins", "Veins", 0.4F, {0, 1}, "How strongly a procedural sclera's veins show.");
const Setting<float> scleraVeinRedness = number("sclera.vein_redness", "Vein redness", 0, {0, 1},
                                                "Fills the veins with blood, in a texture too.");
const Setting<float> scleraRedness =
    number("sclera.redness", "Redness", 0, {0, 1}, "Makes the whole sclera pink.");
const Setting<float> scleraWrap =
    number("sclera.wrap", "Wrap", 0.4F, {0, 1},
           "How far light reaches round into the shaded side, with no gain in energy.");

const Setting<float> eyesWetness =
    number("eyes.wetness", "Wetness", 0.4F, {0, 1},
           "Ripples the reflections on the sclera, and fills the tear line.");
const Setting<float> eyesOcclusion = number("eyes.occlusion", "Occlusion", 1, {0, 1},
                                            "How much the lids and lashes shade the eyeball.");
const Setting<bool> eyesRefraction =
    toggle("eyes.refraction", "View refraction", true, "Shows the iris through the cornea's lens.");
const Setting<bool> eyesCaustics =
    toggle("eyes.caustics", "Light refraction", true,
           "Lets the cornea gather light from the side on the far part of the iris.");
const Setting<bool> eyesReflectionOcclusion = toggle(
    "eyes.reflection_occlusion", "Lids hide reflections", true,
    "Keeps lights and the environment from being mirrored where lids or lashes are in the way.");
const Setting<bool> eyesScreenReflections =
    toggle("eyes.screen_reflections", "Reflect the face", true,
           "Mirrors the nose and the lids, as far as they are on the screen.");

const Setting<float> hairGloss = number("hair.gloss", "Gloss", 0.45F, {0, 1},
                                        "How narrow the highlights along the strands are.");
const Setting<float> hairHighlight =
    number("hair.highlight", "Highlight", 1, {0, 5, 2, "×"}, "Multiplies both highlights.");
const Setting<float> hairShift =
    number("hair.shift", "Shift", 0.1F, {-0.5F, 0.5F},
           "Moves the white highlight and the coloured one apart along the strand.");
const Setting<bool> hairShadows = toggle("hair.shadows", "Contact shadows", true,
                                         "Lets lashes, brows and hair shade the skin and eyes.");

const Setting<float> mouthWetness =
    number("mouth.wetness", "Wetness", 0.6F, {0, 1}, "The gloss of teeth, gums and tongue.");
const Setting<float> mouthDarkening = number("mouth.darkening", "Darkening", 1, {0, 3, 2, "×"},
                                             "How fast they darken with depth in the mouth.");

const Setting<float> lightingRotation =
    number("lighting.turn", "Turn", 0, {-180, 180, 0, "°"},
           "Turns all lights and the environment around the head.");
const Setting<bool> lightingShadows =
    toggle("lighting.shadows", "Shadows", true,
           "Lets the lights cast shadows, sharp at contact and softer with distance.");

const std::array<LightSettings, mostLights> lights{
    light(1, {true, 0.95F, -42, 30, 16, 6200}), light(2, {true, 0.55F, 132, 18, 14, 8000}),
    light(3, {false, 0.3F, 50, 0, 40, 6500}),   light(4, {false, 1, -140, 20, 14, 6500}),
    light(5, {false, 0.5F, 0, 75, 30, 6500}),
};

const Setting<bool> environmentEnabled =
    toggle("environment.enabled", "Environment", true, "Lights the character from all around.");
const Setting<Surroundings> environmentKind =
    choice<Surroundings>("environment.kind", "Built-in",
                         {{"studio", "Studio"}, {"overcast", "Overcast"}, {"sky", "Blue sky"}},
                         "The surroundings, unless a light probe is loaded.");
const Setting<float> environmentIntensity =
    number("environment.intensity", "Intensity", 0.2F, {0, 4, 2, "×"},
           "At 1, white lit from all sides is white on average, whatever the probe's own level.");
const Setting<float> environmentRotation =
    number("environment.turn", "Turn", 0, {-180, 180, 0, "°"}, "Turns the environment alone.");
const Setting<bool> environmentVisible =
    toggle("environment.visible", "Show behind", false,
           "Shows the environment, out of focus, in place of the backdrop.");
const Setting<Colour> environmentBackdrop =
    colour("environment.backdrop", "Backdrop", {0.03F, 0.032F, 0.036F},
           "The plain colour behind the character.");

const Setting<float> cameraExposure =
    number("camera.exposure", "Exposure", 0, {-6, 6, 2, "EV"}, "Brightens the picture, in stops.");
const Setting<ToneCurve> cameraToneCurve = choice<ToneCurve>(
    "camera.tone_curve", "Tone curve",
    {{"filmic", "Filmic"}, {"neutral", "Neutral"}, {"linear", "Linear"}},
    "Filmic has a toe and a shoulder. Neutral is the curve of glTF viewers. Linear clips.");
const Setting<float> cameraFocalLength =
    number("camera.focal_length", "Focal length", 85, {18, 300, 0, "mm"},
           "On a sensor 24 mm high. The camera moves to keep the framing.");
const Setting<bool> cameraAntialiasing =
    toggle("camera.antialiasing", "Antialiasing", true,
           "Smooths edges within a frame and from frame to frame.");

const Setting<bool> focusEnabled = toggle("focus.enabled", "Depth of field", false,
                                          "Blurs what is nearer or farther than the focus.");
const Setting<float> focusFStop =
    number("focus.f_stop", "F-stop", 8, {1.4F, 32, 1}, "Lower numbers blur more.");
const Setting<float> focusShift =
    number("focus.shift", "Focus shift", 0, {-300, 300, 0, "mm"},
           "Moves the focus away from the camera, from the clicked point or else from the eyes.");

const Setting<bool> bloomEnabled =
    toggle("bloom.enabled", "Bloom", true, "Lets bright light glow, as in a lens.");
const Setting<float> bloomStrength = number("bloom.strength", "Strength", 0.02F, {0, 0.5F, 3},
                                            "The share of all light that the lens spreads.");

const Setting<bool> grainEnabled =
    toggle("grain.enabled", "Grain", true, "Adds film grain. Linear EXR pictures get none.");
const Setting<float> grainStrength =
    number("grain.strength", "Strength", 0.15F, {0, 1}, "How coarse the film is.");

const Setting<float> rigBones = number("rig.bones", "Bones", 70, {1, 256, 0},
                                       "How many the fit uses, with those that it starts from.");
const Setting<float> rigInfluences =
    number("rig.influences", "Influences", 4, {1, 8, 0}, "The most bones on one vertex.");
const Setting<float> rigSmoothness =
    number("rig.smoothness", "Smoothness", 1, {0, 10, 1, "×"},
           "How much smooth weights and true normals count against true positions.");
const Setting<float> rigEffort =
    number("rig.effort", "Effort", 1, {0, 10, 1, "×"},
           "How long the fit goes on moving and refining bones once all are placed.");
const Setting<float> rigFrameRate =
    number("rig.frame_rate", "Frame rate", 30, {1, 240, 0, "fps"},
           "Of a PC2 cache or an OBJ sequence, which do not state theirs.");
const Setting<float> rigErrorScale =
    number("rig.error_scale", "Hottest error", 1, {0.05F, 20, 2, "mm"},
           "The error that the heat map shows in yellow.");

const Setting<StressSource> stressFrom = choice<StressSource>(
    "stress.from", "From", {{"source", "The source"}, {"scans", "The scans"}},
    "Whether the maps come from the performance, or from the scans that have become shapes.");
const Setting<StrainMeasure> stressMeasure = choice<StrainMeasure>(
    "stress.measure", "Stress",
    {{"area", "Area"}, {"edge_length", "Edge length"}, {"displacement", "Displacement"}},
    "What picks the frames, and then drives the maps. Displacement gives no compressed set.");
const Setting<StressSize> stressSize =
    choice<StressSize>("stress.size", "Size", {{"1024", "1024"}, {"2048", "2048"}},
                       "The side of each map, in texels.");

const Setting<float> markersNeutralFrame =
    number("markers.neutral_frame", "Neutral frame", 0, {0, 10000, 0},
           "The frame of the marker file in which the face is at rest, counted from 0.");
const Setting<float> markersLongestGap =
    number("markers.longest_gap", "Longest gap", 0.3F, {0, 2, 2, "s"},
           "A gap up to this long is bridged by a curve. In a longer one the marker follows its "
           "neighbours.");

const Setting<FrameSize> projectionSize = choice<FrameSize>(
    "projection.size", "Size", {{"512", "512"}, {"1024", "1024"}, {"2048", "2048"}},
    "The side of each projected frame, in texels.");
const Setting<float> projectionMarkerSize =
    number("projection.marker_size", "Marker size", 6, {0, 20, 1, "mm"},
           "The width of the spot that is painted out at each marker bone. At 0 the markers stay.");

const Setting<bool> colourEnabled =
    toggle("colour.enabled", "Animated colour", true,
           "Shows a clip's compressed frames in place of the albedo map.");
const Setting<float> colourComponents =
    number("colour.components", "Components", 15, {1, 95, 0},
           "How many each texel keeps besides the mean. With painted importance, the same size is "
           "spent where it brings most.");
const Setting<float> colourBudget = number("colour.budget", "Budget", 0, {0, 200, 1, "MB"},
                                           "The size of the atlas and the weights together, spent "
                                           "where it brings most. At 0, Components sets the size.");

const Setting<Choice> exportTarget = choice<Choice>("export.target", "Target",
                                                    {{"gltf", "glTF"},
                                                     {"fbx", "FBX"},
                                                     {"three", "three.js"},
                                                     {"godot", "Godot 4"},
                                                     {"unity", "Unity HDRP"},
                                                     {"unreal", "Unreal Engine 5"}},
                                                    "What the export is for.");
const Setting<TextureFormat> exportFormat = choice<TextureFormat>(
    "export.format", "Format",
    {{"png", "PNG, 8 bits"},
     {"png16", "PNG, 16 bits"},
     {"tga", "TGA"},
     {"exr", "EXR"},
     {"dds", "DDS, compressed"}},
    "Of the texture files. DDS takes a quarter to an eighth of the GPU memory.");
const Setting<NormalConvention> exportNormals = choice<NormalConvention>(
    "export.normals", "Normals",
    {{"green_up", "Green up (OpenGL)"}, {"green_down", "Green down (DirectX)"}},
    "For glTF and FBX. An engine's export always has that engine's convention.");
const Setting<SizeLimit> exportMapSize =
    sizeLimit("export.map_size", "Maps",
              "The longest side of albedo, normal and other material maps, in texels.");
const Setting<SizeLimit> exportWrinkleSize =
    sizeLimit("export.wrinkle_size", "Wrinkles", "The longest side of wrinkle maps, in texels.");
const Setting<SizeLimit> exportMaskSize =
    sizeLimit("export.mask_size", "Masks",
              "The longest side of zone masks, in texels. They are smooth, so they can be small.");
const Setting<float> exportMostMasks =
    number("export.most_masks", "Most masks", 64, {1, 64, 0},
           "For each UV tile. Beyond this, the zones that move most alike share a mask.");
const Setting<bool> exportOneLayer = toggle("export.one_layer", "Merge the layers", false,
                                            "Makes one wrinkle map of all layers. Where their "
                                            "zones overlap, the wrinkles then show together.");
const Setting<bool> exportTints =
    toggle("export.tints", "Wrinkle colour and occlusion", true,
           "Writes the layers' colour and occlusion maps, where they have any.");
const Setting<bool> exportClips =
    toggle("export.clips", "Clips", true, "Writes the timeline's clips.");

} // namespace setting
const SettingSpec& settingNamed(const QString& key) {
    QStringList keys;
    for (const SettingSpec& spec : allSettings()) {
        if (spec.key == key) {
            return spec;
        }
        keys.append(spec.key);
    }
    throw Error(unknownNameMessage("setting", key, keys));
}

} // namespace furrow
