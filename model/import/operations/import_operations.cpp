#include "model/import/operations/import_operations.h"

#include "model/base/core/error.h"
#include "model/character/edits/edits.h"
#include "model/import/characters/relink.h"
#include "model/import/characters/shape_files.h"
#include "model/import/characters/strand_texture.h"
#include "model/import/clips/take_binding.h"
#include "model/import/textures/texture_reader.h"

#include <QFileInfo>

namespace furrow {

namespace op {

const Op<QStringList> addShapes{
    {"add-shapes", "Add Shapes",
     "Each mesh with the character's topology becomes a shape of its name, in the place of any "
     "that has it."},
    {"paths", "Meshes, or one folder of them.", ParameterKind::Path},
    [](const Character& now, OperationContext& context, const QStringList& paths) -> Edit {
        const bool isFolder = paths.size() == 1 && !QFileInfo(paths.first()).isFile();
        QStringList& warnings = context.report().warnings;
        return
            [shapes = isFolder ? readShapeFolder(now, paths.first(), context.progress(), warnings)
                               : readShapeFiles(now, paths, context.progress(), warnings)](
                Character& character) { furrow::addShapes(character, shapes); };
    }};

const Op<QString, MapKind, PartId> loadTexture{
    {"load-texture", "Load Texture", "Puts a picture, or a set of UDIM tiles, on a part."},
    {"file", "Any one tile will do, or a name with <UDIM>.", ParameterKind::File},
    {"map", "Which map it is.", mapKinds, Default{MapKind::Albedo}},
    {"part", "Without it, the face's skin.", Optional()},
    [](const Character& now, OperationContext&, const QString& file, MapKind map,
       PartId part) -> Edit {
        return [=, texture = readTexture(file, now.tiles())](Character& character) {
            part ? setPartTexture(character, indexIn(character.parts, part), map, texture)
                 : setSkinTexture(character, map, texture);
        };
    }};

const Op<QString> relinkTextures{
    {"relink-textures", "Relink Textures", "Looks for all missing textures in and below a folder."},
    {"folder", "Where to look.", ParameterKind::Folder},
    [](const Character& now, OperationContext& context, const QString& folder) -> Edit {
        return [found = findMissingTextures(now, folder, context.progress())](
                   Character& character) { furrow::relinkTextures(character, found); };
    }};

const Op<PartId> drawStrands{
    {"draw-strands", "Draw Strands",
     "Gives hair cards a procedural texture of hairs, in the part's colour."},
    {"part", "The cards."},
    [](Character& character, PartId part) {
        if (itemIn(character.parts, part).role != PartRole::HairCard) {
            throw Error("Only hair cards take strands. Give the part that role first.");
        }
        growStrands(character, indexIn(character.parts, part));
    }};

const Op<QString> importClips{
    {"import-clips", "Import Clips",
     "Adds the clips of an FBX or glTF file, or a take from Live Link Face, Audio2Face or "
     "MediaPipe."},
    {"file", "The take.", ParameterKind::File},
    [](const Character& now, OperationContext& context, const QString& file) -> Edit {
        const std::vector<BoundTake> takes = loadTakes(file, now);
        for (const BoundTake& take : takes) {
            context.report().notes.append(phrase("Imported \"%1\": %2 s, %3.", take.clip.name,
                                                 QString::number(take.clip.seconds, 'f', 1),
                                                 counted(channelsOf(take.clip).size(), "channel")));
            context.report().warnings += take.warnings();
        }
        return [takes, now](Character& character) {
            checkTakesPoses(now, character);
            for (const BoundTake& take : takes) {
                furrow::addClip(character, take.clip);
            }
        };
    }};

} // namespace op

} // namespace furrow
