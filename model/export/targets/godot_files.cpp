#include "model/base/core/phrase.h"
#include "model/export/content/description.h"
#include "model/export/targets/engine_files.h"

namespace furrow {
namespace {

QString godotString(QString text) {
    return '"' + text.replace('\\', "\\\\").replace('"', "\\\"") + '"';
}

/// The textures are resources of the scene, so that a game that uses it takes them along.
QByteArray godotScene(const ExportContent& content) {
    QString resources;
    int count = 0;
    const auto resource = [&](const char* type, const QString& path) {
        const QString id = QString::number(++count);
        resources +=
            phrase("[ext_resource type=\"%1\" path=%2 id=\"%3\"]\n", type, godotString(path), id);
        return phrase("ExtResource(\"%1\")", id);
    };
    const QString script = resource("Script", "furrow_face.gd");
    const QString model = resource("PackedScene", content.modelName());
    const QString description = resource("JSON", content.name + descriptionSuffix);
    QStringList pictures;
    for (const ExportTexture& texture : content.textures) {
        if (texture.hasFile) {
            pictures.append(godotString(texture.fileName) + ": " +
                            resource("Texture2D", texture.fileName));
        }
    }
    return phrase("[gd_scene load_steps=%1 format=3]\n\n%2\n"
                  "[node name=\"%3\" type=\"Node3D\"]\nscript = %4\ndescription = %5\npictures = "
                  "{\n%6\n}\n\n"
                  "[node name=\"Model\" parent=\".\" instance=%7]\n",
                  QString::number(count + 1), resources, assetIdentifier(content), script,
                  description, pictures.join(",\n"), model)
        .toUtf8();
}

/// Left to itself, Godot would bleed colour under zero alpha, which ruins packed masks, and
/// compress what it finds on a mesh.
QByteArray godotTextureImport(const ExportTexture& texture) {
    return phrase("[remap]\n\nimporter=\"texture\"\ntype=\"CompressedTexture2D\"\n\n[params]\n\n"
                  "compress/mode=0\ncompress/normal_map=2\nmipmaps/generate=%1\nprocess/"
                  "fix_alpha_border=false\ndetect_3d/compress_to=0\n",
                  texture.layout.hasMips ? "true" : "false")
        .toUtf8();
}

std::vector<PlannedFile> godotFiles(ExportContent& content) {
    std::vector<PlannedFile> files = runtimeFiles("godot", {});

    files.push_back({content.name + ".tscn", "Scene",
                     [](const ExportParts& parts) { return godotScene(parts.content); },
                     Upkeep::Kept});
    for (const ExportTexture& texture : content.textures) {
        if (texture.hasFile &&
            content.options.fileFormat != TextureFormat::Dds) { // which is not imported
            files.push_back(
                {texture.fileName + ".import", "Import settings",
                 [text = godotTextureImport(texture)](const ExportParts&) { return text; },
                 Upkeep::Kept});
        }
    }
    return files;
}

const Registered<ExportTarget> godotTarget({.key = "godot",
                                            .hasRuntime = true,
                                            .stacksPictures = true,
                                            .wantsSpecularFile = true,
                                            .green = GreenAxis::Up,
                                            .files = godotFiles});

} // namespace

} // namespace furrow
