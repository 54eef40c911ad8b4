@tool
extends RefCounted
## The wrinkles of one UV tile, and the skin materials that show them.

const SKIN = preload("furrow_skin.gdshader")
const MOST_MASKS = 64

var _data: Dictionary
var _pictures: Dictionary
var _slots: Array = [] # where each zone's mask lies: four to a texture
var _materials: Array = []


func _init(data: Dictionary, sheet: int, pictures: Dictionary, mesh: MeshInstance3D) -> void:
	_data = data
	_pictures = pictures
	var shared := _masks_on(sheet)
	shared.merge(_layers_on(sheet, "slopes", "slope"))
	shared.merge(_layers_on(sheet, "tints", "tint"))
	for index in data.sheets[sheet].materials:
		var material := ShaderMaterial.new()
		material.shader = SKIN
		var uniforms := _look_of(data.materials[int(index)], mesh.mesh.surface_get_material(int(index)))
		uniforms.merge(shared)
		for uniform in uniforms:
			material.set_shader_parameter(uniform, uniforms[uniform])
		mesh.set_surface_override_material(int(index), material)
		_materials.append(material)


func show_zones(zone_weights: Array, strength: float) -> void:
	var weights := _numbers(MOST_MASKS)
	var flush := _numbers(MOST_MASKS)
	strength *= _strength_of("wrinkles")
	for slot in _slots:
		var weight: float = slot.gain * zone_weights[slot.zone]
		weights[slot.place] += weight if strength > 0.0 else 0.0
		flush[slot.place] += weight * _data.zones[slot.zone].flush * _strength_of("flush")
	for material in _materials:
		material.set_shader_parameter("mask_weights", weights)
		material.set_shader_parameter("mask_flush", flush)
		material.set_shader_parameter("wrinkle_strength", strength)


func _masks_on(sheet: int) -> Dictionary:
	var files: Array = []
	var layers := _numbers(MOST_MASKS)
	for index in _data.zones.size():
		for mask in _data.zones[index].masks:
			if int(mask.sheet) == sheet:
				if not files.has(mask.file):
					files.append(mask.file)
				var place := 4 * files.find(mask.file) + int(mask.channel)
				layers[place] = _data.zones[index].layer
				_slots.append({"place": place, "zone": index, "gain": mask.gain})
	return {"mask_maps": _stack(files), "mask_count": files.size(), "mask_layers": layers}


func _layers_on(sheet: int, kind: String, prefix: String) -> Dictionary:
	var files: Array = []
	var numbers := PackedFloat32Array()
	for index in _data.layers.size():
		var strengths: Dictionary = _data.layers[index].strengths
		for picture in _data.layers[index][kind]:
			if int(picture.sheet) == sheet:
				files.append(picture.file)
				numbers.append_array([index, picture.get("scale", strengths.colour), strengths.occlusion, 0.0])
	return {prefix + "_maps": _stack(files), prefix + "_count": files.size(), prefix + "_layers": numbers}


func _look_of(described: Dictionary, imported: BaseMaterial3D) -> Dictionary:
	var settings: Dictionary = _data.settings
	var glow: Array = settings["transmittance.colour"] if settings["transmittance.enabled"] else [0, 0, 0]
	var look := {
		"albedo_map": imported.albedo_texture,
		"normal_map": imported.normal_texture,
		"roughness_map": imported.roughness_texture,
		"colour": Vector3(described.colour[0], described.colour[1], described.colour[2]),
		"roughness": 1.0 if described.maps.has("roughness") else described.roughness,
		"reflectance": described.specular * pow((described.ior - 1.0) / (described.ior + 1.0), 2.0),
		"scattering": _strength_of("scattering"),
		"transmittance": Vector3(glow[0], glow[1], glow[2]),
		"transmittance_depth": settings["transmittance.scale"] * 0.003,
		"cavity_amount": settings["specular.cavity"],
		"micro_scale": described.maps.get("micro", {}).get("scale", 0.0) * _strength_of("micro"),
		"micro_tiles": described.micro_tiles,
	}
	for kind in described.maps:
		if described.maps[kind].has("file"):
			look[kind + "_map"] = _pictures[described.maps[kind].file]
	return look


## Pictures of one size as one texture, which takes one sampler however many they are.
func _stack(files: Array) -> Texture2DArray:
	if files.is_empty():
		return null
	var images: Array[Image] = []
	for file in files:
		var image: Image = _pictures[file].get_image()
		if image.get_format() == Image.FORMAT_RGB8: # where the importer found no alpha
			image.convert(Image.FORMAT_RGBA8)
		elif image.get_format() == Image.FORMAT_RGBH:
			image.convert(Image.FORMAT_RGBAH)
		images.append(image)
	var stack := Texture2DArray.new()
	stack.create_from_images(images)
	return stack


func _strength_of(group: String) -> float:
	return _data.settings[group + ".strength"] if _data.settings[group + ".enabled"] else 0.0


static func _numbers(count: int) -> PackedFloat32Array:
	var numbers := PackedFloat32Array()
	numbers.resize(count)
	numbers.fill(0.0)
	return numbers
