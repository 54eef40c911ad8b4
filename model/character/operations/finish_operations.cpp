#include "model/character/operations/finish_operations.h"

namespace furrow {

namespace op {
namespace {

template <auto Member, class Value>
void setFinish(Character& character, PartId part, Value value) {
    itemIn(character.parts, part).finish.*Member = value;
}

} // namespace

const Op<PartId, float> setPartRoughness{{"set-part-roughness", "Part Roughness",
                                          "Sets the roughness of a plain part or of solid hair. It "
                                          "multiplies any part's roughness map."},
                                         {"part", "The part."},
                                         {"roughness", "A mirror has 0.", Range{0, 1}},
                                         setFinish<&Finish::roughness, float>};

const Op<PartId, float> setPartMetal{
    {"set-part-metal", "Part Metal",
     "Sets how far a plain part is metal. It multiplies the metal map."},
    {"part", "The part."},
    {"metal", "Bare metal has 1.", Range{0, 1}},
    setFinish<&Finish::metal, float>};

const Op<PartId, Colour> setPartEmission{
    {"set-part-emission", "Part Emission",
     "Sets the light that a part gives off. It multiplies the emission map."},
    {"part", "The part."},
    {"colour", "Linear red, green and blue.", Range{0, 1000}},
    setFinish<&Finish::emission, Colour>};

const Op<PartId, float> setNormalStrength{
    {"set-normal-strength", "Normal Map Strength", "Multiplies the slopes of a part's normal map."},
    {"part", "The part."},
    {"strength", "At 1 the map is as it was drawn.", Range{-10, 10}},
    setFinish<&Finish::normalStrength, float>};

const Op<PartId, float> setOcclusionStrength{
    {"set-occlusion-strength", "Occlusion Map Strength",
     "Says how far a part's occlusion map darkens it."},
    {"part", "The part."},
    {"strength", "At 1 the map is as it was drawn.", Range{0, 1}},
    setFinish<&Finish::occlusionStrength, float>};

const Op<PartId, AlphaMode> setAlphaMode{
    {"set-alpha-mode", "Alpha Mode",
     "Says what a part does with the alpha of its albedo, or with its opacity map."},
    {"part", "The part."},
    {"mode", "By role, hair is blended and other parts are cut out by an opacity map.", alphaModes},
    setFinish<&Finish::alphaMode, AlphaMode>};

const Op<PartId, float> setAlphaCutoff{
    {"set-alpha-cutoff", "Alpha Cutoff", "Sets the alpha below which a cut-out part is absent."},
    {"part", "The part."},
    {"cutoff", "The least alpha that shows.", Range{0, 1}},
    setFinish<&Finish::alphaCutoff, float>};

const Op<PartId, bool> setDoubleSided{
    {"set-double-sided", "Double-Sided", "Says whether the backs of a part's polygons show."},
    {"part", "The part."},
    {"double_sided", "Whether they do.", Default{true}},
    setFinish<&Finish::isDoubleSided, bool>};

const Op<PartId, bool> showVertexColours{
    {"show-vertex-colours", "Vertex Colours",
     "Says whether the mesh's vertex colours multiply a part's albedo."},
    {"part", "The part."},
    {"shown", "Whether they do.", Default{true}},
    setFinish<&Finish::showsVertexColours, bool>};

const Op<> smoothNormals{
    {"smooth-normals", "Smooth Normals", "Drops the file's hard edges and custom normals."},
    [](Character& character) {
        if (Mesh mesh = character.mesh(); !std::exchange(mesh.normals, {}).empty()) {
            character.surface = Shared(Surface(std::move(mesh)));
        }
    }};

} // namespace op

} // namespace furrow
