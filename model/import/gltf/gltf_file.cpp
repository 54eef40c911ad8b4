#include "model/import/gltf/gltf_file.h"

#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/files/little_endian.h"
#include <QJsonDocument>
#include <QUrl>

namespace furrow {
namespace {

[[noreturn]] void failVersion(const QString& version) {
    throw Error(phrase("glTF %1: save it as glTF 2.0, which is what Furrow reads.", version));
}

struct GlbChunks {
    QByteArrayView json;
    QByteArrayView binary;
};

GlbChunks chunksOf(const QByteArray& bytes) {
    if (!bytes.startsWith("glTF")) {
        return {bytes, {}};
    }
    LittleReader reader(QByteArrayView(bytes).sliced(4));
    if (const auto version = reader.take<quint32>(); version != 2) {
        failVersion(QString::number(version) + ".0");
    }
    if (const auto stated = reader.take<quint32>(); bytes.size() < stated) {
        throw Error(phrase("It is cut short: it has %1 of its %2 bytes.", bytes.size(), stated));
    }
    GlbChunks chunks;
    while (reader.left() >= 8 && chunks.binary.isNull()) {
        const auto length = reader.take<quint32>();
        const QByteArrayView kind = reader.takeBytes(4);
        const QByteArrayView content = reader.takeBytes(length);
        if (kind.startsWith("JSON")) {
            chunks.json = content;
        } else if (kind.startsWith("BIN")) {
            chunks.binary = content;
        }
    }
    // Some writers pad the text with zeros.
    while (chunks.json.endsWith('\0')) {
        chunks.json.chop(1);
    }
    return chunks;
}

template <class Stored, class Number>
void convertComponents(const char* bytes, std::size_t count, bool isNormalised, Number* out) {
    for (std::size_t index = 0; index < count; ++index) {
        const auto stored = qFromLittleEndian<Stored>(bytes + index * sizeof(Stored));
        if constexpr (std::is_floating_point_v<Stored> && std::is_integral_v<Number>) {
            out[index] = stored >= 0 && stored < 1e9F ? Number(stored) : 0;
        } else if constexpr (std::is_integral_v<Stored> && std::is_floating_point_v<Number>) {
            out[index] = isNormalised
                             ? std::max(Number(stored) / Number(std::numeric_limits<Stored>::max()),
                                        Number(-1))
                             : Number(stored);
        } else {
            out[index] = Number(stored); // NOLINT(bugprone-signed-char-misuse): it is a number
        }
    }
}

struct ElementLayout {
    int componentType = 0;
    std::size_t width = 1;
    bool isNormalised = false;
    std::size_t stride = 0; ///< 0 where they lie close together
};

template <class Number>
std::vector<Number> elementsIn(QByteArrayView bytes, std::uint64_t offset, std::size_t count,
                               const ElementLayout& layout) {
    static const std::map<int, void (*)(const char*, std::size_t, bool, Number*)> converters{
        {TINYGLTF_COMPONENT_TYPE_BYTE, convertComponents<qint8, Number>},
        {TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE, convertComponents<quint8, Number>},
        {TINYGLTF_COMPONENT_TYPE_SHORT, convertComponents<qint16, Number>},
        {TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT, convertComponents<quint16, Number>},
        {TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT, convertComponents<quint32, Number>},
        {TINYGLTF_COMPONENT_TYPE_FLOAT, convertComponents<float, Number>}};
    if (!converters.contains(layout.componentType)) {
        throw Error(phrase("It is damaged: %1 is not one of glTF's types of number.",
                           QString::number(layout.componentType)));
    }
    const std::size_t size =
        layout.width *
        std::size_t(tinygltf::GetComponentSizeInBytes(std::uint32_t(layout.componentType)));
    const std::size_t stride = layout.stride == 0 ? size : layout.stride;
    const auto length = std::uint64_t(bytes.size());
    if (count > 0 &&
        (offset > length || count > length || (count - 1) * stride + size > length - offset)) {
        throw Error("It is damaged: an accessor reaches past the end of its buffer view.");
    }
    std::vector<Number> numbers(count * layout.width);
    const auto convert = converters.at(layout.componentType);
    for (std::size_t element = 0; element < count; ++element) {
        convert(bytes.data() + offset + element * stride, layout.width, layout.isNormalised,
                &numbers[element * layout.width]);
    }
    return numbers;
}

} // namespace

std::optional<QByteArray> dataInUri(const QString& uri) {
    if (!uri.startsWith("data:")) {
        return std::nullopt;
    }
    const qsizetype comma = uri.indexOf(',');
    const QByteArray text = QStringView(uri).mid(comma + 1).toLatin1();
    return uri.left(comma).endsWith("base64") ? QByteArray::fromBase64(text)
                                              : QByteArray::fromPercentEncoding(text);
}

GltfFile::GltfFile(const QByteArray& bytes, QString folder)
    : m_bytes(bytes), m_folder(std::move(folder)) {
    const GlbChunks chunks = chunksOf(m_bytes);
    m_binaryChunk = chunks.binary;
    m_json = JsonValue::parse(chunks.json.toByteArray()).object();
    const QJsonValue asset = json()["asset"];
    if (!asset.isObject()) {
        throw Error("It is not a glTF file: it has no \"asset\".");
    }
    if (const QString version = asset["version"].toVariant().toString(); !version.startsWith('2')) {
        failVersion(version.isEmpty() ? "1.0" : version);
    }
    parseStructure();
}

void GltfFile::parseStructure() {
    QJsonObject structure{{"asset", QJsonObject{{"version", "2.0"}}}};
    for (const char* key :
         {"animations", "meshes", "nodes", "samplers", "scene", "scenes", "skins"}) {
        if (m_json.contains(key)) {
            structure[key] = json()[key];
        }
    }
    // tinygltf demands a view of the indices, which Draco's and sparse ones lack. They borrow this.
    QJsonArray views = json()["bufferViews"].toArray();
    const int borrowed = int(views.size());
    views.append(QJsonObject{{"buffer", 0}, {"byteLength", 1}});
    QJsonArray accessors;
    for (const auto& entry : json()["accessors"].toArray()) {
        QJsonObject accessor = entry.toObject();
        accessor["bufferView"] = accessor.value("bufferView").toInt(borrowed);
        accessors.append(accessor);
    }
    structure["bufferViews"] = views;
    structure["accessors"] = accessors;
    const QByteArray text = QJsonDocument(structure).toJson(QJsonDocument::Compact);
    std::string failure;
    std::string remarks;
    if (!tinygltf::TinyGLTF().LoadASCIIFromString(&m_model, &failure, &remarks, text.constData(),
                                                  unsigned(text.size()), {})) {
        throw Error("It is damaged: " + QString::fromStdString(failure).simplified());
    }
    m_model.bufferViews.pop_back();
    for (tinygltf::Accessor& accessor : m_model.accessors) {
        accessor.bufferView = accessor.bufferView == borrowed ? -1 : accessor.bufferView;
    }
}

bool GltfFile::uses(const char* extension) const {
    return json()["extensionsUsed"].toArray().contains(extension);
}

const QByteArray& GltfFile::buffer(int index) {
    if (const auto found = m_buffers.find(index); found != m_buffers.end()) {
        return found->second;
    }
    const QJsonValue entry = json()["buffers"][index];
    if (!entry.isObject()) {
        throw Error(phrase("It is damaged: it refers to buffer %1, which it lacks.", index));
    }
    const QString uri = entry["uri"].toString();
    if (uri.isEmpty()) {
        return m_buffers[index] =
                   QByteArray::fromRawData(m_binaryChunk.data(), m_binaryChunk.size());
    }
    if (const std::optional<QByteArray> data = dataInUri(uri)) {
        return m_buffers[index] = *data;
    }
    const QString decoded = QUrl::fromPercentEncoding(uri.toUtf8());
    for (const QString& name : {uri, decoded}) {
        if (const QString path = findReferencedFile(name, m_folder); !path.isEmpty()) {
            return m_buffers[index] = readFile(path);
        }
    }
    throw Error(phrase("Its data file %1 is missing. Keep the two together.", decoded));
}

QByteArrayView GltfFile::slice(int buffer, std::uint64_t offset, std::uint64_t length) {
    const QByteArrayView whole = this->buffer(buffer);
    if (offset > std::uint64_t(whole.size()) || length > std::uint64_t(whole.size()) - offset) {
        throw Error(
            "It is cut short or damaged: a buffer view reaches past the end of its buffer.");
    }
    return whole.sliced(qsizetype(offset), qsizetype(length));
}

QByteArrayView GltfFile::view(int index) {
    const tinygltf::BufferView& own = gltfItem(m_model.bufferViews, index, "buffer view");
    if (const auto found = m_expandedViews.find(index); found != m_expandedViews.end()) {
        return found->second;
    }
    const QJsonValue extensions = json()["bufferViews"][index]["extensions"];
    for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
        if (extensions[name].isObject()) {
            return m_expandedViews[index] = expandMeshopt(extensions[name]);
        }
    }
    return slice(own.buffer, own.byteOffset, own.byteLength);
}

