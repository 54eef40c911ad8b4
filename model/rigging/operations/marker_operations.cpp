#include "model/rigging/operations/marker_operations.h"

#include "model/base/core/error.h"
#include "model/rigging/markers/lip_bones.h"
#include "model/rigging/markers/marker_rig.h"

namespace furrow {

namespace op {

const Op<QString> importMarkers{
    {"import-markers", "Import Markers",
     "Makes a clip from marker motion. The first file gives the face a bone for each marker."},
    {"file", "A C3D or TRC file.", ParameterKind::File},
    [](const Character& now, OperationContext& context, const QString& file) -> Edit {
        auto& rig = context.attachment<MarkerRig>();
        rig = blamingFile(
            file, [&] { return rigMarkers(now, readMarkerTake(file), context.progress()); });
        context.report().notes.append(describeMarkerRig(rig));
        context.report().warnings += rig.warnings;
        return [&rig, bones = now.bones](Character& character) {
            checkUnchanged(bones, character.bones);
            applyMarkerRig(character, rig);
        };
    }};

const Op<> addLipBones{
    {.name = "add-lip-bones",
     .label = "Add Lip Bones",
     .help = "Adds three bones to the inner edge of each lip.",
     .obstacle = [](const Character& character) -> QString {
         return character.rig.markerBones.empty()
                    ? "Import marker motion first. The lip bones follow its bones."
                    : "";
     }},
    furrow::addLipBones};

} // namespace op

} // namespace furrow
