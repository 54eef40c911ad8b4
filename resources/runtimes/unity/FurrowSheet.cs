// Draws the wrinkles of one UV tile into the albedo and normal maps of the materials on it.
using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine;
using UnityEngine.Experimental.Rendering;
using Object = UnityEngine.Object;

namespace Furrow.{{ID}}
{
    public sealed class FurrowSheet : IDisposable
    {
        class Slot { public int zone, texture, channel; public float gain; }
        class Target { public Texture baseAlbedo, baseNormal; public RenderTexture albedo, normal; }

        readonly Description description;
        readonly Func<string, Texture2D> pictureNamed;
        readonly Material composite;
        readonly List<Slot> slots = new List<Slot>();
        readonly List<Target> targets = new List<Target>();
        readonly List<Object> owned = new List<Object>();
        readonly Vector4[] weights = new Vector4[16], flush = new Vector4[16];
        int side = 1;

        public FurrowSheet(Description description, int sheet, Renderer renderer, Shader shader, Func<string, Texture2D> pictureNamed)
        {
            this.description = description;
            this.pictureNamed = pictureNamed;
            composite = Own(new Material(shader));
            composite.SetFloat("_FurrowCavity", description.cavity);
            composite.SetVector("_FurrowCounts", new Vector4(
                SetLayers(sheet, "_FurrowSlope", layer => layer.slopes, (layer, picture) => picture.scale),
                SetLayers(sheet, "_FurrowTint", layer => layer.tints, (layer, picture) => layer.strengths.colour),
                SetMasks(sheet), 0));
            var names = description.sheets[sheet].materials.Select(index => description.materials[index].name).ToList();
            Material[] materials = renderer.sharedMaterials;
            for (int i = 0; i < materials.Length && slots.Count > 0; ++i)
                if (materials[i] != null && names.Contains(materials[i].name))
                    AddTarget(renderer, i, materials[i]);
        }

        public void Draw(float[] zoneWeights, float strength)
        {
            Array.Clear(weights, 0, weights.Length);
            Array.Clear(flush, 0, flush.Length);
            foreach (Slot slot in slots)
            {
                float weight = slot.gain * zoneWeights[slot.zone];
                weights[slot.texture][slot.channel] += strength > 0 ? weight : 0;
                flush[slot.texture][slot.channel] += weight * description.zones[slot.zone].flush * description.flush_strength;
            }
            composite.SetVectorArray("_FurrowMaskWeights", weights);
            composite.SetVectorArray("_FurrowMaskFlush", flush);
            composite.SetFloat("_FurrowStrength", strength);
            RenderTexture active = RenderTexture.active;
            foreach (Target target in targets)
            {
                composite.SetTexture("_BaseAlbedo", target.baseAlbedo);
                composite.SetTexture("_BaseNormal", target.baseNormal);
                Graphics.Blit(Texture2D.whiteTexture, target.albedo, composite, 0);
                Graphics.Blit(Texture2D.whiteTexture, target.normal, composite, 1);
            }
            RenderTexture.active = active;
        }

        public void Dispose()
        {
            owned.ForEach(Object.DestroyImmediate);
        }

        int SetLayers(int sheet, string prefix, Func<Layer, Picture[]> kind, Func<Layer, Picture, float> amount)
        {
            var files = new List<string>();
            var numbers = new Vector4[8];
            for (int i = 0; i < description.layers.Length; ++i)
            {
                Layer layer = description.layers[i];
                foreach (Picture picture in kind(layer).Where(one => one.sheet == sheet))
                {
                    numbers[files.Count] = new Vector4(i, amount(layer, picture), layer.strengths.occlusion, 0);
                    files.Add(picture.file);
                }
            }
            composite.SetVectorArray(prefix + "Layers", numbers);
            return SetStack(prefix + "s", files);
        }

        int SetMasks(int sheet)
        {
            var files = new List<string>();
            var layers = new Vector4[16];
            for (int i = 0; i < description.zones.Length; ++i)
            {
                foreach (Picture mask in description.zones[i].masks.Where(one => one.sheet == sheet))
                {
                    if (!files.Contains(mask.file))
                        files.Add(mask.file);
                    var slot = new Slot { zone = i, texture = files.IndexOf(mask.file), channel = mask.channel, gain = mask.gain };
                    layers[slot.texture][slot.channel] = description.zones[i].layer;
                    slots.Add(slot);
                }
            }
            composite.SetVectorArray("_FurrowMaskLayers", layers);
            return SetStack("_FurrowMasks", files);
        }

        // Pictures of one size as one texture, which takes one sampler however many they are.
        int SetStack(string property, List<string> files)
        {
            if (files.Count == 0)
                return 0;
            Texture2D first = pictureNamed(files[0]);
            var stack = Own(new Texture2DArray(first.width, first.height, files.Count, first.format, first.mipmapCount > 1, true));
            stack.Apply(false, true);
            for (int slice = 0; slice < files.Count; ++slice)
                Graphics.CopyTexture(pictureNamed(files[slice]), 0, stack, slice);
            composite.SetTexture(property, stack);
            side = Mathf.Max(side, first.width);
            return files.Count;
        }

        // Through a property block, so that the material asset stays as it is.
        void AddTarget(Renderer renderer, int index, Material material)
        {
            var target = new Target { baseAlbedo = material.GetTexture("_BaseColorMap"), baseNormal = material.GetTexture("_NormalMap") };
            target.albedo = NewMap(target.baseAlbedo, GraphicsFormat.R8G8B8A8_SRGB);
            target.normal = NewMap(target.baseNormal, GraphicsFormat.R8G8B8A8_UNorm);
            targets.Add(target);
            var block = new MaterialPropertyBlock();
            block.SetTexture("_BaseColorMap", target.albedo);
            block.SetTexture("_NormalMap", target.normal);
            renderer.SetPropertyBlock(block, index);
        }

        RenderTexture NewMap(Texture source, GraphicsFormat format)
        {
            int size = Mathf.Max(side, source == null ? 1 : source.width);
            return Own(new RenderTexture(size, size, 0, format)
                { useMipMap = true, wrapMode = TextureWrapMode.Repeat, filterMode = FilterMode.Trilinear, anisoLevel = 4 });
        }

        T Own<T>(T made) where T : Object
        {
            made.hideFlags = HideFlags.HideAndDontSave;
            owned.Add(made);
            return made;
        }
    }
}
