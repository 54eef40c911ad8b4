@tool
extends RefCounted
## Works out the zones' weights, as Furrow does, for the pose that the rig has when this is made.

const Rig = preload("furrow_rig.gd")

var _rig: Rig
var _weights: Dictionary


func _init(rig: Rig) -> void:
	_rig = rig
	_weights = rig.weights()


## The clamp comes after the sum, so that one expression can cancel another.
func weight(zone: Dictionary) -> float:
	var total := 0.0
	for control in zone.weights:
		total += zone.weights[control] * _weights.get(control, 0.0)
	if zone.driver.kind == "shape":
		total += _weights.get(zone.driver.control, 0.0)
	for joint in zone.joints:
		total += _share(zone.driver, joint) / zone.joints.size()
	return clampf(_respond(zone.curve, clampf(total, 0.0, 1.0)), 0.0, 1.0)


func _share(driver: Dictionary, joint: Dictionary) -> float:
	var turn := _rig.turn_of(int(joint.bone))
	var tip := Rig.vector(joint.tip)
	var goal := Rig.vector(joint.reference)
	if driver.kind == "bone_pose":
		var travel := turn * tip - tip + _rig.move_of(int(joint.bone))
		return clampf(travel.dot(goal) / goal.length_squared(), 0.0, 1.0)
	var rest := Vector3.UP if tip == Vector3.ZERO else tip.normalized()
	var posed := turn * rest
	if driver.kind == "hinge":
		var bend := _bend(goal, posed, 180.0 - driver.tightest)
		return 1.0 - bend if driver.side == "outer" else bend
	var lean := posed.slide(rest).normalized()
	return _bend(rest, posed, driver.full_bend) * pow(maxf(lean.dot(goal), 0.0), 2.0)


static func _bend(from: Vector3, to: Vector3, full_degrees: float) -> float:
	return clampf((1.0 - from.dot(to)) / maxf(1.0 - cos(deg_to_rad(full_degrees)), 1e-6), 0.0, 1.0)


static func _respond(curve: Dictionary, x: float) -> float:
	if curve.kind == "cosine":
		return (1.0 - cos(PI * x)) / 2.0
	if curve.kind == "cubic":
		return x * (2.62235 + x * (-4.87773 + x * 3.26168))
	if curve.kind != "edited" or curve.points.is_empty():
		return x
	var before: Array = []
	for point in curve.points:
		if point[0] > x:
			return point[1] if before.is_empty() else remap(x, before[0], point[0], before[1], point[1])
		before = point
	return before[1]
