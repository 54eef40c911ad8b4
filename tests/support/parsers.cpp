#include "tests/support/parsers.h"

#include "model/authoring/look/presets.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/obj_writer.h"
#include "model/capture/pca/playable_file.h"
#include "model/capture/scans/points_file.h"
#include "model/character/scripting/operation.h"
#include "model/character/scripting/script.h"
#include "model/import/collada/collada_morphs.h"
#include "model/import/fbx/fbx_reader.h"
#include "model/import/gltf/gltf_reader.h"
#include "model/import/meshes/mtl_reader.h"
#include "model/import/meshes/obj_reader.h"
#include "model/import/meshes/ply_reader.h"
#include "model/import/scenes/scene_assembler.h"
#include "model/import/takes/take_table.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/fit/vertex_cache.h"
#include "tests/support/exported.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/rigged.h"
#include "tests/support/scene_texts.h"

#include <QCryptographicHash>

namespace furrow::test {
namespace {

using Seeds = std::vector<QByteArray>;

Seeds objSeeds() {
    return {encodeObj(planeCharacter(2).mesh()),
            "mtllib a.mtl\no Eye\nusemtl skin\nv 0 0 0\nv 1e1 0 0\nv 0 1 \\\n0\nv 1 1 1\nvt 0 "
            "0\nvt 1\nf -4/1 2/2/1 3/-1 4/1 # a\n",
            "v 0 0 0 1 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\n#MRGB ff102030\nl 1 2\nf 1//1 2//1 3\n"};
}

Seeds plySeeds() {
    const QByteArray header =
        "ply\nformat FORMAT 1.0\ncomment TextureFile a.png\nelement vertex 3\nproperty uchar "
        "x\nproperty uchar y\n"
        "property uchar z\nproperty uchar s\nproperty uchar t\nelement face 1\n"
        "property list uchar uchar vertex_indices\nproperty list uchar float "
        "texcoord\nend_header\n";
    return {QByteArray(header).replace("FORMAT", "ascii") +
                "0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2 6 0 0 1 0 0 1\n",
            QByteArray(header).replace("FORMAT", "binary_big_endian") +
                QByteArray::fromHex("0000000000 0100000100 0001000001 03000102 00")};
}

/// As an import goes on, so that no index gets through unchecked.
void useMesh(MeshFile file) {
    checkMesh(file.mesh, file.parts.size(), file.bones.size());
    for (const Shape& shape : file.shapes) {
        checkShape(shape, file.mesh.positions.size());
    }
    if (!file.mesh.polygons.empty()) {
        const Surface surface(std::move(file.mesh));
    }
}

GltfText richGltf() {
    GltfText text;
    text.withShapes()
        .withSkin()
        .picture(quarters())
        .attribute("COLOR_0", "VEC3", {1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1});
    text.set("materials/0/normalTexture",
             "{'index': 0, 'extensions': {'KHR_texture_transform': {'scale': [2, 2]}}}");
    return text.keys(0, "weights", "SCALAR", 2, {0, 0, 1, 1}, "STEP")
        .keys(2, "rotation", "VEC4", 2, {0, 0, 0, 1, 0.6, 0, 0, 0.8});
}

Seeds mtlSeeds() {
    return {"newmtl a b\nKd 1 0.5 0\nNs 20\nd 0.5\nmap_Kd -s 1 2 -clamp on a b.png -o 0.5\nbump "
            "n.png -bm 2\ndisp \\\nd.png\n"};
}

Seeds fbxSeeds() {
    const Scratch scratch;
    FbxText text{.modelProperties = FbxText::property("RotationActive", "1") +
                                    FbxText::property("PreRotation", "0,9,0"),
                 .creator = "Maya"};
    text.addShape(10, "smile", "50,100", {1, 3});
    text.animate(10, "DeformPercent", "DeformPercent", 0, 100);
    text.animate(1, "Lcl Scaling", "X", 1, 2);
    text.objects.replace(
        "KeyValueFloat",
        FbxText::array("KeyAttrFlags", "16777480") + FbxText::array("KeyAttrRefCount", "2") +
            FbxText::array("KeyAttrDataFloat", "0,0,218434821,0") + "KeyValueFloat");
    Character plane = importBytes("a.glb", richGltf().glb());
    plane.clips[0].seconds = 0.1F;
    return {text.bytes(), readFile(exportModel(plane, scratch.path(), "target=fbx"))};
}

Seeds gltfSeeds() {
    GltfText vrm = richGltf().set("extensions/VRM/blendShapeMaster/blendShapeGroups",
                                  "[{'name': 'a', 'binds': [{'mesh': 0, 'index': 1}]}]");
    vrm.set("accessors/0/sparse", "{'count': 1, 'indices': {'bufferView': 2, 'componentType': "
                                  "5123}, 'values': {'bufferView': 1}}");
    return {vrm.glb(), richGltf().withMeshopt().glb()};
}

Seeds colladaSeeds() {
    return {
        R"(<COLLADA><geometry id="a" name="A"/><geometry id="b"/><controller id="c"><morph source="#a"><IDREF_array>b</IDREF_array>)"
        R"(</morph></controller><visual_scene><instance_controller url="#c"><x/></instance_controller></visual_scene></COLLADA>)"};
}

Seeds takeSeeds() {
    const QByteArray header = "Timecode,BlendShapeCount,JawOpen,HeadYaw\n";
    return {header + "01:02:03:58.500,2,0.5,0.1\n01:02:04:00.500,2,1,-0.1\n",
            "Timecode,BlendShapeCount,A\n00:00:00;00,1,1\n09:00:59;29,0\n09:01:00;02,1,0\n",
            "frame,timestamp_ms,jawOpen\n0,0,1\n1,33,\n2,66,0\n",
            R"({"exportFps": 30, "facsNames": ["a"], "weightMat": [[0], [1]], "joints": ["jaw"]})",
            "\"JawOpen\";Timecode;Note\r\n0,5;00:00:00:01;\"a;\"\"b\"\r\n0,7;00:00:00:02;\r\n"};
}

MarkerTake fewMarkers() {
    MarkerTake take = actorMarkers(3);
    take.markers.resize(4);
    take.markers[1].path[1].reset();
    return take;
}

Seeds c3dSeeds() {
    return {c3dOf(fewMarkers()), c3dOf(fewMarkers(), C3dMachine::Mips, 0.01F),
            c3dOf(fewMarkers(), C3dMachine::Dec)};
}

void readCache(const QByteArray& bytes, const Scratch& scratch) {
    const VertexCache cache = openVertexCache(
        scratch.write(bytes.startsWith("POINT") ? "a.pc2" : "a.mdd", bytes), noProgress());
    cache.frame(cache.frameCount - 1);
}

Seeds cacheSeeds() {
    const Frames frames = rippling(planeCharacter().mesh(), 2);
    return {pc2Of(frames), mddOf(frames, 24)};
}

Seeds smallJsonSeeds() {
    const Scratch scratch;
    writePreset(builtInPresets().front(), scratch.filePath("a"));
    return {readFile(writeCameras(scratch, "b", {cameraAt(9)})),
            encodePointsFile(surprisedActor().pairs()), readFile(scratch.filePath("a")),
            R"({"chin": [3, 0.25, 0.5], "nose": [0, 0, 1], "brow": [7, 0.5, 0.5]})"};
}

void readSmallJson(const QByteArray& bytes, const Scratch& scratch) {
    static const ScanSurface surface = gridSurface(Actor().scan(), 8);
    const QString path = scratch.write("a.json", bytes);
    QStringList warnings;
    if (bytes.contains("cameras")) {
        readCamerasFile(path);
    } else if (bytes.contains("format")) {
        readPreset(path);
    } else if (isWrapPointsFile(path)) {
        readWrapPoints(path, surface, path, surface, warnings);
    } else {
        readPointsFile(path);
    }
}

Seeds scriptSeeds() {
    return {R"([{"do": "add-zone", "name": "A"}, {"do": "pose", "control": "raise", "weight": 0.5},
                {"do": "paint-mask", "zone": "A", "points": [[0, 45, 80], [9, 45, 80]], "size": 9}])"};
}

void readScript(const QByteArray& bytes, const Scratch& scratch) {
    Character toy = toyCharacter();
    OperationContext context;
    runScriptFile(toy, scratch.write("a.json", bytes), context);
}

void readProject(const QByteArray& bytes, const Scratch& scratch) {
    if (const QString data = scratch.filePath("a.furrow-data"); QDir().mkdir(data)) {
        for (const QFileInfo& file :
             QDir(FURROW_SOURCE_DIR "/tests/data/format6.furrow-data").entryInfoList(QDir::Files)) {
            QFile::copy(file.filePath(), data + '/' + file.fileName());
        }
    }
    QStringList losses;
    openProject(scratch.write("a.furrow", bytes), noProgress(), &losses);
}

Seeds projectSeeds() {
    return {QJsonDocument::fromJson(readFile(FURROW_SOURCE_DIR "/tests/data/format6.furrow"))
                .toJson(QJsonDocument::Compact)};
}

/// These lack their checksum, behind which damage would never get.
Seeds playableSeeds() {
    const CompressedColour colour = compressFrames(shiftingFrames({3, 2}, 70, 2), {1});
    Clip clip{"A", 0.2F};
    keyPose(clip, 0.1F, {{{"raise"_id, 1.0F}}, {{"Head"_id, {1, 2, 3}}}});
    clip.colour.weights = Shared(colour.weights[0]);
    return {encodePlayable({Shared(colour.basis), {playableOf(clip, toyCharacter())}}).chopped(32)};
}

void readPlayable(const QByteArray& bytes, const Scratch& /*scratch*/) {
    const Playable playable =
        decodePlayable(bytes + QCryptographicHash::hash(bytes, QCryptographicHash::Sha256));
    for (const PlayableClip& clip : playable.clips) {
        if (clip.colour.weights) {
            decodeFrame(*playable.basis, colourWeightsAt(*clip.colour.weights, 63.5F));
        }
        if (clip.motion) {
            clip.motion->poseAt(0.1F, {});
        }
    }
}

} // namespace

const std::vector<Parser>& allParsers() {
    using Bytes = const QByteArray&;
    static const std::vector<Parser> parsers{
        {"obj", objSeeds,
         [](Bytes bytes, const Scratch& scratch) {
             useMesh(readObj(bytes, scratch.filePath("a.obj")));
         }},
        {"ply", plySeeds, [](Bytes bytes, const Scratch&) { useMesh(readPly(bytes)); }},
        {"fbx", fbxSeeds,
         [](Bytes bytes, const Scratch&) { useMesh(assembleScene(parseFbx(bytes))); }},
        {"gltf", gltfSeeds,
         [](Bytes bytes, const Scratch& scratch) {
             useMesh(assembleScene(parseGltf(bytes, scratch.path())));
         }},
        {"mtl", mtlSeeds,
         [](Bytes bytes, const Scratch& scratch) {
             QStringList warnings;
             readMtl(bytes, scratch.path(), warnings);
         }},
        {"collada", colladaSeeds,
         [](QByteArray bytes, const Scratch&) { detachColladaMorphs(bytes); }},
        {"csv", takeSeeds,
         [](Bytes bytes, const Scratch&) {
             bytes.startsWith('{') ? readTakeJson(bytes) : readTakeTable(bytes);
         }},
        {"trc", [] { return Seeds{trcOf(fewMarkers())}; },
         [](Bytes bytes, const Scratch&) { parseTrc(bytes); }},
        {"c3d", c3dSeeds, [](Bytes bytes, const Scratch&) { parseC3d(bytes); }},
        {"cache", cacheSeeds, readCache},
        {"json", smallJsonSeeds, readSmallJson},
        {"script", scriptSeeds, readScript},
        {"project", projectSeeds, readProject},
        {"playable", playableSeeds, readPlayable}};
    return parsers;
}

} // namespace furrow::test
