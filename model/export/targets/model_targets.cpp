// The targets that are a bare model and its description, for a runtime of the artist's own.
#include "model/export/content/export_content.h"
#include "model/export/plan/export_plan.h"
#include "model/export/targets/engine_files.h"
namespace furrow {
namespace {

std::vector<PlannedFile> bareModelFiles(ExportContent& content) {
    // Named after the character, since these two often go into a folder that has a README.
    return {
        builtIn("runtimes/model/README.md", content.name + "_README.md", "How to use the files"),
        builtIn("runtimes/model/furrow-character.schema.json", "furrow-character.schema.json",
                "The description's schema", Upkeep::Common)};
}

const Registered<ExportTarget> gltfTarget({.key = "gltf", .files = bareModelFiles});

const Registered<ExportTarget> fbxTarget(
    {.key = "fbx", .model = ModelFormat::Fbx, .packing = MapPacking::Fbx, .files = bareModelFiles});

} // namespace

} // namespace furrow
