// Edits to the motion graph, which keep its nodes, keys and transitions consistent.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// It gets the first free digit. Throws for a tracked clip, whose vertices no game could play.
void addGraphNode(Character& character, ClipId clip);
void removeGraphNode(MotionGraph& graph, std::size_t node);
/// Takes the key from any node that has it. Throws unless it is one digit or letter, or nothing.
void setGraphKey(MotionGraph& graph, std::size_t node, const QString& key);
void makeFirstNode(MotionGraph& graph, std::size_t node);

/// Replaces any between the same nodes. The first loop or way back to the start that a node gets
/// is automatic.
void addTransition(MotionGraph& graph, Transition transition);
/// A node has one automatic way out at most.
void setAutomatic(MotionGraph& graph, std::size_t transition, bool isAutomatic);

} // namespace furrow
