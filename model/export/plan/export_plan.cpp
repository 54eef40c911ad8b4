#include "model/export/plan/export_plan.h"

#include "model/base/core/phrase.h"

#include "model/export/content/description.h"
#include "model/export/content/playable_export.h"
#include "model/export/fbx/fbx_scene.h"
#include "model/export/gltf/glb.h"
#include "model/export/textures/texture_file.h"

#include <numeric>

namespace furrow {
namespace {

/// Engines take a few of the sixteen for shadows, probes and tables.
constexpr int samplersOfTheEngine = 4;

/// Vertices, triangles, and the shapes as engines that skip unmoved vertices keep them.
qint64 meshBytes(const Character& character) {
    const qint64 vertexBytes = character.bones.empty() ? 48 : 72;
    qint64 total = std::ssize(character.surface->vertices()) * vertexBytes +
                   std::ssize(character.surface->triangles()) * 12;
    for (const Shape& shape : character.shapes) {
        total += std::ssize(*shape.offsets) * 28;
    }
    return total;
}

int samplersOf(const ExportContent& content, const ExportMaterial& material) {
    const Character& character = content.character;
    const auto count = [&](const auto& places) {
        std::set<std::size_t> textures;
        for (const auto& place : places) {
            if (place.tile == character.tileOf(material.patch) &&
                character.parts[material.patch.part].role == PartRole::Skin) {
                textures.insert(place.texture);
            }
        }
        return content.options.target->stacksPictures ? int(!textures.empty())
                                                      : int(textures.size());
    };
    const bool plays = content.playedBasis() && content.options.target->playsCapture &&
                       character.tileOf(material.patch) == character.colour.tile &&
                       character.parts[material.patch.part].role == PartRole::Skin;
    const int textures = (plays ? 2 : 0) + int(material.maps.size()) + count(content.slopes) +
                         count(content.tints) + count(content.masks);
    return content.options.target->sharesSampler ? std::min(textures, 1) : textures;
}

void addTextureFiles(ExportPlan& plan) {
    const ExportContent& content = plan.content;
    for (std::size_t index = 0; index < content.textures.size(); ++index) {
        const ExportTexture& texture = content.textures[index];
        const TextureFormat format = content.options.gpuFormat;
        const qint64 bytes = gpuBytes(texture.layout, format);
        plan.wrinkleBytes += texture.isOfWrinkles() ? bytes : 0;
        if (!texture.hasFile) {
            plan.files.front().gpuBytes += bytes;
            continue;
        }
        plan.files.push_back(
            {texture.fileName,
             phrase("%1, %2×%3 %4", textureKinds[std::size_t(texture.kind)].label,
                    QString::number(texture.layout.size.width()),
                    QString::number(texture.layout.size.height()),
                    gpuFormatName(texture.layout, format)),
             [index](const ExportParts& parts) { return parts.textures[index].file; },
             Upkeep::Guarded, bytes});
    }
}

} // namespace

QString ExportPlan::descriptionName() const {
    return content.name + descriptionSuffix;
}

std::vector<PlannedFile> ExportPlan::allFiles() const {
    std::vector<PlannedFile> all = files;
    all.insert(all.begin() + 1,
               {descriptionName(),
                phrase("Description, %1, %2", counted(content.character.layers.size(), "layer"),
                       counted(content.character.zones.size(), "zone"))});
    return all;
}

qint64 ExportPlan::gpuBytes() const {
    return std::transform_reduce(files.begin(), files.end(), qint64(0), std::plus(),
                                 [](const PlannedFile& file) { return file.gpuBytes; });
}

ExportPlan planExport(const Character& character, const QString& name, Progress& progress) {
    ExportPlan plan{exportContent(character, name, progress)};
    ExportContent& content = plan.content;
    const Character& exported = content.character;
    plan.files.push_back(
        {content.modelName(),
         phrase("Mesh, %1, %2, %3", counted(exported.shapes.size(), "shape"),
                counted(exported.bones.size(), "bone"), counted(exported.clips.size(), "clip")),
         [](const ExportParts& parts) { return parts.model; }, Upkeep::Guarded,
         meshBytes(exported)});
    addTextureFiles(plan);
    if (!content.played.empty()) {
        plan.files.push_back(playableFile(content));
    }
    std::ranges::move(content.options.target->files(content), std::back_inserter(plan.files));

    for (const ExportMaterial& material : content.materials) {
        plan.samplers = std::max(plan.samplers, samplersOf(content, material));
    }
    if (plan.samplers > mostSamplers - samplersOfTheEngine) {
        content.warnings.append(phrase("The skin samples %1 textures. Smaller GPUs give a shader "
                                       "%2, shadows included: stack the masks in a "
                                       "texture array, lower Most masks, or merge the layers.",
                                       plan.samplers, mostSamplers));
    }
    progress.report(1);
    return plan;
}

void checkFolder(const ExportPlan& plan, const QString& folder) {
    const ExportFolder there(folder, plan.descriptionName());
    for (const PlannedFile& file : plan.allFiles()) {
        there.checkFree(file.name, file.upkeep);
    }
}

QByteArray encodeModel(const ExportContent& content, const EncodedTextures& textures,
                       const QJsonObject& description, Progress& progress) {
    return content.options.usesGlb() ? encodeGlb(content, textures, description, progress)
                                     : encodeFbx(content, progress);
}

ExportFolder::Report writeExport(const ExportPlan& plan, const QString& folder,
                                 Progress& progress) {
    const ExportContent& content = plan.content;
    progress.report(0);
    Progress ofTextures(progress, 0, 0.7);
    const EncodedTextures textures = encodeTextures(content, ofTextures);

    Progress ofModel(progress, 0.7, 0.25);
    const QJsonObject description = describeExport(content, textures);
    const QByteArray model = encodeModel(content, textures, description, ofModel);

    std::vector<MadeFile> made;
    made.reserve(plan.files.size());
    for (const PlannedFile& file : plan.files) {
        made.push_back(
            {file.name, file.make({content, textures, model, description}), file.upkeep});
    }
    progress.report(0.95);
    ExportFolder::Report report =
        ExportFolder(folder, plan.descriptionName()).write(description, made);
    report.warnings = content.warnings + report.warnings;
    return report;
}

ExportFolder::Report exportCharacter(const Character& character, const QString& folder,
                                     const QString& name, Progress& progress) {
    Progress ofPlan(progress, 0, 0.1);
    Progress ofWriting(progress, 0.1, 0.9);
    return writeExport(planExport(character, name, ofPlan), folder, ofWriting);
}

} // namespace furrow
