// A glTF or GLB file: its structure, and the numbers and bytes that the structure points at.
#pragma once

#include "model/base/core/error.h"
#include <QJsonObject>
#include <tiny_gltf.h>

namespace furrow {

/// An entry of one of the file's lists. `kind` is for the error if there is none.
template <class Item>
const Item& gltfItem(const std::vector<Item>& items, int index, const char* kind) {
    if (index < 0 || index >= std::ssize(items)) {
        throw Error(phrase("It is damaged: it refers to %1 %2, which it lacks.", kind, index));
    }
    return items[std::size_t(index)];
}

/// An accessor's elements, with sparse ones put in and normalised ones scaled.
template <class Number>
struct GltfArray {
    std::vector<Number> numbers;
    std::size_t width = 1; ///< of one element

    std::size_t size() const { return numbers.size() / width; }
    const Number* operator[](std::size_t element) const { return &numbers[element * width]; }
};

/// tinygltf reads the structure. It is kept from the buffers and pictures, since it refuses
/// compressed ones, and it knows no extensions: those are read from json().
class GltfFile {
public:
    /// `folder` has the files that it names.
    GltfFile(const QByteArray& bytes, QString folder);

    const tinygltf::Model& model() const { return m_model; }
    const QJsonObject& json() const { return m_json; }
    bool uses(const char* extension) const;

    /// With meshopt's compression undone.
    QByteArrayView view(int index);

    /// Its elements must have at least `width` numbers, and there must be `count` of them, if that
    /// is given.
    GltfArray<float> floats(int accessor, std::size_t width, std::optional<std::size_t> count = {});
    GltfArray<std::uint32_t> integers(int accessor, std::size_t width,
                                      std::optional<std::size_t> count = {});

    /// Gives the accessors of a Draco-compressed primitive their data. `extension` is its entry.
    void expandDraco(const tinygltf::Primitive& primitive, const QJsonValue& extension);

private:
    void parseStructure();
    const QByteArray& buffer(int index);
    QByteArrayView slice(int buffer, std::uint64_t offset, std::uint64_t length);
    QByteArray expandMeshopt(const QJsonValue& extension);
    void replaceData(int accessor, const QByteArray& bytes, std::size_t count, int componentType);

    template <class Number>
    GltfArray<Number> read(int index, std::size_t width, std::optional<std::size_t> count);

    QByteArray m_bytes;
    QString m_folder;
    QJsonObject m_json;
    tinygltf::Model m_model;
    QByteArrayView m_binaryChunk;
    std::map<int, QByteArray> m_buffers;
    std::map<int, QByteArray> m_expandedViews;
};

/// The bytes of a URI that starts with "data:". Nothing for any other.
std::optional<QByteArray> dataInUri(const QString& uri);

} // namespace furrow
