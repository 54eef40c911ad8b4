// Makes a skeleton into one that engines take.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// Of any one vertex.
std::size_t mostInfluences(const Mesh& mesh);

/// Engines have no unweighted vertices. In a character with bones, those go to one more bone,
/// which stays still.
void bindEveryVertex(Character& character);

/// Puts a new first bone above all that have no parent, and binds unweighted vertices to it, unless
/// the skeleton already is one tree that holds every vertex.
void giveOneRoot(Character& character);

/// A clip whose frame 0 is neutral, and whose frame n shows the nth of controlNames() alone.
void addPoseClip(Character& character, float framesPerSecond);

/// Gives all clips the highest of their frame rates, which it returns, and whole frames. Unreal
/// takes one rate for a file, and drops a clip that ends between frames.
float putClipsOnOneRate(Character& character);

} // namespace furrow
