"""run_unreal_script.py FILE: runs the import script against a stand-in for Unreal's module.

The stand-in takes any class and property, so it cannot tell whether Unreal has them. It does work
out the material's graph, with every texel at 0.6, and prints what the first zone adds to the slope.
"""

import json
import re
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import numpy

assets, nodes = {}, []


class Thing(SimpleNamespace):
    def set_editor_property(self, name, value):
        setattr(self, name, value)

    def get_editor_property(self, name):
        return getattr(self, name)


class Unreal(MagicMock):
    def __getattr__(self, name):
        return name[18:] if name.startswith("MaterialExpression") else super().__getattr__(name)


def create_asset(name, folder, *_):
    assert re.fullmatch(r"/Game(/\w+)+", f"{folder}/{name}", re.ASCII), name
    return assets.setdefault(f"{folder}/{name}", Thing(materials=[], skeleton=None))


def import_tasks(tasks):
    for task in tasks:
        assert Path(task.filename).is_file(), task.filename
        create_asset(task.destination_name, task.destination_path)


def evaluate(node, output, weights):
    inputs = {name: evaluate(*source, weights) for name, source in node.inputs.items()}
    a, b = inputs.get("A", inputs.get("")), inputs.get("B")
    return numpy.atleast_1d({
        "Add": lambda: a + b, "Subtract": lambda: a - b, "Multiply": lambda: a * b, "Divide": lambda: a / b,
        "Saturate": lambda: a.clip(0, 1), "OneMinus": lambda: 1 - a, "Abs": lambda: abs(a),
        "Normalize": lambda: a / numpy.linalg.norm(a), "AppendVector": lambda: numpy.append(a, b),
        "ComponentMask": lambda: a[[node.r, node.g, node.b]], "Constant": lambda: node.r,
        "Constant3Vector": lambda: node.constant[:3], "TextureCoordinate": lambda: [0, 0],
        "ScalarParameter": lambda: weights.get(node.parameter_name, node.default_value),
        "TextureSample": lambda: [0.6] * len(output),
    }[node.kind]())


def create_node(_, kind):
    nodes.append(Thing(kind=kind, inputs={}))
    return nodes[-1]


unreal = sys.modules["unreal"] = Unreal(AssetImportTask=Thing, load_asset=assets.get, LinearColor=lambda *rgba: rgba)
unreal.EditorAssetLibrary.does_asset_exist = assets.__contains__
unreal.AssetToolsHelpers.get_asset_tools = lambda: Thing(create_asset=create_asset, import_asset_tasks=import_tasks)
library = unreal.MaterialEditingLibrary
library.create_material_expression = create_node
library.connect_material_expressions = lambda source, output, node, name: node.inputs.setdefault(name, (source, output))
connected = []
library.connect_material_property = lambda *link: connected.append(link)
runpy.run_path(sys.argv[1])

parameters = [node.parameter_name for node in nodes if node.kind == "ScalarParameter"]
normals = [link[:2] for link in connected if link[2] is unreal.MaterialProperty.MP_NORMAL]
for link in connected:
    assert numpy.isfinite(evaluate(*link[:2], dict.fromkeys(parameters, 1))).all()
rest, shown = (evaluate(*normals[0], {parameters[0]: weight}) for weight in (0, 1))
print(json.dumps({"parameters": parameters, "materials": len(normals), "added_slope": shown[0] / shown[2] - rest[0] / rest[2]}))
