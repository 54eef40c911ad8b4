// Works out the zones' weights in the rig's pose, as Furrow does.
using System.Collections.Generic;
using UnityEngine;

namespace Furrow.{{ID}}
{
    public class FurrowDrivers
    {
        readonly FurrowRig rig;
        readonly Dictionary<string, float> controls = new Dictionary<string, float>();

        public FurrowDrivers(FurrowRig rig)
        {
            this.rig = rig;
        }

        /// <summary>Returns whether any weight has changed.</summary>
        public bool Update(Zone[] zones, float[] weights)
        {
            rig.ReadWeights(controls);
            bool changed = false;
            for (int i = 0; i < zones.Length; ++i)
            {
                float weight = Weight(zones[i]);
                changed |= weight != weights[i];
                weights[i] = weight;
            }
            return changed;
        }

        // The clamp comes after the sum, so that one expression can cancel another.
        float Weight(Zone zone)
        {
            float total = 0;
            foreach (NamedNumber entry in zone.weights)
                total += entry.value * controls[entry.name];
            if (zone.driver.kind == "shape" && controls.ContainsKey(zone.driver.control))
                total += controls[zone.driver.control];
            foreach (JointMeasure joint in zone.joints)
                total += Share(zone.driver, joint) / zone.joints.Length;
            return Mathf.Clamp01(Respond(zone.curve, Mathf.Clamp01(total)));
        }

        float Share(Driver driver, JointMeasure joint)
        {
            Quaternion turn;
            Vector3 move;
            rig.ReadMotion(joint.bone, out turn, out move);
            Vector3 tip = Description.Vector(joint.tip);
            Vector3 reference = Description.Vector(joint.reference);
            if (driver.kind == "bone_pose")
                return Mathf.Clamp01(Vector3.Dot(turn * tip - tip + move, reference) / reference.sqrMagnitude);
            Vector3 rest = tip.sqrMagnitude > 0 ? tip.normalized : Vector3.up;
            Vector3 posed = turn * rest;
            if (driver.kind == "hinge")
            {
                float bend = Bend(reference, posed, 180 - driver.tightest);
                return driver.side == "outer" ? 1 - bend : bend;
            }
            float lean = Mathf.Max(Vector3.Dot(Vector3.ProjectOnPlane(posed, rest).normalized, reference), 0);
            return Bend(rest, posed, driver.full_bend) * lean * lean;
        }

        static float Bend(Vector3 from, Vector3 to, float fullDegrees)
        {
            return Mathf.Clamp01((1 - Vector3.Dot(from, to)) / Mathf.Max(1 - Mathf.Cos(fullDegrees * Mathf.Deg2Rad), 1e-6f));
        }

        static float Respond(Curve curve, float x)
        {
            if (curve.kind == "cosine")
                return (1 - Mathf.Cos(Mathf.PI * x)) / 2;
            if (curve.kind == "cubic")
                return x * (2.62235f + x * (-4.87773f + x * 3.26168f));
            Vector2[] points = curve.points;
            if (curve.kind != "edited" || points.Length == 0)
                return x;
            int after = 0;
            while (after < points.Length && points[after].x <= x)
                ++after;
            Vector2 from = points[Mathf.Max(after - 1, 0)];
            Vector2 to = points[Mathf.Min(after, points.Length - 1)];
            return Mathf.Lerp(from.y, to.y, Mathf.InverseLerp(from.x, to.x, x));
        }
    }
}
