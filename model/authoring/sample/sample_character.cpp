#include "model/authoring/sample/sample_character.h"

#include "model/authoring/sample/sample_maps.h"
#include "model/authoring/sample/sample_shapes.h"
#include "model/import/characters/strand_texture.h"

namespace furrow {

Character sampleCharacter() {
    sample::Build build;
    for (const auto add : {sample::addFace, sample::addEars, sample::addEyeballs,
                           sample::addTeethAndTongue, sample::addBrows, sample::addLashes}) {
        add(build);
    }
    Character character;
    character.name = "Sample";
    character.shapes = sample::makeShapes(build);
    character.bones = sample::makeBones();
    character.expressions = sample::makeExpressions();
    build.mesh.influences = sample::weightToBones(build);
    character.surface = Shared(Surface(std::move(build.mesh)));
    character.parts = {{"Skin", PartRole::Skin, 0},
                       {"Eyes", PartRole::Eye, 1},
                       {"Teeth", PartRole::Teeth, 2, true, {0.76F, 0.68F, 0.6F}},
                       {"Gums and tongue", PartRole::Teeth, 3, true, {0.4F, 0.085F, 0.08F}},
                       {"Brows", PartRole::HairCard, 4, true, {0.035F, 0.02F, 0.013F}},
                       {"Lashes", PartRole::HairCard, 5, true, {0.015F, 0.01F, 0.008F}}};
    growStrands(character, sample::BrowsPart);
    growStrands(character, sample::LashesPart);
    sample::paintSkin(character);
    return character;
}

} // namespace furrow
