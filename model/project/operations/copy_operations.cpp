#include "model/project/operations/copy_operations.h"

#include "model/capture/scans/scan_edits.h"
#include "model/project/storage/project_file.h"

namespace furrow {
namespace {

Edit takingLook(const Look& look) {
    return [look](Character& character) { look.applyTo(character); };
}

Edit takingScans(const Character& source) {
    return
        [scans = forAnotherMesh(source.scans)](Character& character) { character.scans = scans; };
}

} // namespace

namespace op {

const Op<QString> copyLook{
    {"copy-look", "Copy a Look", "Takes all settings and the light probe from another project."},
    {"from", "The project.", ParameterKind::File},
    [](const Character&, OperationContext& context, const QString& from) {
        return takingLook(Look::of(openProject(from, context.progress())));
    }};

const Op<QString> copyScans{
    {"copy-scans", "Copy Scans",
     "Replaces the scans by another project's, with their pairs, masks and matches."},
    {"from", "The project.", ParameterKind::File},
    [](const Character&, OperationContext& context, const QString& from) {
        return takingScans(openProject(from, context.progress()));
    }};

} // namespace op

Call copyLookFrom(const Look& look) {
    return op::copyLook({}).withResult(takingLook(look));
}

Call copyScansFrom(const Character& source) {
    return op::copyScans({}).withResult(takingScans(source));
}

} // namespace furrow
