"""Imports a Furrow export into Unreal, and builds its materials and subsurface profile."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, Sequence, Union

import unreal

FOLDER = Path(__file__).resolve().parent
DESCRIPTION = json.loads((FOLDER / {{DESCRIPTION}}).read_text(encoding="utf-8"))
SETTINGS = DESCRIPTION["settings"]
DESTINATION = "/Game/Furrow/{{ID}}"

Library = unreal.MaterialEditingLibrary
Compression = unreal.TextureCompressionSettings
Sampler = unreal.MaterialSamplerType
Output = unreal.MaterialProperty

imported_textures: dict[str, unreal.Texture2D] = {}


def with_properties(target: Any, **properties: Any) -> Any:
    for name, value in properties.items():
        target.set_editor_property(name, value)
    return target


def strength_of(group: str) -> float:
    return SETTINGS[f"{group}.strength"] if SETTINGS[f"{group}.enabled"] else 0.0


def run_import(file: str, name: str, options: unreal.FbxImportUI | None = None) -> None:
    task = with_properties(
        unreal.AssetImportTask(), filename=str(FOLDER / file), destination_path=DESTINATION,
        destination_name=name, options=options, automated=True, replace_existing=True)
    unreal.AssetToolsHelpers.get_asset_tools().import_asset_tasks([task])


def import_file(file: str, name: str, options: unreal.FbxImportUI | None = None) -> Any:
    run_import(file, name, options)
    asset = unreal.load_asset(f"{DESTINATION}/{name}")
    if asset is None:
        raise RuntimeError(f"{FOLDER / file} could not be imported.")
    return asset


def asset_named(name: str, kind: type, factory: unreal.Factory) -> Any:
    if unreal.EditorAssetLibrary.does_asset_exist(f"{DESTINATION}/{name}"):
        return unreal.load_asset(f"{DESTINATION}/{name}")
    return unreal.AssetToolsHelpers.get_asset_tools().create_asset(name, DESTINATION, kind, factory)


def texture_of(file: str, kind: str) -> unreal.Texture2D:
    if file not in imported_textures:
        if kind == "normal":
            compression = Compression.TC_NORMALMAP
        elif DESCRIPTION["compressed"]:  # as a normal map, slopes would be renormalised
            compression = Compression.TC_BC7 if kind in ("slopes", "micro") else Compression.TC_DEFAULT
        else:
            compression = Compression.TC_EDITOR_ICON if kind == "albedo" else Compression.TC_VECTOR_DISPLACEMENTMAP
        name = "T_" + "_".join(Path(file).stem.split("_")[-2:])  # its kind and number
        imported_textures[file] = with_properties(
            import_file(file, name), compression_settings=compression, flip_green_channel=False,
            lod_group=unreal.TextureGroup.TEXTUREGROUP_CHARACTER, virtual_texture_streaming=False,
            srgb=kind == "albedo" and not file.endswith(".exr"))
    return imported_textures[file]


class Value:
    """A node's output. Arithmetic on it adds nodes to its material."""

    def __init__(self, graph: Graph, node: unreal.MaterialExpression, output: str = "") -> None:
        self.graph, self.node, self.output = graph, node, output

    def __getitem__(self, output: str) -> Value:
        return Value(self.graph, self.node, output)

    def __add__(self, other: Operand) -> Value:
        return self.graph.add("Add", {"A": self, "B": other})

    def __sub__(self, other: Operand) -> Value:
        return self.graph.add("Subtract", {"A": self, "B": other})

    def __mul__(self, other: Operand) -> Value:
        return self.graph.add("Multiply", {"A": self, "B": other})

    def __truediv__(self, other: Operand) -> Value:
        return self.graph.add("Divide", {"A": self, "B": other})

    def through(self, kind: str, **properties: Any) -> Value:
        return self.graph.add(kind, {"": self}, **properties)

    def xy(self) -> Value:
        return self.through("ComponentMask", r=True, g=True, b=False, a=False)

    def signed(self) -> Value:
        return self * (255 / 127) - 128 / 127


Operand = Union[Value, float, Sequence[float]]


