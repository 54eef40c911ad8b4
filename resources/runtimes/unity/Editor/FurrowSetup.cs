// Sets the importers of a Furrow export, makes its HDRP materials and saves its prefab.
using System.Collections.Generic;
using System.IO;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering.HighDefinition;

namespace Furrow.{{ID}}
{
    public class FurrowSetup : ScriptableObject
    {
        string folder;
        Description description;
        readonly Dictionary<string, Texture2D> pictures = new Dictionary<string, Texture2D>();

        [MenuItem("Tools/Furrow/Set Up {{ID}}")]
        static void Run()
        {
            var setup = CreateInstance<FurrowSetup>();
            string script = AssetDatabase.GetAssetPath(MonoScript.FromScriptableObject(setup));
            setup.folder = Path.GetDirectoryName(Path.GetDirectoryName(script)).Replace('\\', '/') + "/";
            setup.SetUp();
            DestroyImmediate(setup);
        }

        T Load<T>(string file) where T : Object => AssetDatabase.LoadAssetAtPath<T>(folder + file);

        void SetUp()
        {
            var descriptionFile = Load<TextAsset>("FurrowDescription.json");
            description = JsonUtility.FromJson<Description>(descriptionFile.text);
            foreach (Picture slopes in description.layers.SelectMany(layer => layer.slopes))
                Import(slopes, TextureImporterFormat.BC5);
            foreach (Picture other in description.layers.SelectMany(layer => layer.tints).Concat(description.zones.SelectMany(zone => zone.masks)))
                Import(other, TextureImporterFormat.DXT5);
            var wrinklePictures = pictures.ToArray();
            ImportModel();

            var instance = (GameObject)PrefabUtility.InstantiatePrefab(Load<GameObject>(description.model));
            var face = instance.AddComponent<FurrowFace>();
            face.descriptionFile = descriptionFile;
            face.composite = Load<Shader>("FurrowComposite.shader");
            face.pictureNames = wrinklePictures.Select(entry => entry.Key).ToArray();
            face.pictures = wrinklePictures.Select(entry => entry.Value).ToArray();
            face.expressions = description.expressions.Select(one => new FurrowFace.Slider { name = one.name }).ToArray();
            Selection.activeObject = PrefabUtility.SaveAsPrefabAsset(instance, folder + "{{ID}}.prefab");
            DestroyImmediate(instance);
            AssetDatabase.SaveAssets();
        }

        // With a format, it is for the runtime's texture arrays, whose slices must all be alike.
        Texture2D Import(Picture picture, TextureImporterFormat? format = null, bool isColour = false, bool isNormals = false)
        {
            if (picture == null || string.IsNullOrEmpty(picture.file))
                return null;
            if (pictures.ContainsKey(picture.file))
                return pictures[picture.file];
            var importer = (TextureImporter)AssetImporter.GetAtPath(folder + picture.file);
            importer.textureType = isNormals ? TextureImporterType.NormalMap : TextureImporterType.Default;
            importer.sRGBTexture = isColour;
            importer.alphaIsTransparency = false;
            importer.ignoreMipmapLimit = format.HasValue;
            importer.maxTextureSize = 16384;
            importer.textureCompression = description.compressed ? TextureImporterCompression.Compressed : TextureImporterCompression.Uncompressed;
            if (format.HasValue)
            {
                importer.SetPlatformTextureSettings(new TextureImporterPlatformSettings
                {
                    name = "Standalone",
                    overridden = true,
                    maxTextureSize = 16384,
                    format = description.compressed ? format.Value : TextureImporterFormat.RGBA32,
                });
            }
            importer.SaveAndReimport();
            return pictures[picture.file] = Load<Texture2D>(picture.file);
        }

        void ImportModel()
        {
            var importer = (ModelImporter)AssetImporter.GetAtPath(folder + description.model);
            importer.importBlendShapes = true;
            importer.importNormals = ModelImporterNormals.Import;
            importer.importBlendShapeNormals = ModelImporterNormals.Import;
            importer.importTangents = ModelImporterTangents.CalculateMikk;
            importer.preserveHierarchy = true;
            importer.animationCompression = ModelImporterAnimationCompression.Off;
            importer.skinWeights = ModelImporterSkinWeights.Custom;
            importer.maxBonesPerVertex = 32;
            foreach (Surface surface in description.materials)
                importer.AddRemap(new AssetImporter.SourceAssetIdentifier(typeof(Material), surface.name), MakeMaterial(surface));
            importer.SaveAndReimport();
        }

        Material MakeMaterial(Surface surface)
        {
            var material = Load<Material>(surface.name + ".mat");
            if (material == null)
            {
                material = new Material(Shader.Find("HDRP/Lit"));
                AssetDatabase.CreateAsset(material, folder + surface.name + ".mat");
            }
            material.SetColor("_BaseColor", new Color(surface.colour[0], surface.colour[1], surface.colour[2], surface.opacity).gamma);
            material.SetTexture("_BaseColorMap", Import(surface.maps.albedo, isColour: true));
            material.SetTexture("_NormalMap", Import(surface.maps.normal, isNormals: true));
            material.SetTexture("_MaskMap", Import(surface.maps.packed));
            material.SetFloat("_Smoothness", 1 - surface.roughness);
            material.SetFloat("_Metallic", 0);
            material.SetFloat("_DoubleSidedEnable", surface.role == "hair_card" ? 1 : 0);
            HDMaterial.SetSurfaceType(material, surface.see_through);
            if (surface.role == "skin")
                MakeSkin(material, surface);
            HDMaterial.ValidateMaterial(material);
            EditorUtility.SetDirty(material);
            return material;
        }

        void MakeSkin(Material material, Surface surface)
        {
            const float subsurfaceScattering = 0;
            material.SetFloat("_MaterialID", subsurfaceScattering);
            material.SetFloat("_SubsurfaceMask", description.scattering_strength);
            material.SetTexture("_SubsurfaceMaskMap", Import(surface.maps.scattering));
            material.SetTexture("_DetailMap", Import(surface.maps.micro));
            material.SetTextureScale("_DetailMap", Vector2.one * surface.micro_tiles);
            material.SetFloat("_DetailNormalScale", description.micro_strength);
            if (material.GetTexture("_NormalMap") == null)
                material.SetTexture("_NormalMap", FlatNormals()); // or HDRP would ignore the wrinkled one
            HDMaterial.SetDiffusionProfile(material, Load<DiffusionProfileSettings>("SkinProfile.asset"));
        }

        Texture2D FlatNormals()
        {
            const string file = "FlatNormals.asset";
            if (Load<Texture2D>(file) == null)
            {
                var flat = new Texture2D(1, 1, TextureFormat.RGBA32, false, true);
                flat.SetPixel(0, 0, new Color(0.5f, 0.5f, 1, 1));
                flat.Apply();
                AssetDatabase.CreateAsset(flat, folder + file);
            }
            return Load<Texture2D>(file);
        }
    }
}
