#include "app/cli/commands.h"
#include "model/authoring/operations/generate_operations.h"
#include "model/authoring/wrinkles/sculpt_bake.h"
#include "model/project/storage/project_file.h"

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

    const Character baked =
        editProject(paths[0], Invocation::progress(), [&](Character& character) {
            const Pose saved = character.pose;
            pose.applyTo(character);
            runCall(character, op::bakeSculpt(paths[1], options.reach, options.holdsBaseDetail));
            character.pose = saved;
        });
    printResult(baked.layers.back().name);
}

} // namespace furrow
