// Judges what each piece of a character is, from its name, its form, its bones and its colour.
#pragma once

#include "model/character/stored/character.h"
#include "model/import/meshes/mesh_file.h"

namespace furrow {

/// Gives every part a role. One whose shells differ is split, as a head that holds its own eyes is.
/// What nothing speaks for is plain, but for the face: every character has one, unless it is all
/// eyes.
void judgeRoles(Character& character, const std::vector<FilePart>& sources);

} // namespace furrow
