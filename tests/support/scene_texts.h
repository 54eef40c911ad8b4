// Writes small glTF and FBX files, with none of Furrow's own writers.
#pragma once

#include "tests/support/fixtures.h"
#include <QJsonObject>

namespace furrow::test {

/// A file with one square of 200 mm in the XY plane, from the origin, as the node and mesh "Face".
/// Its vertices run anticlockwise from the bottom left, and its UVs fill the unit square.
class GltfText {
public:
    GltfText();

    /// Sets what a path such as "nodes/0/name" leads to. The JSON may be quoted with apostrophes.
    GltfText& set(const QString& path, const QString& json);
    /// Sets it to a new accessor. Component types other than float are normalised, unless told not
    /// to be.
    GltfText& data(const QString& path, const char* type, const std::vector<double>& numbers,
                   int componentType = 5126, bool isNormalised = true);
    GltfText& attribute(const char* name, const char* type, const std::vector<double>& numbers,
                        int componentType = 5126, bool isNormalised = true);
    /// Adds it as the next image, and the next texture.
    GltfText& picture(const QImage& image, const char* format = "png");
    /// Adds a channel to the first animation, with keys at 0, 1, 2… seconds.
    GltfText& keys(int node, const QString& path, const char* type, int count,
                   const std::vector<double>& numbers, const char* interpolation = "LINEAR");
    /// "jawOpen" lowers the bottom edge by 20 mm, and "browInnerUp" raises the top one by 10.
    GltfText& withShapes();
    /// The bottom edge follows node 2, "Jaw", and the top one its parent, node 1, "Head".
    GltfText& withSkin();
    /// Packs every accessor of floats with meshopt.
    GltfText& withMeshopt();

    QByteArray glb() const;

private:
    int addView(const QByteArray& bytes);
    int countOf(const QString& path) const;

    QJsonObject m_json;
    QByteArray m_buffer;
};

/// The same square in centimetres, as the model 1 with the geometry 2.
struct FbxText {
    QString modelProperties;
    QString geometry; ///< further records of it
    QString objects;
    QString connections;
    QString settings;
    QString creator = "A test";

    void link(int source, int destination, const QString& property = {});
    void addModel(int id, const char* name, const char* variety, const QString& properties,
                  int parent = 0);
    /// Adds a channel with a target for each offset, by which it moves the vertices 0 and 1 along
    /// Z.
    void addShape(int id, const QString& name, const QString& fullWeights,
                  const std::vector<double>& offsets);
    /// A straight curve from 0 to 1 s, in a stack that it adds the first time.
    void animate(int object, const QString& property, const QString& component, double from,
                 double to);

    static QString property(const char* name, const QString& values);
    static QString array(const char* name, const QString& numbers);

    QByteArray bytes() const;
};

/// Red and green above blue and yellow.
QImage quarters();

Character importBytes(const QString& name, const QByteArray& bytes,
                      QStringList* warnings = nullptr);

/// In its first clip.
std::vector<QVector3D> positionsAt(const Character& character, float seconds);

} // namespace furrow::test
