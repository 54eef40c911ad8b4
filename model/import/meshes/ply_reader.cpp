#include "model/import/meshes/ply_reader.h"

#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/vertex_joining.h"
#include "model/import/meshes/word_scanner.h"

#include <QtEndian>

namespace furrow {
namespace {

enum class PlyEncoding { Text, LittleEndian, BigEndian };
enum class PlyType { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float32, Float64 };

/// What a property means to us. They index the values of one element.
enum PlyField {
    X,
    Y,
    Z,
    U,
    V,
    Red,
    Green,
    Blue,
    Alpha,
    NormalX,
    NormalY,
    NormalZ,
    CornerVertices,
    CornerUvs,
    TextureNumber,
    Unused,
    PlyFieldCount
};
using PlyRecord = std::array<std::vector<double>, PlyFieldCount>;

struct PlyProperty {
    PlyField field = Unused;
    PlyType type = PlyType::Float32;
    std::optional<PlyType> countType; ///< for a list
};

struct PlyElement {
    QString name;
    qint64 count = 0;
    std::vector<PlyProperty> properties;
};

struct PlyHeader {
    PlyEncoding encoding = PlyEncoding::Text;
    std::vector<PlyElement> elements;
    QStringList textures;
};

PlyType plyType(const QString& word) {
    static const QStringList names{"char",  "uchar",  "short",   "ushort", "int",   "uint",
                                   "float", "double", "int8",    "uint8",  "int16", "uint16",
                                   "int32", "uint32", "float32", "float64"};
    if (!names.contains(word)) {
        throw Error(phrase("Its header is damaged: \"%1\" is not a PLY type.", word));
    }
    return PlyType(names.indexOf(word) % 8);
}

PlyProperty plyProperty(const QStringList& words) {
    static const QHash<QString, PlyField> fields{{"x", X},
                                                 {"y", Y},
                                                 {"z", Z},
                                                 {"red", Red},
                                                 {"green", Green},
                                                 {"blue", Blue},
                                                 {"alpha", Alpha},
                                                 {"diffuse_red", Red},
                                                 {"diffuse_green", Green},
                                                 {"diffuse_blue", Blue},
                                                 {"nx", NormalX},
                                                 {"ny", NormalY},
                                                 {"nz", NormalZ},
                                                 {"s", U},
                                                 {"t", V},
                                                 {"u", U},
                                                 {"v", V},
                                                 {"texture_u", U},
                                                 {"texture_v", V},
                                                 {"vertex_indices", CornerVertices},
                                                 {"vertex_index", CornerVertices},
                                                 {"texcoord", CornerUvs},
                                                 {"texnumber", TextureNumber}};
    const PlyField field = fields.value(words.last(), Unused);
    if (words.value(1) == "list") {
        return {field, plyType(words.value(3)), plyType(words.value(2))};
    }
    return {field, plyType(words.value(1)), std::nullopt};
}

PlyHeader parsePlyHeader(const QString& text) {
    PlyHeader header;
    for (const QString& line : text.split('\n')) {
        const QStringList words = line.simplified().split(' ');
        if (words[0] == "format" && words.value(1) != "ascii") {
            header.encoding = words.value(1) == "binary_big_endian" ? PlyEncoding::BigEndian
                                                                    : PlyEncoding::LittleEndian;
        } else if (words[0] == "element") {
            header.elements.push_back({words.value(1), words.value(2).toLongLong()});
            if (words.value(1) == "vertex") {
                vertexLimit.check(header.elements.back().count);
            }
        } else if (words[0] == "property" && !header.elements.empty()) {
            header.elements.back().properties.push_back(plyProperty(words));
        } else if (words[0] == "comment" && words.value(1).toLower() == "texturefile") {
            header.textures.append(words.mid(2).join(' '));
        }
    }
    return header;
}

double whiteOf(PlyType type) {
    if (type == PlyType::Float32 || type == PlyType::Float64) {
        return 1;
    }
    return type == PlyType::Uint16 ? 65535 : 255;
}

class PlyBody {
public:
    PlyBody(std::string_view data, PlyEncoding encoding) : m_data(data), m_encoding(encoding) {}

