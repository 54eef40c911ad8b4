#include "tests/support/wrinkled.h"

#include "model/character/rig/posed_rig.h"
#include "model/character/rig/zone_drive.h"

namespace furrow::test {

Crease straightCrease(QVector3D from, QVector3D to, float width, float depth) {
    return {{{from, {0, 0, 1}}, {to, {0, 0, 1}}}, width, depth, 0, 0};
}

Shape squeezeShape(const Character& character, const QString& name, QVector3D centre, float radius,
                   QVector3D direction, float amount) {
    std::vector<QVector3D> moved = character.mesh().positions;
    for (QVector3D& point : moved) {
        const QVector3D offset = point - centre;
        point -= direction * std::clamp(dot(offset, direction), -radius, radius) * amount *
                 smoothstep(1.6F * radius, radius, length(reject(offset, direction)));
    }
    return {name, Shared(offsetsBetween(character.mesh().positions, moved))};
}

Character limbCharacter() {
    Mesh mesh;
    addPlane(mesh, {0, -600, 0}, {1, 0, 0}, {0, 600, 0}, {0, 0, 1, 1}, 24);
    for (Index vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        QVector3D& point = mesh.positions[vertex];
        const float angle = 2 * pi * (point.x() - 0.25F);
        point = {40 * std::sin(angle), point.y(), 40 * std::cos(angle)};
        const float lower = smoothstep(-270, -330, point.y());
        for (const Influence influence :
             {Influence{vertex, 0, 1 - lower}, Influence{vertex, 1, lower}}) {
            if (influence.weight > 0) {
                mesh.influences.push_back(influence);
            }
        }
    }
    Character limb = characterOf(mesh);
    limb.bones = {{"Upper"}, {"Lower", 0, {0, -300, 0}}, {"End", 1, {0, -600, 0}}};
    return limb;
}

Character wrinkledToy() {
    Character toy = toyCharacter();
    const auto plain = [](float value) {
        return TileMap<Mask>{{Tile(), Shared(Mask({4, 4}, value))}};
    };
    WrinkleLayer layer{"Drawn", {}, {{Tile(), Shared(ColourMap({4, 4}, {0.05F, -0.02F, 0}))}}};
    layer.maps = {plain(0.49F), plain(0.52F), plain(0.9F), plain(0.1F), plain(0.2F)};
    Crease crease = straightCrease({-12, 45, 80.5F}, {12, 45, 80.5F});
    crease.touches = {{1, 0}, {0.5F, 0.25F}};
    layer.creases = Shared(Creases{crease});
    layer.strengths = {1.25F, 0.5F, 0.75F, 2};
    layer.origin =
        LayerOrigin{{"frown left"}, Shared(Creases{straightCrease({0, 0, 90}, {0, 9, 90})})};
    toy.layers.push_back(layer);
    toy.skinMaps[std::size_t(SkinMap::FacePart2)] = plain(0.5F);

    const Pose nod{{}, {{"Head"_id, {20, 0, 0}}}, {{"Head"_id, {0, 2, 0}}}};
    const std::vector<Driver> drivers{
        ShapeDriver{"raise"_id, {0, 1, 0.5F, 0}}, BonePoseDriver{nod, BoneMask::Painted, "Head"_id},
        HingeDriver{"Head"_id, 90, JointSide::Outer}, BallDriver{"Head"_id, 30, Quadrant::Left},
        StrainDriver{StrainSign::Stretch, StrainMeasure::EdgeLength, 0.1F}};
    for (const Driver& driver : drivers) {
        toy.zones.push_back(
            {driverKinds[driver.index()].label, 1, {0, 1, 0}, toy.zones[0].masks, {}, 0, driver});
    }
    toy.zones[1].curve = {CurveKind::Edited, {{0, 0}, {0.5F, 0.75F}, {1, 1}}};
    toy.zones[2].origin = {"frown left", "edited"};
    toy.zones[3].isMuted = true;
    toy.clips = {{"Nod", 2}};
    toy.rig = {{{}, "Nod"_id, {}}, "Nod"_id, {"Head"_id}, {"Neck"_id}, {"Head"_id, "Neck"_id}};
    toy.track = {{}, {{1, 7, {0.25F, 0.5F}}}, "Nod"_id};
    keyPose(toy.clips[0], 1, {{{"Wonder"_id, 1.0F}}, nod.rotations, nod.translations});
    return toy;
}

float weightIn(Character character, const WrinkleZone& zone, const Pose& pose) {
    character.pose = pose;
    return PosedRig(Rig(character).withZones({zone}), character.pose).zoneWeight(0);
}

Character dressedToy() {
    Character toy = wrinkledToy();
    Mesh mesh = toy.mesh();
    const std::size_t corners = mesh.corners.size();
    mesh.normals.resize(corners);
    mesh.normals[0] = {0, 0, 1};
    mesh.moreUvs = {std::vector(corners, QVector2D(0.25F, 0.75F))};
    mesh.colours = {std::vector(corners, QVector4D(1, 0.5F, 0.25F, 1))};
    for (const Polygon& polygon : mesh.polygons) {
        mesh.polygonObjects.push_back(polygon.part);
    }
    toy.surface = Shared(Surface(std::move(mesh)));
    toy.objects = {{"Face", SceneObject::noParent, {}, {}, {"Skin", "Light"}, {"Tint"}},
                   {"Eye", 0, "Head"_id}};
    toy.objects[1].placement.translate(30, 10, 76);
    toy.shapes[0].inBetweens = {{0.5F, toy.shapes[1].offsets}};
    toy.defaultPose = {
        {{"widen"_id, -0.5F}}, {}, {}, {{"Head"_id, {0, 0.25F, 0}}}, {{"Head"_id, {0.125F, 0, 0}}}};
    keyPose(toy.clips[0], 2, toy.defaultPose);

    Part& skin = toy.parts[0];
    skin.material = "Hide";
    skin.finish = {0.75F, 0.25F, {0, 0, 0.125F}, 0.5F, 0.625F, AlphaMode::CutOut, 0.375F,
                   true,  true};
    Texture& roughness = skin.texture(MapKind::Roughness) = skin.texture(MapKind::Bump);
    roughness.name = "Gloss";
    roughness.use = {{1, {0.5F, 0}, {2, 3}, 0.25F, {TextureWrap::Clamp, TextureWrap::Mirror}},
                     TextureChannel::Green,
                     true};
    return toy;
}

} // namespace furrow::test
