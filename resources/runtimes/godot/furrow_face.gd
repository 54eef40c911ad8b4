@tool
extends Node3D
## A face from Furrow. Its wrinkles follow its shapes and bones, whatever moves them.

const Rig = preload("furrow_rig.gd")
const Drivers = preload("furrow_drivers.gd")
const Sheet = preload("furrow_sheet.gd")
const SLIDER = "expressions/"

@export var description: JSON
## Each texture, by the name that the description has for it.
@export var pictures: Dictionary
@export_range(0.0, 3.0) var wrinkle_strength := 1.0

## One for each of the description's zones.
var zone_weights: Array = []

var _expressions := {}
var _rig: Rig
var _sheets: Array = []


func _ready() -> void:
	process_priority = 1 # after the AnimationPlayer
	_rig = Rig.new(description.data, self)
	for index in description.data.sheets.size():
		_sheets.append(Sheet.new(description.data, index, pictures, _rig.mesh))
	if not _expressions.is_empty():
		_rig.set_pose(_expressions)


func _process(_delta: float) -> void:
	if _rig == null:
		return
	var drivers := Drivers.new(_rig)
	zone_weights = description.data.zones.map(drivers.weight)
	for sheet in _sheets:
		sheet.show_zones(zone_weights, wrinkle_strength)


## Poses the shapes and bones by all expressions that have been set.
func set_expression(expression: String, weight: float) -> void:
	_expressions[expression] = weight
	if _rig != null:
		_rig.set_pose(_expressions)


func _get_property_list() -> Array[Dictionary]:
	var sliders: Array[Dictionary] = []
	if description != null:
		for expression in description.data.expressions:
			sliders.append({
				"name": SLIDER + expression.name,
				"type": TYPE_FLOAT,
				"hint": PROPERTY_HINT_RANGE,
				"hint_string": "0,1,0.01",
			})
	return sliders


func _get(property: StringName) -> Variant:
	if property.begins_with(SLIDER):
		return _expressions.get(property.trim_prefix(SLIDER), 0.0)
	return null


func _set(property: StringName, value: Variant) -> bool:
	if property.begins_with(SLIDER):
		set_expression(property.trim_prefix(SLIDER), value)
	return property.begins_with(SLIDER)
