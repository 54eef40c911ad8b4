// The fields of FurrowDescription.json, under their names there. Vectors are in Furrow's space,
// whose X is the opposite of Unity's, and in millimetres.
using System;
using UnityEngine;

namespace Furrow.{{ID}}
{
    [Serializable] public class NamedNumber { public string name; public float value; }
    [Serializable] public class NamedVector { public string name; public float[] value; }
    [Serializable] public class Picture { public string file; public int sheet, channel; public float scale, gain; }
    [Serializable] public class Maps { public Picture albedo, normal, packed, scattering, micro; }
    [Serializable] public class Sheet { public int[] materials; }
    [Serializable] public class Strengths { public float colour, occlusion; }
    [Serializable] public class Layer { public Picture[] slopes, tints; public Strengths strengths; }
    [Serializable] public class Bone { public string name; public int parent; public float[] position, orientation; }
    [Serializable] public class Driver { public string kind, control, side; public float tightest, full_bend; }
    [Serializable] public class JointMeasure { public int bone; public float[] tip, reference; }
    [Serializable] public class Curve { public string kind; public Vector2[] points; }

    [Serializable]
    public class Surface
    {
        public string name, role;
        public bool see_through;
        public float[] colour;
        public float opacity, roughness, micro_tiles;
        public Maps maps;
    }

    [Serializable]
    public class Expression
    {
        public string name, node;
        public NamedNumber[] shapes;
        public NamedVector[] bones, moves;
    }

    [Serializable]
    public class Zone
    {
        public int layer;
        public float flush;
        public Picture[] masks;
        public NamedNumber[] weights;
        public Driver driver;
        public JointMeasure[] joints;
        public Curve curve;
    }

    [Serializable]
    public class Description
    {
        public string model;
        public bool compressed;
        public float wrinkles_strength, flush_strength, micro_strength, scattering_strength, cavity;
        public string[] shapes;
        public Bone[] bones;
        public Surface[] materials;
        public Sheet[] sheets;
        public Expression[] expressions;
        public Layer[] layers;
        public Zone[] zones;

        public static Vector3 Vector(float[] numbers) => new Vector3(numbers[0], numbers[1], numbers[2]);
    }
}
