"""blender -b -P blender_read.py -- MODEL JOB: prints, as the last line, what Blender finds in a model.

JOB is a JSON list of moments, each a "clip" and a "time". The vertices at rest and at each moment go
to JOB.bin, as floats in Furrow's millimetres and axes.
"""

import json
import sys

import bpy
import numpy

numpy.bool = bool  # Blender 3.4's glTF importer predates NumPy 1.24


def vertices(item):
    posed = item.evaluated_get(bpy.context.evaluated_depsgraph_get())
    local = numpy.empty(3 * len(posed.data.vertices))
    posed.data.vertices.foreach_get("co", local)
    matrix = numpy.array(posed.matrix_world)
    return (local.reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3])[:, [0, 2, 1]] * [1000, 1000, -1000]


def play(owner, path, clip):
    """Each importer names an action after its clip and its owner, in its own way."""
    data = owner.animation_data_create()
    data.use_nla = False
    data.action = next((action for action in bpy.data.actions
                        if clip and (action.name.endswith("|" + clip) or action.name.startswith(clip + "_"))
                        and any(curve.data_path.startswith(path) for curve in action.fcurves)), None)


model, job = sys.argv[sys.argv.index("--") + 1:]
bpy.ops.wm.read_factory_settings(use_empty=True)
if model.endswith(".fbx"):
    bpy.ops.import_scene.fbx(filepath=model, anim_offset=0, use_custom_props=True)
else:
    bpy.ops.import_scene.gltf(filepath=model)
scene = bpy.context.scene
mesh, = (item for item in scene.objects if item.type == "MESH")
keys = mesh.data.shape_keys
armatures = [item for item in scene.objects if item.type == "ARMATURE"]

with open(job, encoding="utf-8") as text, open(job + ".bin", "wb") as out:
    for moment in [{"clip": None, "time": 0}] + json.load(text):
        for armature in armatures:
            play(armature, "pose.bones", moment["clip"])
            armature.data.pose_position = "POSE" if moment["clip"] else "REST"
        if keys:
            play(keys, "key_blocks", moment["clip"])
            for block in keys.key_blocks:
                block.value, block.slider_min, block.slider_max = 0, -10, 10  # it would stop at 1
        frame = moment["time"] * scene.render.fps / scene.render.fps_base
        scene.frame_set(int(frame), subframe=frame % 1)
        vertices(mesh).astype("<f4").tofile(out)

print(json.dumps({
    "shapes": [block.name for block in keys.key_blocks][1:] if keys else [],
    "parents": {bone.name: bone.parent.name if bone.parent else "" for item in armatures for bone in item.data.bones},
    "actions": [action.name for action in bpy.data.actions],
    "corners": [loop.vertex_index for loop in mesh.data.loops],
    "polygons": len(mesh.data.polygons),
    "uvs": [list(loop.uv) for loop in mesh.data.uv_layers[0].data[:100]],
    "materials": [material.name for material in mesh.data.materials],
    "missing": [image.filepath for image in bpy.data.images if image.size[0] == 0],
    "pictures": len(bpy.data.images),
}))
