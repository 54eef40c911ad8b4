#include "model/export/content/export_content.h"

#include "model/authoring/eyes/eye_map.h"
#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"
#include "model/export/content/engine_rig.h"
#include "model/export/content/engine_zones.h"
#include "model/export/content/export_materials.h"
#include "model/export/content/playable_export.h"
#include "model/export/content/wrinkle_textures.h"
#include "model/export/textures/texture_file.h"

namespace furrow {
namespace {

/// What the character holds and the export does not.
QStringList omissions(const Character& character, const ExportOptions& options) {
    QStringList warnings;
    if (std::ranges::any_of(character.shapes,
                            [](const Shape& shape) { return !shape.inBetweens.empty(); })) {
        warnings.append("The shapes' in-betweens are not exported.");
    }
    if (character.defaultPose != Pose()) {
        warnings.append("It is exported in its bind pose with all shapes off, and not in the pose "
                        "that its file showed.");
    }
    for (const Clip& clip : character.clips) {
        if (options.writesClips && !clip.shears.empty()) {
            warnings.append(
                phrase("The clip \"%1\" shears bones, which engines cannot. They are only scaled.",
                       clip.name));
        }
    }
    for (const Clip& clip : playedClips(character)) {
        if (!clip.stretches.empty()) {
            warnings.append(
                phrase("The .fplay file has \"%1\" without the scale of its bones.", clip.name));
        }
    }
    for (const Part& part : character.parts) {
        const bool isPlaced = std::ranges::any_of(part.textures, [](const Texture& texture) {
            return texture.use.placement.uvSet != 0 ||
                   texture.use.placement.fromUv() != TexturePlacement().fromUv();
        });
        const bool hasOwnShader = options.isForEngine() && !options.target->playsCapture &&
                                  (!options.usesGlb() || part.role == PartRole::Skin);
        if (hasOwnShader &&
            (isPlaced || part.finish.showsVertexColours || !part.finish.emission.isNull())) {
            warnings.append(
                phrase("The material that the script makes for %1 leaves out its emission, vertex "
                       "colours, texture transforms and further UV sets.",
                       part.name));
        }
    }
    return warnings;
}

/// What the target makes of the settings, and what it cannot show.
QStringList targetWarnings(const Character& character, const ExportOptions& options) {
    QStringList warnings;
    const QString target = options.target->label();
    if (character.settings[setting::exportFormat] != options.fileFormat) {
        warnings.append(
            options.gpuFormat == TextureFormat::Dds
                ? phrase("%1 compresses textures itself. They are written as PNG, and the script "
                         "asks for the block formats.",
                         target)
                : phrase("%1 does not take that format well, so the textures are written as PNG of "
                         "eight bits.",
                         target));
    }
    if (character.settings[setting::wrinklesDisplace]) {
        warnings.append("True displacement is not exported: the wrinkles arrive as slopes.");
    }
    if (!character.settings[setting::wrinklesEnabled] && !character.zones.empty()) {
        warnings.append("Wrinkles are switched off in Skin. They are exported, and start off in "
                        "the engine too.");
    }
    if (const std::size_t most = mostInfluences(character.mesh());
        options.target->mostInfluences > 0 && most > options.target->mostInfluences) {
        warnings.append(phrase("Some vertices follow %1 bones, and %2 keeps the strongest %3.",
                               most, target, options.target->mostInfluences));
    }
    if (!options.target->playsCapture && !playedClips(character).empty()) {
        warnings.append(
            "The animated colour and the motion graph are in the .fplay file and the description. "
            "Only the three.js runtime plays them.");
    }
    for (const Clip& clip : character.clips) {
        if (!clip.colour.frames.isEmpty() && !clip.colour.weights && !clip.capture) {
            warnings.append(
                phrase("The texture frames of \"%1\" are left out. Compress them in Textures.",
                       clip.name));
        }
    }
    return warnings;
}

} // namespace

std::size_t ExportContent::add(ExportTexture texture) {
    // Files are named by number, never by the artist's names, so that none can clash.
    const auto number = std::ranges::count(textures, texture.kind, &ExportTexture::kind);
    texture.fileName = phrase("%1_%2_%3.%4", name, keyOf(textureKinds, texture.kind),
                              QString::number(number), extensionOf(options.fileFormat));
    const bool isStandard = texture.kind <= TextureKind::Specular;
    texture.isInGlb =
        options.usesGlb() && (isStandard || (texture.isOfWrinkles() && !options.isForEngine()));
    // A GLB holds only PNG and green-up normals, and Godot does not read its specular maps.
    texture.hasFile = !texture.isInGlb || !isStandard || options.fileFormat != TextureFormat::Png ||
                      (texture.kind == TextureKind::Normal && options.green == GreenAxis::Down) ||
                      (texture.kind == TextureKind::Specular && options.target->wantsSpecularFile);
    textures.push_back(std::move(texture));
    return textures.size() - 1;
}

ExportContent exportContent(const Character& character, const QString& name, Progress& progress) {
    progress.report(0);
    ExportContent content{ExportOptions(character.settings), safeFileName(name),
                          withPaintedEyes(character)};
    const ExportOptions& options = content.options;
    content.warnings = targetWarnings(character, options) + omissions(character, options);
    content.played = playedClips(character);

    std::erase_if(content.character.clips, [](const Clip& clip) { return bool(clip.capture); });
    for (const Clip& clip : character.clips) {
        if (clip.capture && options.writesClips && clip.id != character.rig.source.clip) {
            content.warnings.append(
                phrase("The tracked clip \"%1\" is left out. Fit bones to it in Rig.", clip.name));
        }
    }
    finishZones(content.character);
    if (options.isForEngine()) {
        content.warnings +=
            bakeVertexDrivers(content.character, options.target->vertexZones, progress);
    }
    if (!options.writesClips || (character.shapes.empty() && character.bones.empty())) {
        content.character.clips.clear();
    }
    if (options.target->bakesZoneCurves) {
        giveOneRoot(content.character);
        addPoseClip(content.character, putClipsOnOneRate(content.character));
    }
    bindEveryVertex(content.character);
    progress.report(0.8);
    addMaterials(content);
    addWrinkleTextures(content);
    return content;
}

} // namespace furrow
