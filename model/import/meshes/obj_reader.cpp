#include "model/import/meshes/obj_reader.h"

#include "model/base/core/limits.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/mtl_reader.h"
#include "model/import/meshes/word_scanner.h"
#include "model/import/textures/texture_reader.h"

namespace furrow {
namespace {

class ObjParser {
public:
    explicit ObjParser(const QString& path) : m_folder(QFileInfo(path).absolutePath()) {}

    MeshFile parse(QByteArray text) {
        // ZBrush ends a file with one zero. More than that is what a crash leaves.
        if (const qsizetype zero = text.indexOf('\0');
            zero >= 0 && text.sliced(zero + 1).trimmed().isEmpty()) {
            text.truncate(zero);
        } else if (zero >= 0) {
            throw Error("It is damaged, or is not an OBJ file: it holds binary data.");
        }
        vertexLimit.check(text.count("\nv "));
        text.replace("\\\n", " ");
        std::string_view rest(text.constData(), text.size());
        for (int number = 1; !rest.empty(); ++number) {
            std::string_view line = takeUntil(rest, '\n');
            try {
                parseLine(line);
            } catch (const FileError&) {
                throw;
            } catch (const Error& error) {
                throw Error(phrase(rest.empty() ? "It is cut short at line %1: %2."
                                                : "Line %1 is damaged: %2.",
                                   number, error.message()));
            }
        }
        checkComplete(text.endsWith('\n'));
        addColours();
        m_file.mesh.padCornerArrays();
        m_file.warnings.removeDuplicates();
        return std::move(m_file);
    }

private:
    void parseLine(std::string_view line) {
        const std::string_view keyword = takeWord(line);
        const auto number = [&] { return float(parseWord<double>(takeWord(line))); };
        if (keyword == "v") {
            const QVector3D position{number(), number(), number()}; // braces fix the order
            m_file.mesh.positions.push_back(position);
            parseColour(takeUntil(line, '#'));
        } else if (keyword == "vn") {
            parseNormal(line);
        } else if (keyword == "#MRGB") {
            parsePolypaint(takeWord(line));
        } else if (keyword == "l" || keyword == "p" || keyword == "curv" || keyword == "surf") {
            m_file.warnings.append("Its points, lines and curves are left out.");
        } else if (keyword == "vt") {
            const float u = number();
            const std::string_view v = takeWord(line);
            m_uvs.emplace_back(u, v.empty() ? 0 : float(parseWord<double>(v)));
        } else if (keyword == "f") {
            parseFace(takeUntil(line, '#'));
        } else if (keyword == "usemtl") {
            m_material = toQString(line).trimmed();
            m_part.reset();
        } else if (keyword == "o" || (keyword == "g" && !m_hasObjects)) {
            m_hasObjects = keyword == "o";
            m_object = toQString(line).trimmed();
            m_part.reset();
        } else if (keyword == "mtllib") {
            readLibraries(toQString(line).trimmed().remove('"'));
        }
    }

    /// Many programs write sRGB after a position, from 0 to 1 or to 255.
    void parseColour(std::string_view rest) {
        const std::array words{takeWord(rest), takeWord(rest), takeWord(rest)};
        if (!words.back().empty()) {
            m_colours.resize(m_file.mesh.positions.size(), {1, 1, 1});
            m_colours.back() = {parseWord<float>(words[0]), parseWord<float>(words[1]),
                                parseWord<float>(words[2])};
        }
    }

    /// ZBrush's comments have a mask, red, green and blue for each vertex in turn, in hexadecimal.
    void parsePolypaint(std::string_view digits) {
        const QByteArray bytes =
            QByteArray::fromHex(QByteArray(digits.data(), qsizetype(digits.size())));
        for (qsizetype first = 0; first + 4 <= bytes.size(); first += 4) {
            m_colours.push_back(QVector3D(uchar(bytes[first + 1]), uchar(bytes[first + 2]),
                                          uchar(bytes[first + 3])) /
                                255);
        }
    }

    /// Programs write "nan" for a face with no area, whose normal does not matter.
    void parseNormal(std::string_view line) {
        QVector3D& normal = m_normals.emplace_back();
        if (line.find_first_of("nN#") == std::string_view::npos) {
            normal = unit({float(parseWord<double>(takeWord(line))),
                           float(parseWord<double>(takeWord(line))),
                           float(parseWord<double>(takeWord(line)))});
        }
    }

    void addColours() {
        if (m_colours.empty()) {
            return;
        }
        const float range =
            boundsOf(m_colours).distanceTo({}) + length(boundsOf(m_colours).size()) > 4 ? 255 : 1;
        std::vector<QVector4D>& set = m_file.mesh.colours.emplace_back();
        for (const Corner& corner : m_file.mesh.corners) {
            set.emplace_back(corner.vertex < m_colours.size()
                                 ? toLinear(m_colours[corner.vertex] / range)
                                 : Colour(1, 1, 1),
                             1);
        }
    }

