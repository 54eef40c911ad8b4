// A face from Furrow. Its wrinkles follow its shapes and bones, whatever moves them.
using System;
using System.Linq;
using UnityEngine;

namespace Furrow.{{ID}}
{
    [ExecuteAlways]
    public class FurrowFace : MonoBehaviour
    {
        [Serializable]
        public class Slider
        {
            [HideInInspector] public string name;
            [Range(0, 1)] public float weight;
        }

        [Range(0, 3)] public float wrinkleStrength = 1;
        public Slider[] expressions = new Slider[0];

        [HideInInspector] public TextAsset descriptionFile;
        [HideInInspector] public Shader composite;
        [HideInInspector] public string[] pictureNames;
        [HideInInspector] public Texture2D[] pictures;

        /// <summary>One for each of the description's zones.</summary>
        public float[] ZoneWeights { get; private set; }

        Description description;
        FurrowRig rig;
        FurrowDrivers drivers;
        FurrowSheet[] sheets;
        float[] posed;
        float drawnStrength;

        /// <summary>Poses the shapes and bones by all expressions, at the end of this frame.</summary>
        public void SetExpression(string expression, float weight)
        {
            expressions.First(slider => slider.name == expression).weight = weight;
        }

        void Load()
        {
            description = JsonUtility.FromJson<Description>(descriptionFile.text);
            rig = new FurrowRig(description, transform);
            drivers = new FurrowDrivers(rig);
            Renderer shown = GetComponentInChildren<Renderer>();
            sheets = description.sheets.Select((sheet, index) => new FurrowSheet(
                description, index, shown, composite, file => pictures[Array.IndexOf(pictureNames, file)])).ToArray();
            ZoneWeights = new float[description.zones.Length];
            posed = new float[description.expressions.Length];
            drawnStrength = -1;
        }

        // After the Animator.
        void LateUpdate()
        {
            if (descriptionFile == null)
                return;
            if (sheets == null)
                Load();
            bool slidersMoved = false;
            for (int i = 0; i < posed.Length && i < expressions.Length; ++i)
            {
                slidersMoved |= posed[i] != expressions[i].weight;
                posed[i] = expressions[i].weight;
            }
            if (slidersMoved)
                rig.SetPose(posed);
            if (drivers.Update(description.zones, ZoneWeights) || drawnStrength != wrinkleStrength)
            {
                drawnStrength = wrinkleStrength;
                foreach (FurrowSheet sheet in sheets)
                    sheet.Draw(ZoneWeights, wrinkleStrength * description.wrinkles_strength);
            }
        }

        void OnDisable()
        {
            if (sheets == null)
                return;
            Renderer shown = GetComponentInChildren<Renderer>(true);
            for (int i = 0; i < shown.sharedMaterials.Length; ++i)
                shown.SetPropertyBlock(null, i);
            Array.ForEach(sheets, sheet => sheet.Dispose());
            sheets = null;
        }
    }
}