    void read(const PlyElement& element, PlyRecord& record) {
        for (const PlyProperty& property : element.properties) {
            const double count = property.countType ? take(*property.countType) : 1;
            if (std::isnan(count) || count < 0 || count > double(m_data.size())) {
                throw Error("the file ends");
            }
            record[property.field].resize(std::size_t(count));
            for (double& value : record[property.field]) {
                value =
                    take(property.type) /
                    (property.field >= Red && property.field <= Alpha ? whiteOf(property.type) : 1);
            }
        }
    }

private:
    template <class T>
    double takeBinary() {
        if (m_data.size() < sizeof(T)) {
            throw Error("the file ends");
        }
        const char* bytes = m_data.data();
        m_data.remove_prefix(sizeof(T));
        return m_encoding == PlyEncoding::BigEndian ? qFromBigEndian<T>(bytes)
                                                    : qFromLittleEndian<T>(bytes);
    }

    double take(PlyType type) {
        if (m_encoding == PlyEncoding::Text) {
            return parseWord<double>(takeWord(m_data));
        }
        static constexpr std::array readers{
            &PlyBody::takeBinary<qint8>,  &PlyBody::takeBinary<quint8>,
            &PlyBody::takeBinary<qint16>, &PlyBody::takeBinary<quint16>,
            &PlyBody::takeBinary<qint32>, &PlyBody::takeBinary<quint32>,
            &PlyBody::takeBinary<float>,  &PlyBody::takeBinary<double>};
        return (this->*readers[std::size_t(type)])();
    }

    std::string_view m_data;
    PlyEncoding m_encoding;
};

/// What the vertices have besides positions. Each is empty if they do not.
struct PlyVertices {
    std::vector<QVector2D> uvs;
    std::vector<QVector4D> colours;
    std::vector<QVector3D> normals;

