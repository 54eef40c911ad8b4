// Reads and sets a model's shapes and bones in Furrow's terms: millimetres, and its axes at rest.
using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace Furrow.{{ID}}
{
    public class FurrowRig
    {
        class RestingBone
        {
            public Transform transform;
            public Quaternion own, frame;
            public Vector3 step;
        }

        readonly Description description;
        readonly SkinnedMeshRenderer mesh;
        readonly int[] shapes;
        readonly RestingBone[] bones;
        readonly Transform[] nodes; // whose scale carries an expression's weight through a clip
        readonly float[] expressions;

        public FurrowRig(Description description, Transform root)
        {
            this.description = description;
            mesh = root.GetComponentInChildren<SkinnedMeshRenderer>();
            var byName = root.GetComponentsInChildren<Transform>(true).ToLookup(one => one.name);
            shapes = description.shapes.Select(FindShape).ToArray();
            nodes = description.expressions.Select(one => byName[one.node ?? ""].FirstOrDefault()).ToArray();
            expressions = new float[nodes.Length];
            bones = description.bones.Select(bone => Rest(bone, byName[bone.name].LastOrDefault())).ToArray();
        }

        /// <summary>By name. A shape's weight includes what expressions give it.</summary>
        public void ReadWeights(Dictionary<string, float> weights)
        {
            for (int i = 0; i < shapes.Length; ++i)
                weights[description.shapes[i]] = shapes[i] < 0 ? 0 : mesh.GetBlendShapeWeight(shapes[i]) / 100;
            for (int i = 0; i < nodes.Length; ++i)
                weights[description.expressions[i].name] = nodes[i] != null ? nodes[i].localScale.y - 1 : expressions[i];
        }

        /// <summary>How a bone has turned and moved on its parent.</summary>
        public void ReadMotion(int index, out Quaternion turn, out Vector3 move)
        {
            RestingBone bone = bones[index];
            bool found = bone.transform != null;
            turn = found ? bone.frame * Mirrored(bone.transform.localRotation) * Quaternion.Inverse(bone.own) : Quaternion.identity;
            move = found ? bone.frame * (Mirrored(bone.transform.localPosition) * 1000) - bone.step : Vector3.zero;
        }

        /// <summary>Takes a weight for each expression. All else goes to rest.</summary>
        public void SetPose(IList<float> weights)
        {
            weights.CopyTo(expressions, 0);
            for (int i = 0; i < nodes.Length; ++i)
                if (nodes[i] != null)
                    nodes[i].localScale = Vector3.one * (1 + weights[i]);
            for (int i = 0; i < shapes.Length; ++i)
            {
                string name = description.shapes[i];
                var terms = description.expressions.SelectMany(
                    (one, index) => one.shapes.Where(shape => shape.name == name).Select(shape => shape.value * weights[index]));
                if (shapes[i] >= 0)
                    mesh.SetBlendShapeWeight(shapes[i], 100 * terms.Sum());
            }
            for (int i = 0; i < bones.Length; ++i)
            {
                RestingBone bone = bones[i];
                if (bone.transform == null)
                    continue;
                Vector3 turn = Sum(description.bones[i].name, one => one.bones);
                Vector3 move = Sum(description.bones[i].name, one => one.moves);
                Quaternion inParent = Quaternion.Inverse(bone.frame);
                bone.transform.localRotation = Mirrored(inParent * Quaternion.AngleAxis(turn.magnitude, turn) * bone.own);
                bone.transform.localPosition = Mirrored(inParent * (bone.step + move) / 1000);
            }
        }

        Vector3 Sum(string bone, System.Func<Expression, NamedVector[]> kind)
        {
            Vector3 total = Vector3.zero;
            for (int i = 0; i < expressions.Length; ++i)
                foreach (NamedVector entry in kind(description.expressions[i]).Where(one => one.name == bone))
                    total += Description.Vector(entry.value) * expressions[i];
            return total;
        }

        // Unity keeps the shapes' order, and may put the deformer's name before theirs.
        int FindShape(string name, int index)
        {
            Mesh shared = mesh.sharedMesh;
            return shared.blendShapeCount == description.shapes.Length ? index : shared.GetBlendShapeIndex(name);
        }

        RestingBone Rest(Bone bone, Transform transform)
        {
            Bone parent = bone.parent < 0 ? null : description.bones[bone.parent];
            return new RestingBone
            {
                transform = transform,
                own = Rotation(bone.orientation),
                frame = parent == null ? Quaternion.identity : Rotation(parent.orientation),
                step = Description.Vector(bone.position) - (parent == null ? Vector3.zero : Description.Vector(parent.position)),
            };
        }

        static Quaternion Rotation(float[] q) => new Quaternion(q[0], q[1], q[2], q[3]);
        static Quaternion Mirrored(Quaternion q) => new Quaternion(q.x, -q.y, -q.z, q.w);
        static Vector3 Mirrored(Vector3 v) => new Vector3(-v.x, v.y, v.z);
    }
}
