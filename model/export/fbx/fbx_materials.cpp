#include "model/export/fbx/fbx_parts.h"

#include <QFileInfo>
#include <QtMath>

namespace furrow {
namespace {

/// FBX counts from the bottom left, and cannot mirror a picture at its edges.
void addPlacement(FbxRecords& out, const TexturePlacement& placement) {
    out.property("UVSet", "KString", "", "", fbxUvSetName(placement.uvSet));
    if (placement.isPlain()) {
        return;
    }
    const QPointF origin = placement.fromUv().map(QPointF());
    out.property("Translation", "Vector", "", "A", origin.x(), 1 - origin.y(), 0.0);
    out.property("Rotation", "Vector", "", "A", 0.0, 0.0,
                 double(qRadiansToDegrees(placement.rotation)));
    out.property("Scaling", "Vector", "", "A", double(placement.scale.x()),
                 double(placement.scale.y()), 1.0);
    out.property("WrapModeU", "enum", "", "", int(placement.wraps[0] == TextureWrap::Clamp));
    out.property("WrapModeV", "enum", "", "", int(placement.wraps[1] == TextureWrap::Clamp));
}

FbxId addFbxTexture(FbxDocument& fbx, const ExportTexture& source) {
    const QString& file = source.fileName;
    const QString name = QFileInfo(file).completeBaseName();
    const FbxId video = fbx.add({"Video", "Video", "Clip"}, name, [&](FbxRecords& out) {
        out.add("Type", "Clip");
        out.nest("Properties70", [&] { out.property("Path", "KString", "XRefUrl", "", file); });
        out.add("UseMipMap", 0);
        out.add("Filename", file);
        out.add("RelativeFilename", file);
    });
    const FbxId texture = fbx.add({"Texture", "Texture", ""}, name, [&](FbxRecords& out) {
        out.add("Type", "TextureVideoClip");
        out.add("Version", 202);
        out.nest("Properties70", [&] {
            addPlacement(out, source.placement);
            out.property("UseMaterial", "bool", "", "", 1);
        });
        out.add("FileName", file);
        out.add("RelativeFilename", file);
    });
    fbx.connect(video, texture);
    return texture;
}

/// FBX has only Phong. Shininess and the specular factor are what Blender turns back into this
/// roughness and reflectance.
void addPhong(FbxRecords& out, const ExportMaterial& material, Colour emission) {
    const auto colour = [&](const char* name, Colour value) {
        out.property(name, "Color", "", "A", double(value.x()), double(value.y()),
                     double(value.z()));
    };
    const auto number = [&](const char* name, double value) {
        out.property(name, "Number", "", "A", value);
    };
    const float shininess = square(10 * (1 - material.roughness));
    colour("DiffuseColor", material.colour);
    number("DiffuseFactor", 1);
    colour("AmbientColor", {});
    colour("EmissiveColor", emission);
    colour("SpecularColor", {1, 1, 1});
    number("SpecularFactor",
           material.specular *
               square((material.refractiveIndex - 1) / (material.refractiveIndex + 1)) / 0.16);
    number("Shininess", shininess);
    number("ShininessExponent", shininess);
    number("ReflectionFactor", material.metal);
    colour("TransparentColor", Colour(1, 1, 1) * (material.opacity < 1 ? 1 : 0));
    number("TransparencyFactor", 1 - material.opacity);
    number("Opacity", material.opacity);
}

} // namespace

void addFbxMaterials(FbxDocument& fbx, const ExportContent& content, const FbxScene& scene) {
    const std::map<TextureKind, QString> slotNames{
        {TextureKind::Albedo, "DiffuseColor"},     {TextureKind::Normal, "NormalMap"},
        {TextureKind::Specular, "SpecularFactor"}, {TextureKind::Metal, "ReflectionFactor"},
        {TextureKind::Emission, "EmissiveColor"},  {TextureKind::Roughness, "ShininessExponent"}};
    std::map<std::size_t, FbxId> textures;
    for (const ExportMaterial& material : content.materials) {
        const Part& part = content.character.parts[material.patch.part];
        const FbxId id = fbx.add({"Material", "Material", ""}, material.name, [&](FbxRecords& out) {
            out.add("Version", 102);
            out.add("ShadingModel", "Phong");
            out.add("MultiLayer", 0);
            out.nest("Properties70", [&] { addPhong(out, material, part.finish.emission); });
        });
        fbx.connect(id, scene.model);
        for (const auto& [kind, index] : material.maps) {
            if (!slotNames.contains(kind)) {
                continue;
            }
            if (!textures.contains(index)) {
                textures[index] = addFbxTexture(fbx, content.textures[index]);
            }
            fbx.connect(textures[index], id, slotNames.at(kind));
            if (kind == TextureKind::Albedo &&
                content.textures[index].layout.channels == Channels::Rgba &&
                (material.isSeeThrough || part.isCutOut())) {
                fbx.connect(textures[index], id, "TransparencyFactor");
            }
        }
    }
}

} // namespace furrow