    void spreadOverCorners(Mesh& mesh) const {
        const auto byCorner = [&]<class Value>(const std::vector<Value>& byVertex) {
            std::vector<Value> values;
            for (const Corner& corner :
                 std::span(mesh.corners)
                     .first(byVertex.size() == mesh.positions.size() ? mesh.corners.size() : 0)) {
                values.push_back(byVertex[corner.vertex]);
            }
            return values;
        };
        mesh.normals = byCorner(normals);
        if (std::vector<QVector4D> set = byCorner(colours); !set.empty()) {
            mesh.colours.push_back(std::move(set));
        }
    }
};

void addPlyVertex(const PlyRecord& record, MeshFile& file, PlyVertices& vertices) {
    if (record[X].empty() || record[Y].empty() || record[Z].empty()) {
        throw Error("it has no x, y and z");
    }
    file.mesh.positions.emplace_back(record[X][0], record[Y][0], record[Z][0]);
    if (!record[U].empty() && !record[V].empty()) {
        vertices.uvs.emplace_back(record[U][0], record[V][0]);
    }
    const auto valueOr = [&](PlyField field, float fallback) {
        return record[field].empty() ? fallback : saneOr(record[field][0], fallback);
    };
    if (!record[Red].empty()) {
        vertices.colours.emplace_back(
            toLinear(QVector3D(saturate(valueOr(Red, 1)), saturate(valueOr(Green, 1)),
                               saturate(valueOr(Blue, 1)))),
            saturate(valueOr(Alpha, 1)));
    }
    if (!record[NormalX].empty()) {
        vertices.normals.push_back(
            unit({valueOr(NormalX, 0), valueOr(NormalY, 0), valueOr(NormalZ, 0)}));
    }
}

void addPlyFace(const PlyRecord& record, MeshFile& file, const std::vector<QVector2D>& uvs,
                Index part) {
    const std::vector<double>& cornerUvs = record[CornerUvs];
    const bool hasCornerUvs = cornerUvs.size() == 2 * record[CornerVertices].size();
    std::vector<Corner> ring;
    for (const double vertex : record[CornerVertices]) {
        if (std::isnan(vertex) || vertex < 0 || vertex >= double(file.mesh.positions.size())) {
            throw Error(phrase("there is no vertex %1", vertex));
        }
        Corner corner{Index(vertex)};
        if (hasCornerUvs) {
            corner.uv =
                QVector2D(float(cornerUvs[2 * ring.size()]), float(cornerUvs[2 * ring.size() + 1]));
        } else if (corner.vertex < uvs.size()) {
            corner.uv = uvs[corner.vertex];
        }
        ring.push_back(corner);
    }
    if (ring.size() >= 3) {

        file.mesh.addPolygon(ring, part);
    }
}

/// A file with one UV for each vertex had to split its vertices at the seams.
void weldPlySeams(MeshFile& file) {
    Mesh& mesh = file.mesh;
    std::vector<QVector3D> normals(mesh.positions.size());
    for (const Polygon& polygon : mesh.polygons) {
        const QVector3D normal = areaNormal(mesh.cornersOf(polygon), mesh.positions);
        for (const Corner& corner : mesh.cornersOf(polygon)) {
            normals[corner.vertex] += normal;
        }
    }
    weld(mesh, file.shapes, normals);
    file.welded = true;
}

/// One part for each texture.
void addPlyParts(const PlyHeader& header, MeshFile& file) {
    for (const QString& texture : header.textures.isEmpty() ? QStringList{""} : header.textures) {
        FilePart part{"Skin"};
        part.material.texture(MapKind::Albedo).path = texture;
        file.parts.push_back(part);
    }
}

} // namespace

MeshFile readPly(const QByteArray& bytes) {
    const QByteArray data = bytes.left(200).contains("format binary") ? bytes : decodeText(bytes);
    const qsizetype headerEnd = data.indexOf("end_header");
    const qsizetype bodyStart = headerEnd < 0 ? 0 : data.indexOf('\n', headerEnd) + 1;
    if (!data.startsWith("ply") || bodyStart == 0) {
        throw Error("It is cut short, or is not a PLY file: it has no whole header.");
    }
    const PlyHeader header = parsePlyHeader(QString::fromUtf8(decodeText(data.left(headerEnd))));
    PlyBody body({data.constData() + bodyStart, std::size_t(data.size() - bodyStart)},
                 header.encoding);

    MeshFile file;
    addPlyParts(header, file);
    PlyVertices vertices;
    for (const PlyElement& element : header.elements) {
        PlyRecord record;
        record[TextureNumber] = {0};
        for (qint64 index = 0; index < element.count && !element.properties.empty(); ++index) {
            try {
                body.read(element, record);
                if (element.name == u"vertex") {
                    addPlyVertex(record, file, vertices);
                } else if (element.name == u"face") {
                    const double part =
                        record[TextureNumber].empty() ? 0 : record[TextureNumber][0];
                    addPlyFace(record, file, vertices.uvs,
                               part > 0 && part < double(file.parts.size()) ? Index(part) : 0);
                }
            } catch (const Error& error) {
                throw Error(phrase("It is cut short or damaged at %1 %2 of %3: %4.", element.name,
                                   index + 1, element.count, error.message()));
            }
        }
    }
    vertices.spreadOverCorners(file.mesh);
    if (!vertices.uvs.empty()) {
        weldPlySeams(file);
    }
    return file;
}

const Registered<FileFormat>
    plyFormat({.name = "PLY",
               .extensions = {"ply"},
               .holdsMeshes = true,
               .read = [](const QString& path, Progress*) { return readPly(readFile(path)); }});

} // namespace furrow
