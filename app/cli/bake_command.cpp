#include "app/cli/commands.h"
#include "model/project/project_file.h"
#include "model/wrinkles/sculpt_bake.h"

namespace furrow {

void runBake(Invocation& invocation) {
    PoseOptions::declare(invocation);
    invocation.option("reach", "MM",
                      "How far from the skin the sculpt is looked for; 6 by default.");
    invocation.option("less-base", {},
                      "Takes the skin's normal map away, for a sculpt that has its pores too.");
    const QStringList paths = invocation.parse("PROJECT SCULPT [options]", 2, 2);
    const PoseOptions pose(invocation);
    const BakeOptions options{
        .reach = invocation.number("reach", BakeOptions().reach, 0.1F, heightRange / 2),
        .holdsBaseDetail = invocation.has("less-base")};
    invocation.start(Needs::Nothing);

    Character character = openProject(paths[0], Invocation::progress());
    Character posed = character;
    pose.applyTo(posed);
    addBakedSculpt(character, bakeSculptFile(posed, paths[1], options, Invocation::progress()));
    saveProject(character, paths[0], Invocation::progress());
    printResult(character.layers.back().name);
}

} // namespace furrow