class Graph:
    def __init__(self, material: unreal.Material) -> None:
        self.material = material
        self.samples: dict[str, Value] = {}
        Library.delete_all_material_expressions(material)

    def add(self, kind: str, inputs: dict[str, Operand] | None = None, **properties: Any) -> Value:
        node = Library.create_material_expression(self.material, getattr(unreal, "MaterialExpression" + kind))
        with_properties(node, **properties)
        for name, operand in (inputs or {}).items():
            source = self.value(operand)
            if not Library.connect_material_expressions(source.node, source.output, node, name):
                raise RuntimeError(f"The input {name!r} of {kind} could not be connected.")
        return Value(self, node)

    def value(self, operand: Operand) -> Value:
        if isinstance(operand, Value):
            return operand
        if isinstance(operand, (int, float)):
            return self.add("Constant", r=operand)
        return self.add("Constant3Vector", constant=unreal.LinearColor(*operand, 1))

    def sample(self, picture: dict, kind: str, tiles: float = 1) -> Value:
        """All share one sampler, so a material can have any number."""
        file = picture["file"]
        if file not in self.samples:
            texture = texture_of(file, kind)
            plain = Sampler.SAMPLERTYPE_COLOR if texture.get_editor_property("srgb") else Sampler.SAMPLERTYPE_LINEAR_COLOR
            self.samples[file] = self.add(
                "TextureSample", {"": self.add("TextureCoordinate", u_tiling=tiles, v_tiling=tiles)}, texture=texture,
                sampler_type=Sampler.SAMPLERTYPE_NORMAL if kind == "normal" else plain,
                sampler_source=unreal.SamplerSourceMode.SSM_WRAP_WORLD_GROUP_SETTINGS)
        return self.samples[file]

    def finish(self, outputs: dict[unreal.MaterialProperty, Operand]) -> None:
        for output, operand in outputs.items():
            source = self.value(operand)
            Library.connect_material_property(source.node, source.output, output)
        Library.layout_material_expressions(self.material)
        Library.recompile_material(self.material)


def wrinkled(graph: Graph, sheet: int, albedo: Value, slope: Value) -> tuple[Value, Value]:
    """Slopes simply add (Jimenez and others, "Practical and Realistic Facial Wrinkles Animation")."""
    sums: dict[int, Value] = {}
    blood = graph.value(0)
    for zone in DESCRIPTION["zones"]:
        for mask in (mask for mask in zone["masks"] if mask["sheet"] == sheet):
            weight = graph.add("ScalarParameter", parameter_name=zone["parameter"], default_value=0, group="Zones")
            shown = graph.sample(mask, "masks")["RGBA"[mask["channel"]]] * (weight.through("Saturate") * mask["gain"])
            sums[zone["layer"]] = sums[zone["layer"]] + shown if zone["layer"] in sums else shown
            if zone["flush"] != 0:
                blood += shown * (zone["flush"] * strength_of("flush"))

    strength = graph.add("ScalarParameter", parameter_name="WrinkleStrength", default_value=strength_of("wrinkles"))
    for index, total in sums.items():
        layer, coverage = DESCRIPTION["layers"][index], total.through("Saturate")
        for picture in (picture for picture in layer["slopes"] if picture["sheet"] == sheet):
            texel = graph.sample(picture, "slopes")
            slope += texel["RGB"].xy().signed() * (coverage * strength * picture["scale"])
            dimming = [share * SETTINGS["specular.cavity"] for share in (0.2, 0.3, 0.32)]
            albedo *= (texel["B"] * coverage * strength.through("Saturate") * dimming).through("OneMinus")
        for picture in (picture for picture in layer["tints"] if picture["sheet"] == sheet):
            texel, amount = graph.sample(picture, "tints"), coverage * strength.through("Saturate")
            root = texel["RGB"].signed()
            albedo += root * root.through("Abs") * (amount * layer["strengths"]["colour"])
            albedo *= (texel["A"].through("OneMinus") * amount * layer["strengths"]["occlusion"]).through("OneMinus")
    absorbed = blood * [0.06, 0.5, 0.4]
    return albedo * (absorbed * absorbed * 0.5 - absorbed + 1), slope  # about exp(-absorbed)


def build_material(index: int, profile: unreal.SubsurfaceProfile) -> unreal.Material:
    described = DESCRIPTION["materials"][index]
    maps = described["maps"]
    material = with_properties(
        asset_named("M_" + described["name"], unreal.Material, unreal.MaterialFactoryNew()),
        used_with_skeletal_mesh=True, used_with_morph_targets=True, two_sided=described["role"] == "hair_card",
        blend_mode=unreal.BlendMode.BLEND_TRANSLUCENT if described["see_through"] else unreal.BlendMode.BLEND_OPAQUE,
        translucency_lighting_mode=unreal.TranslucencyLightingMode.TLM_SURFACE_PER_PIXEL_LIGHTING)
    graph = Graph(material)
    texels = {kind: graph.sample(picture, kind, described["micro_tiles"] if kind == "micro" else 1)
              for kind, picture in maps.items()}

    albedo = texels["albedo"]["RGB"] if "albedo" in maps else graph.value([1, 1, 1])
    normal = texels["normal"]["RGB"] if "normal" in maps else graph.value([0, 0, 1])
    slope = normal.xy() / normal.through("ComponentMask", r=False, g=False, b=True, a=False)
    specular = described["specular"] * ((described["ior"] - 1) / (described["ior"] + 1)) ** 2 / 0.08
    outputs: dict[unreal.MaterialProperty, Operand] = {
        Output.MP_ROUGHNESS: texels["packed"]["G"] if "packed" in maps else described["roughness"],
        Output.MP_SPECULAR: texels["packed"]["A"] * specular if "packed" in maps else specular,
    }
    if described["see_through"]:
        outputs[Output.MP_OPACITY] = (texels["albedo"]["A"] if "albedo" in maps else graph.value(1)) * described["opacity"]
    elif described["role"] == "skin":
        with_properties(material, shading_model=unreal.MaterialShadingModel.MSM_SUBSURFACE_PROFILE, subsurface_profile=profile)
        painted = texels["scattering"]["R"] if "scattering" in maps else graph.value(1)
        outputs[Output.MP_OPACITY] = painted * strength_of("scattering")
    if "micro" in maps:
        slope += texels["micro"]["RGB"].xy().signed() * (maps["micro"]["scale"] * strength_of("micro"))
    for sheet, entry in enumerate(DESCRIPTION["sheets"]):
        if index in entry["materials"]:
            albedo, slope = wrinkled(graph, sheet, albedo, slope)
    outputs[Output.MP_BASE_COLOR] = albedo * described["colour"]
    outputs[Output.MP_NORMAL] = graph.add("AppendVector", {"A": slope, "B": 1}).through("Normalize")
    graph.finish(outputs)
    return material


