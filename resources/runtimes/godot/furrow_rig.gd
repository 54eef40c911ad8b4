@tool
extends RefCounted
## Reads and sets a model's shapes and bones in Furrow's terms: millimetres, and the model's axes at
## rest.

var mesh: MeshInstance3D

var _data: Dictionary
var _skeleton: Skeleton3D
var _bones: Array = []
var _nodes := {} # whose scale carries an expression's weight through a clip
var _expressions := {}


static func vector(numbers: Array) -> Vector3:
	return Vector3(numbers[0], numbers[1], numbers[2])


static func _rotation(numbers: Array) -> Quaternion:
	return Quaternion(numbers[0], numbers[1], numbers[2], numbers[3]).normalized()


func _init(data: Dictionary, root: Node) -> void:
	_data = data
	mesh = root.find_children("*", "MeshInstance3D", true, false)[0]
	for expression in data.expressions:
		if expression.has("node"):
			_nodes[expression.name] = root.find_child(expression.node, true, false)
	if data.bones.is_empty():
		return
	_skeleton = root.find_children("*", "Skeleton3D", true, false)[0]
	for index in data.bones.size():
		var bone: Dictionary = data.bones[index]
		var parent := {"position": [0, 0, 0], "orientation": [0, 0, 0, 1]}
		if bone.parent >= 0:
			parent = data.bones[int(bone.parent)]
		# Godot renames and reorders bones, but its skin still binds them in the file's order.
		var bound := mesh.skin.get_bind_name(index)
		_bones.append({
			"name": bone.name,
			"index": _skeleton.find_bone(bound) if bound else mesh.skin.get_bind_bone(index),
			"own": _rotation(bone.orientation),
			"frame": _rotation(parent.orientation),
			"step": vector(bone.position) - vector(parent.position),
		})


## By the name of each expression and shape. A shape's includes what expressions give it.
func weights() -> Dictionary:
	var found := _expressions.duplicate()
	for expression in _nodes:
		found[expression] = _nodes[expression].scale.y - 1.0
	for index in _data.shapes.size():
		found[_data.shapes[index]] = mesh.get_blend_shape_value(index)
	return found


## How a bone has turned on its parent.
func turn_of(index: int) -> Quaternion:
	var bone: Dictionary = _bones[index]
	return (bone.frame * _skeleton.get_bone_pose_rotation(bone.index) * bone.own.inverse()).normalized()


func move_of(index: int) -> Vector3:
	var bone: Dictionary = _bones[index]
	return bone.frame * (_skeleton.get_bone_pose_position(bone.index) * 1000.0) - bone.step


## Takes weights by the name of an expression or a shape. All else goes to rest.
func set_pose(pose: Dictionary) -> void:
	_expressions = pose
	for expression in _nodes:
		_nodes[expression].scale = Vector3.ONE * (1.0 + pose.get(expression, 0.0))
	for index in _data.shapes.size():
		var weight: float = pose.get(_data.shapes[index], 0.0)
		for expression in _data.expressions:
			weight += pose.get(expression.name, 0.0) * expression.shapes.get(_data.shapes[index], 0.0)
		mesh.set_blend_shape_value(index, weight)
	for bone in _bones:
		var turn := _sum("bones", bone.name)
		var rotation := Quaternion.IDENTITY
		if not turn.is_zero_approx():
			rotation = Quaternion(turn.normalized(), deg_to_rad(turn.length()))
		var in_parent: Quaternion = bone.frame.inverse()
		_skeleton.set_bone_pose_rotation(bone.index, in_parent * rotation * bone.own)
		_skeleton.set_bone_pose_position(bone.index, in_parent * (bone.step + _sum("moves", bone.name)) / 1000.0)


func _sum(kind: String, bone: String) -> Vector3:
	var total := Vector3.ZERO
	for expression in _data.expressions:
		total += vector(expression[kind].get(bone, [0, 0, 0])) * _expressions.get(expression.name, 0.0)
	return total
