#include "widgets/graph/graph_actions.h"

#include "model/core/names.h"
#include "model/graph/transition_search.h"

namespace furrow {
namespace {

/// `change` works on a snapshot, and its graph is taken unless the artist has changed theirs.
void editGraph(Studio& studio, const QString& name,
               const std::function<void(Character&, Progress&)>& change) {
    studio.editInBackground(
        name, [change, before = studio.character().graph](Character now, Progress& progress) {
            if (now.graph != before) {
                throw Outdated();
            }
            change(now, progress);
            return [before, clips = namesOf(now.clips), after = now.graph](Character& character) {
                if (character.graph != before || namesOf(character.clips) != clips) {
                    throw Outdated();
                }
                character.graph = after;
            };
        });
}

} // namespace

void joinNodes(Studio& studio, std::size_t from, std::size_t to) {
    editGraph(studio, "Add a Transition", [from, to](Character& character, Progress& progress) {
        addTransition(character.graph,
                      proposeTransitions(character, {from, to}, progress).front().transition);
    });
}

void connectGraph(Studio& studio) {
    editGraph(studio, "Connect the Graph", [](Character& character, Progress& progress) {
        if (character.graph.nodes.empty()) {
            for (const Clip& clip : character.clips) {
                if (!clip.capture) {
                    addGraphNode(character, clip.name);
                }
            }
        }
        character.graph = connectedGraph(character, progress);
    });
}

} // namespace furrow