void GltfFile::replaceData(int accessor, const QByteArray& bytes, std::size_t count,
                           int componentType) {
    gltfItem(m_model.accessors, accessor, "accessor");
    tinygltf::Accessor& own = m_model.accessors[std::size_t(accessor)];
    own.bufferView = int(m_model.bufferViews.size());
    own.byteOffset = 0;
    own.count = count;
    own.componentType = componentType;
    m_model.bufferViews.emplace_back();
    m_expandedViews[own.bufferView] = bytes;
}

template <class Number>
GltfArray<Number> GltfFile::read(int index, std::size_t width, std::optional<std::size_t> count) {
    const tinygltf::Accessor& accessor = gltfItem(m_model.accessors, index, "accessor");
    ElementLayout layout{
        accessor.componentType,
        std::size_t(tinygltf::GetNumComponentsInType(std::uint32_t(accessor.type))),
        accessor.normalized};
    (layout.width == 1 ? cornerLimit : vertexLimit)
        .check(qint64(std::min<std::size_t>(accessor.count, std::size_t(1) << 62U)));
    // One that is all zeros costs the file nothing, so its length must be bounded by something
    // else.
    const bool isUnbounded =
        accessor.bufferView < 0 && !count && accessor.count > 16 * std::size_t(m_bytes.size());
    if (layout.width < width || accessor.count != count.value_or(accessor.count) || isUnbounded) {
        throw Error(
            phrase("It is damaged: accessor %1 has the wrong type or length for its use.", index));
    }
    GltfArray<Number> array{{}, layout.width};
    if (accessor.bufferView < 0) {
        array.numbers.resize(accessor.count * layout.width);
    } else {
        layout.stride =
            gltfItem(m_model.bufferViews, accessor.bufferView, "buffer view").byteStride;
        array.numbers = elementsIn<Number>(view(accessor.bufferView), accessor.byteOffset,
                                           accessor.count, layout);
    }
    if (const auto& sparse = accessor.sparse; sparse.isSparse) {
        layout.stride = 0;
        const std::vector<std::uint32_t> places = elementsIn<std::uint32_t>(
            view(sparse.indices.bufferView), std::uint64_t(sparse.indices.byteOffset),
            std::size_t(sparse.count), {sparse.indices.componentType});
        const std::vector<Number> values =
            elementsIn<Number>(view(sparse.values.bufferView),
                               std::uint64_t(sparse.values.byteOffset), places.size(), layout);
        for (std::size_t entry = 0; entry < places.size(); ++entry) {
            if (places[entry] >= accessor.count) {
                throw Error(
                    phrase("It is damaged: sparse accessor %1 reaches past its own end.", index));
            }
            std::copy_n(&values[entry * layout.width], layout.width,
                        &array.numbers[places[entry] * layout.width]);
        }
    }
    return array;
}

GltfArray<float> GltfFile::floats(int accessor, std::size_t width,
                                  std::optional<std::size_t> count) {
    return read<float>(accessor, width, count);
}

GltfArray<std::uint32_t> GltfFile::integers(int accessor, std::size_t width,
                                            std::optional<std::size_t> count) {
    return read<std::uint32_t>(accessor, width, count);
}

} // namespace furrow