    Index objectIndex() {
        const auto [entry, isNew] = m_objects.try_emplace(m_object.isEmpty() ? "Object" : m_object,
                                                          Index(m_file.objects.size()));
        if (isNew) {
            m_file.objects.push_back({entry->first});
        }
        return entry->second;
    }

    /// OBJ counts from one, and backwards from the end when negative.
    static Index resolve(std::string_view word, std::size_t count, const char* kind) {
        const auto written = parseWord<qint64>(word);
        const qint64 index = written < 0 ? qint64(count) + written : written - 1;
        if (index < 0 || index >= qint64(count)) {
            throw Error(phrase("a face uses %1 %2, but there are only %3", kind, written, count));
        }
        return Index(index);
    }

    void parseFace(std::string_view line) {
        m_ring.clear();
        std::size_t cornersWithUv = 0;
        for (std::string_view word = takeWord(line); !word.empty(); word = takeWord(line)) {
            Corner corner{resolve(takeUntil(word, '/'), m_file.mesh.positions.size(), "vertex")};
            if (const std::string_view uv = takeUntil(word, '/'); !uv.empty()) {
                corner.uv = m_uvs[resolve(uv, m_uvs.size(), "UV")];
                ++cornersWithUv;
            }
            if (!word.empty() && !m_normals.empty()) {
                m_file.mesh.normals.resize(m_file.mesh.corners.size() + m_ring.size());
                m_file.mesh.normals.push_back(m_normals[resolve(word, m_normals.size(), "normal")]);
            }
            m_ring.push_back(corner);
        }
        if (m_ring.size() < 3 || (cornersWithUv != 0 && cornersWithUv != m_ring.size())) {
            throw Error("a face is incomplete");
        }
        if (!m_part) {
            const auto known = indexOfName(m_materials, m_material);
            m_part =
                m_file.partFor(known ? m_materials[*known] : FileMaterial{m_material}, m_object);
            m_objectIndex = objectIndex();
        }
        m_file.mesh.polygonObjects.push_back(m_objectIndex);
        m_file.mesh.addPolygon(m_ring, *m_part);
    }

    /// The line holds one name with spaces in it, or several names.
    void readLibraries(const QString& line) {
        const bool isOneName = line.count(".mtl", Qt::CaseInsensitive) < 2 ||
                               !findReferencedFile(line, m_folder).isEmpty();
        for (const QString& name : isOneName ? QStringList{line} : line.simplified().split(' ')) {
            const QString path = findReferencedFile(name, m_folder);
            if (path.isEmpty()) {
                m_file.warnings.append(phrase(
                    "Its material library %1 is missing, so it has no colours or textures.", name));
                continue;
            }
            std::ranges::move(readMtl(readFile(path), QFileInfo(path).path(), m_file.warnings),
                              std::back_inserter(m_materials));
        }
    }

    /// OBJ has no end mark. A file that was cut among its faces leaves vertices unused.
    void checkComplete(bool endsWithNewline) {
        std::vector<bool> used(m_file.mesh.positions.size());
        for (const Corner& corner : m_file.mesh.corners) {
            used[corner.vertex] = true;
        }
        const auto unused = std::size_t(std::ranges::count(used, false));
        if (unused == 0 || m_file.mesh.polygons.empty()) {
            return;
        }
        const QString fact = phrase("%1 of its %2 vertices belong to no face", unused, used.size());
        if (!endsWithNewline && unused > used.size() / 100) {
            throw Error(phrase("It is cut short: it ends in the middle of a line, and %1.", fact));
        }
        m_file.warnings.append(fact + ". If the mesh has holes, the file was cut short.");
    }

    QString m_folder;
    MeshFile m_file;
    std::vector<QVector2D> m_uvs;
    std::vector<QVector3D> m_normals;
    std::vector<QVector3D> m_colours; ///< by vertex, as written
    std::map<QString, Index> m_objects;
    Index m_objectIndex = 0;
    std::vector<FileMaterial> m_materials;
    std::vector<Corner> m_ring;
    QString m_material;
    QString m_object;
    bool m_hasObjects = false; ///< then groups are only subdivisions of them
    std::optional<Index> m_part;
};

} // namespace

MeshFile readObj(const QByteArray& bytes, const QString& path) {
    return ObjParser(path).parse(decodeText(bytes));
}

const Registered<FileFormat> objFormat({.name = "OBJ",
                                        .extensions = {"obj"},
                                        .holdsMeshes = true,
                                        .read = [](const QString& path, Progress*) {
                                            return readObj(readFile(path), path);
                                        }});

} // namespace furrow