def build_profile() -> unreal.SubsurfaceProfile:
    skin = DESCRIPTION["skin"]
    albedo = [min(max(channel, 0.01), 1) for channel in skin["colour"]]
    # Unreal gets Burley's d, in millimetres, from the mean free path in centimetres by dividing by
    # 0.036 and by Christensen and Burley's scale for light that enters head-on.
    paths = [0.036 * d * (1.85 - a + 7 * abs(a - 0.8) ** 3) for d, a in zip(skin["burley_distance"], albedo)]
    distance = max(*paths, 0.1)  # the least that it takes
    settings = with_properties(
        unreal.SubsurfaceProfileStruct(), enable_burley=True, enable_mean_free_path=True, world_unit_scale=0.1, ior=1.4,
        surface_albedo=unreal.LinearColor(*albedo, 1), mean_free_path_distance=distance,
        mean_free_path_color=unreal.LinearColor(*(path / distance for path in paths), 1),
        transmission_tint_color=unreal.LinearColor(*SETTINGS["transmittance.colour"], 1),
        roughness0=max(skin["tight_roughness"] / skin["roughness"], 0.5), roughness1=1.0,
        lobe_mix=1 - SETTINGS["specular.second_lobe"])
    return with_properties(asset_named("SP_Skin", unreal.SubsurfaceProfile, unreal.SubsurfaceProfileFactory()), settings=settings)


def import_model() -> unreal.SkeletalMesh:
    # From 5.5 on, Interchange takes FBX files unless told not to, and has options of its own.
    unreal.SystemLibrary.execute_console_command(None, "Interchange.FeatureFlags.Import.FBX 0")
    options = with_properties(
        unreal.FbxImportUI(), automated_import_should_detect_type=False, import_mesh=True, import_as_skeletal=True,
        mesh_type_to_import=unreal.FBXImportType.FBXIT_SKELETAL_MESH, import_animations=False,
        import_materials=False, import_textures=False, create_physics_asset=False)
    with_properties(
        options.get_editor_property("skeletal_mesh_import_data"), import_morph_targets=True,
        normal_import_method=unreal.FBXNormalImportMethod.FBXNIM_IMPORT_NORMALS,
        normal_generation_method=unreal.FBXNormalGenerationMethod.MIKK_T_SPACE)
    return import_file(DESCRIPTION["model"], "SK_{{ID}}", options)


def import_clips(mesh: unreal.SkeletalMesh) -> None:
    """Apart from the mesh, whose second import would leave the clips as they were."""
    options = with_properties(
        unreal.FbxImportUI(), automated_import_should_detect_type=False, import_mesh=False, import_animations=True,
        mesh_type_to_import=unreal.FBXImportType.FBXIT_ANIMATION, skeleton=mesh.get_editor_property("skeleton"))
    with_properties(
        options.get_editor_property("anim_sequence_import_data"), import_custom_attribute=True,
        set_material_drive_parameter_on_custom_attribute=True, do_not_import_curve_with_zero=False,
        use_default_sample_rate=False, custom_sample_rate=round(DESCRIPTION["clips"][0]["frames_per_second"]))
    run_import(DESCRIPTION["model"], "A_{{ID}}", options)


def main() -> None:
    mesh, profile = import_model(), build_profile()
    if DESCRIPTION["clips"]:
        import_clips(mesh)
    materials = {described["name"]: build_material(index, profile) for index, described in enumerate(DESCRIPTION["materials"])}
    slots = list(mesh.get_editor_property("materials"))
    for slot in slots:
        with_properties(slot, material_interface=materials.get(str(slot.get_editor_property("material_slot_name"))))
    with_properties(mesh, materials=slots)
    unreal.EditorAssetLibrary.save_directory(DESTINATION, only_if_is_dirty=False)
    unreal.log(f"The face is in {DESTINATION}.")


main()
