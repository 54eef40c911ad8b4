#include "model/base/mesh/obj_writer.h"

#include <array>
#include <charconv>
#include <map>
#include <optional>

namespace furrow {
namespace {

/// Each number is the shortest that reads back as the same float.
void appendObjLine(QByteArray& text, const char* keyword, std::initializer_list<float> numbers) {
    text += keyword;
    for (const float number : numbers) {
        std::array<char, 64> digits{};
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                        std::chars_format::fixed)
                              .ptr;
        text.append(' ').append(digits.data(), end - digits.data());
    }
    text += '\n';
}

} // namespace

QByteArray encodeObj(const Mesh& mesh, const QStringList& materials) {
    QByteArray text;
    for (const QVector3D position : mesh.positions) {
        appendObjLine(text, "v", {position.x(), position.y(), position.z()});
    }
    QByteArray faces;
    std::map<std::tuple<Index, float, float>, std::size_t> uvNumbers;
    std::optional<Index> part;
    for (const Polygon& polygon : mesh.polygons) {
        if (std::exchange(part, polygon.part) != polygon.part && polygon.part < materials.size()) {
            faces += "usemtl " + materials[polygon.part].simplified().remove('\\').toUtf8() + '\n';
        }
        faces += 'f';
        for (const auto& [vertex, uv] : mesh.cornersOf(polygon)) {
            const auto [entry, isNew] =
                uvNumbers.try_emplace({vertex, uv.x(), uv.y()}, uvNumbers.size() + 1);
            if (isNew) {
                appendObjLine(text, "vt", {uv.x(), uv.y()});
            }
            faces += ' ' + QByteArray::number(vertex + 1) + '/' + QByteArray::number(entry->second);
        }
        faces += '\n';
    }
    return text + faces;
}

} // namespace furrow
