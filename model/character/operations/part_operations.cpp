#include "model/character/operations/part_operations.h"

#include "model/character/edits/edits.h"

namespace furrow {

namespace op {

const Op<float> setUnit{
    {"set-unit", "Change Unit",
     "Resizes the character as if its file had been read in another unit."},
    {"millimetres", "The length of the file's unit.", Range{1e-4F, 1e5F, "mm"}},
    [](Character& character, float millimetres) { furrow::setUnit(character, millimetres); }};

const Op<> scaleToLifeSize{{"scale-to-life-size", "Scale to Life Size",
                            "Gives the skull, or a whole body, an average adult's size."},
                           furrow::scaleToLifeSize};

const Op<PartId, PartRole> setPartRole{
    {"set-part-role", "Part Role", "Says what a part is. Only skin takes wrinkles and paint."},
    {"part", "The part."},
    {"role", "What it is.", partRoles},
    [](Character& character, PartId part, PartRole role) {
        itemIn(character.parts, part).role = role;
    }};

const Op<PartId, bool> showPart{{.name = "show-part",
                                 .label = "Show or Hide a Part",
                                 .help = "Shows or hides a part.",
                                 .nameStep = [](const Call& call, const Character&) -> QString {
                                     return valueAs<bool>(call.argument("visible")) ? "Show Part"
                                                                                    : "Hide Part";
                                 }},
                                {"part", "The part."},
                                {"visible", "Whether it shows.", Default{true}},
                                [](Character& character, PartId part, bool visible) {
                                    itemIn(character.parts, part).visible = visible;
                                }};

const Op<PartId, Colour> setPartColour{
    {"set-part-colour", "Part Colour", "Sets the colour that multiplies a part's albedo map."},
    {"part", "The part."},
    {"colour", "Linear red, green and blue.", Range{0, 1}},
    [](Character& character, PartId part, Colour colour) {
        itemIn(character.parts, part).colour = colour;
    }};

const Op<PartId, float> setPartOpacity{
    {"set-part-opacity", "Part Opacity", "Below 1, the part is blended over what is behind it."},
    {"part", "The part."},
    {"opacity", "How much it hides.", Range{0, 1}},
    [](Character& character, PartId part, float opacity) {
        itemIn(character.parts, part).opacity = opacity;
    }};

const Op<PartId, GreenAxis> setGreenAxis{
    {"set-green-axis", "Green Axis", "Says which way the green of a part's normal map points."},
    {"part", "The part."},
    {"green", "It is up for OpenGL and down for DirectX.", greenAxes},
    [](Character& character, PartId part, GreenAxis green) {
        itemIn(character.parts, part).greenAxis = green;
    }};

const Op<PartId, MapKind> removeTexture{
    {"remove-texture", "Remove Texture", "Takes a map off a part."},
    {"part", "The part."},
    {"map", "Which of its maps.", mapKinds},
    [](Character& character, PartId part, MapKind map) {
        assignTexture(itemIn(character.parts, part), map, {});
    }};

} // namespace op

} // namespace furrow
