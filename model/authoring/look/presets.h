// Named sets of settings: skins and light rigs, built in or the artist's own.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// All of a character that is only how it is shown.
struct Look {
    Settings settings;
    Texture probe;

    static Look of(const Character& character) { return {character.settings, character.probe}; }
    void applyTo(Character& character) const {
        character.settings = settings;
        character.probe = probe;
    }
};

enum class PresetKind { Skin, Lights, Camera, Eyes, Export };

struct Preset {
    QString name;
    PresetKind kind = PresetKind::Skin;
    std::map<QString, SettingValue> values; ///< by key; other settings stay as they are
    bool operator==(const Preset&) const = default;
};

const std::vector<Preset>& builtInPresets();

/// A built-in preset by name, in any letter case, or else a preset file.
Preset findPreset(const QString& nameOrPath);

/// A light rig also takes away a loaded probe, if it chooses built-in surroundings.
void applyPreset(Character& character, const Preset& preset);

/// All present values of one kind.
Preset capturePreset(const Character& character, PresetKind kind, const QString& name);

inline constexpr const char* presetExtension = "furrow-preset";
void writePreset(const Preset& preset, const QString& path);
Preset readPreset(const QString& path);

/// A row of the Digital Ira course's gloss table.
struct GlossRegion {
    const char* name;
    int gloss; ///< of 255
};

inline constexpr std::array<GlossRegion, 11> glossRegions{{
    {"Main", 86},
    {"Lips", 124},
    {"Upper lip", 76},
    {"Nose", 96},
    {"Ear", 61},
    {"Ear, near the hole", 108},
    {"Above the eye", 100},
    {"Below the eye", 115},
    {"Upper lid", 113},
    {"Lower lid", 164},
    {"Caruncle", 255},
}};

} // namespace furrow
