#include "tests/support/scene_texts.h"

#include "model/base/core/phrase.h"
#include "model/base/files/little_endian.h"
#include "model/import/characters/import.h"
#include <QBuffer>
#include <QJsonArray>
#include <QJsonDocument>
#include <meshoptimizer.h>

namespace furrow::test {
namespace {

QJsonValue stepInto(const QJsonValue& value, const QString& step) {
    return step.front().isDigit() ? value[step.toInt()] : value[step];
}

QByteArray packed(const std::vector<double>& numbers, int componentType) {
    QByteArray bytes;
    for (const double number : numbers) {
        if (componentType == 5126) {
            appendLittle(bytes, float(number));
        } else if (componentType == 5121) {
            appendLittle(bytes, quint8(number));
        } else {
            appendLittle(bytes, quint16(number));
        }
    }
    return bytes;
}

} // namespace

GltfText::GltfText() {
    set("asset", "{'version': '2.0'}")
        .set("scenes", "[{'nodes': [0]}]")
        .set("nodes", "[{'name': 'Face', 'mesh': 0}]");
    set("materials", "[{'name': 'skin'}]")
        .set("meshes", "[{'name': 'Face', 'primitives': [{'material': 0}]}]");
    attribute("POSITION", "VEC3", {0, 0, 0, 0.2, 0, 0, 0.2, 0.2, 0, 0, 0.2, 0});
    attribute("TEXCOORD_0", "VEC2", {0, 1, 1, 1, 1, 0, 0, 0});
    data("meshes/0/primitives/0/indices", "SCALAR", {0, 1, 2, 0, 2, 3}, 5123, false);
}

GltfText& GltfText::set(const QString& path, const QString& json) {
    const QStringList steps = path.split('/');
    std::vector<QJsonValue> above{m_json};
    for (const QString& step : steps) {
        above.push_back(stepInto(above.back(), step));
    }
    QJsonValue value =
        QJsonDocument::fromJson(QString('[' + json + ']').replace('\'', '"').toUtf8())[0];
    for (qsizetype depth = steps.size(); depth-- > 0;) {
        if (QJsonArray list = above[depth].toArray(); steps[depth].front().isDigit()) {
            steps[depth].toInt() < list.size() ? list.replace(steps[depth].toInt(), value)
                                               : list.append(value);
            value = list;
        } else {
            QJsonObject object = above[depth].toObject();
            object[steps[depth]] = value;
            value = object;
        }
    }
    m_json = value.toObject();
    return *this;
}

int GltfText::countOf(const QString& path) const {
    QJsonValue value = m_json;
    for (const QString& step : path.split('/')) {
        value = stepInto(value, step);
    }
    return int(value.toArray().size());
}

int GltfText::addView(const QByteArray& bytes) {
    const int view = countOf("bufferViews");
    set(QString("bufferViews/%1").arg(view),
        QString("{'buffer': 0, 'byteOffset': %1, 'byteLength': %2}")
            .arg(m_buffer.size())
            .arg(bytes.size()));
    m_buffer.append(bytes).append(-bytes.size() & 3, '\0');
    return view;
}

GltfText& GltfText::data(const QString& path, const char* type, const std::vector<double>& numbers,
                         int componentType, bool isNormalised) {
    const std::map<QString, std::size_t> widths{
        {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    const QString index = QString::number(countOf("accessors"));
    return set("accessors/" + index,
               QString("{'bufferView': %1, 'type': '%2', 'count': %3, 'componentType': %4, "
                       "'normalized': %5}")
                   .arg(addView(packed(numbers, componentType)))
                   .arg(type)
                   .arg(numbers.size() / widths.at(type))
                   .arg(componentType)
                   .arg(isNormalised && componentType != 5126 ? "true" : "false"))
        .set(path, index);
}

GltfText& GltfText::attribute(const char* name, const char* type,
                              const std::vector<double>& numbers, int componentType,
                              bool isNormalised) {
    return data(QString("meshes/0/primitives/0/attributes/") + name, type, numbers, componentType,
                isNormalised);
}

GltfText& GltfText::picture(const QImage& image, const char* format) {
    QBuffer buffer;
    image.save(&buffer, format, 100);
    const QString index = QString::number(countOf("images"));
    set("images/" + index, phrase("{'name': 'picture%1', 'mimeType': 'image/%2', 'bufferView': %3}",
                                  index, format, addView(buffer.data())));
    return set("textures/" + index,
               phrase(format == QString("webp")
                          ? "{'extensions': {'EXT_texture_webp': {'source': %1}}}"
                          : "{'source': %1}",
                      index));
}

GltfText& GltfText::keys(int node, const QString& path, const char* type, int count,
                         const std::vector<double>& numbers, const char* interpolation) {
    const QString index = QString::number(countOf("animations/0/channels"));
    const QString sampler = "animations/0/samplers/" + index;
    std::vector<double> times(count);
    std::iota(times.begin(), times.end(), 0);
    set("animations/0/channels/" + index,
        phrase("{'sampler': %1, 'target': {'node': %2, 'path': '%3'}}", index, node, path));
    return data(sampler + "/input", "SCALAR", times)
        .data(sampler + "/output", type, numbers)
        .set(sampler + "/interpolation", phrase("'%1'", interpolation));
}

GltfText& GltfText::withShapes() {
    data("meshes/0/primitives/0/targets/0/POSITION", "VEC3",
         {0, -0.02, 0, 0, -0.02, 0, 0, 0, 0, 0, 0, 0});
    data("meshes/0/primitives/0/targets/1/POSITION", "VEC3",
         {0, 0, 0, 0, 0, 0, 0, 0.01, 0, 0, 0.01, 0});
    return set("meshes/0/extras", "{'targetNames': ['jawOpen', 'browInnerUp']}");
}

GltfText& GltfText::withSkin() {
    set("nodes/1", "{'name': 'Head', 'children': [2]}")
        .set("nodes/2", "{'name': 'Jaw'}")
        .set("nodes/0/skin", "0")
        .set("scenes/0/nodes", "[0, 1]");
    attribute("JOINTS_0", "VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 5121, false);
    return attribute("WEIGHTS_0", "VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0})
        .set("skins", "[{'joints': [1, 2]}]");
}

GltfText& GltfText::withMeshopt() {
    for (const QJsonValue accessor : m_json.value("accessors").toArray()) {
        const int index = accessor["bufferView"].toInt();
        const QJsonValue view = m_json.value("bufferViews")[index];
        const int count = accessor["count"].toInt();
        const int stride = view["byteLength"].toInt() / count;
        if (accessor["componentType"] == 5126) {
            QByteArray bytes(qsizetype(meshopt_encodeVertexBufferBound(count, stride)), 0);
            bytes.resize(qsizetype(meshopt_encodeVertexBuffer(
                reinterpret_cast<uchar*>(bytes.data()), bytes.size(),
                m_buffer.constData() + view["byteOffset"].toInt(), count, stride)));
            set(QString("bufferViews/%1").arg(index),
                QString("{'buffer': 1, 'byteLength': %1, 'extensions': {'EXT_meshopt_compression': "
                        "{'buffer': 0, 'byteOffset': %2, "
                        "'byteLength': %3, 'byteStride': %4, 'count': %5, 'mode': 'ATTRIBUTES'}}}")
                    .arg(count * stride)
                    .arg(m_buffer.size())
                    .arg(bytes.size())
                    .arg(stride)
                    .arg(count));
            m_buffer.append(bytes).append(-bytes.size() & 3, '\0');
        }
    }
    return set("extensionsRequired", "['EXT_meshopt_compression']");
}

QByteArray GltfText::glb() const {
    QJsonObject whole = m_json;
    whole["buffers"] =
        QJsonArray{QJsonObject{{"byteLength", m_buffer.size()}}, QJsonObject{{"byteLength", 4096}}};
    QByteArray text = QJsonDocument(whole).toJson(QJsonDocument::Compact);
    text.append(-text.size() & 3, ' ');
    QByteArray bytes = "glTF";
    for (const qsizetype word : {qsizetype(2), 28 + text.size() + m_buffer.size(), text.size()}) {
        appendLittle(bytes, quint32(word));
    }
    appendLittle(bytes.append("JSON").append(text), quint32(m_buffer.size()));
    return bytes.append("BIN\0", 4).append(m_buffer);
}

QString FbxText::property(const char* name, const QString& values) {
    return phrase("P: \"%1\", \"\", \"\", \"\",%2\n", name, values);
}

QString FbxText::array(const char* name, const QString& numbers) {
    return phrase("%1: *%2 {\na: %3\n}\n", name, numbers.count(',') + 1, numbers);
}

void FbxText::link(int source, int destination, const QString& property) {
    connections +=
        property.isEmpty()
            ? QString("C: \"OO\",%1,%2\n").arg(source).arg(destination)
            : QString("C: \"OP\",%1,%2,\"%3\"\n").arg(source).arg(destination).arg(property);
}

void FbxText::addModel(int id, const char* name, const char* variety, const QString& properties,
                       int parent) {
    objects += phrase("Model: %1, \"Model::%2\", \"%3\" {\nProperties70: {\n%4}\n}\n", id, name,
                      variety, properties);
    link(id, parent);
}

void FbxText::addShape(int id, const QString& name, const QString& fullWeights,
                       const std::vector<double>& offsets) {
    objects += phrase("Deformer: %1, \"Deformer::\", \"BlendShape\" {\n}\nDeformer: %2, "
                      "\"SubDeformer::%3\", \"BlendShapeChannel\" {\n%4}\n",
                      id + 1, id, name, array("FullWeights", fullWeights));
    link(id + 1, 2);
    link(id, id + 1);
    int target = id + 2;
    for (const double offset : offsets) {
        objects +=
            phrase("Geometry: %1, \"Geometry::target%1\", \"Shape\" {\n%2%3}\n", target,
                   array("Indexes", "0,1"), array("Vertices", phrase("0,0,%1,0,0,%1", offset)));
        link(target++, id);
    }
}

void FbxText::animate(int object, const QString& property, const QString& component, double from,
                      double to) {
    if (!objects.contains("AnimationStack")) {
        objects += "AnimationStack: 800, \"AnimStack::Take\", \"\" {\n}\nAnimationLayer: 801, "
                   "\"AnimLayer::\", \"\" {\n}\n";
        link(801, 800);
    }
    const int id = 810 + int(objects.count("AnimationCurve"));
    objects +=
        phrase("AnimationCurveNode: %1, \"\", \"\" {\n}\nAnimationCurve: %2, \"\", \"\" {\n%3%4}\n",
               id, id + 1, array("KeyTime", "0,46186158000"),
               array("KeyValueFloat", phrase("%1,%2", from, to)));
    link(id, 801);
    link(id, object, property);
    link(id + 1, id, "d|" + component);
}

QByteArray FbxText::bytes() const {
    return phrase("; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\nCreator: "
                  "\"%1\"\n}\nGlobalSettings: {\nProperties70: {\n%2}\n}\n"
                  "Objects: {\nModel: 1, \"Model::Face\", \"Mesh\" {\nProperties70: "
                  "{\n%3}\n}\nGeometry: 2, \"Geometry::\", \"Mesh\" {\n%4"
                  "LayerElementUV: 0 {\nName: \"map1\"\nMappingInformationType: "
                  "\"ByVertice\"\nReferenceInformationType: \"Direct\"\n%5}\n%6}\n%7}\n"
                  "Connections: {\nC: \"OO\",1,0\nC: \"OO\",2,1\n%8}\n",
                  creator, settings, modelProperties,
                  array("Vertices", "0,0,0,20,0,0,20,20,0,0,20,0") +
                      array("PolygonVertexIndex", "0,1,-3,0,2,-4"),
                  array("UV", "0,0,1,0,1,1,0,1"), geometry, objects, connections)
        .toUtf8();
}

QImage quarters() {
    return imageOf(
        {16, 16},
        [](int x, int y) {
            return QColor(std::array{Qt::red, Qt::green, Qt::blue, Qt::yellow}[x / 8 + y / 8 * 2]);
        },
        QImage::Format_RGB32);
}

Character importBytes(const QString& name, const QByteArray& bytes, QStringList* warnings) {
    const Scratch scratch;
    const ImportResult result = importCharacter({scratch.write(name, bytes)}, noProgress());
    if (warnings != nullptr) {
        *warnings = result.warnings;
    }
    return result.character;
}

std::vector<QVector3D> positionsAt(const Character& character, float seconds) {
    return posedPositions(character, poseAt(character.clips.at(0), seconds));
}

} // namespace furrow::test
