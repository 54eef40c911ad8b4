// The objects of an FBX scene and the links between them. It is in centimetres, with +Y up.
#pragma once

#include "model/export/fbx/fbx_records.h"

#include <QVector3D>

#include <array>
#include <map>

namespace furrow {

using FbxId = std::int64_t;
using FbxVector = std::array<double, 3>;

inline FbxVector fbxVector(QVector3D v, double scale = 1) {
    return {v.x() * scale, v.y() * scale, v.z() * scale};
}

inline FbxVector inCentimetres(QVector3D millimetres) {
    return fbxVector(millimetres, 0.1);
}

std::int64_t fbxTime(double seconds);

struct FbxKind {
    const char* record;  ///< such as "Deformer"
    const char* family;  ///< with which the object's name ends, such as "SubDeformer"
    const char* variety; ///< such as "Cluster"
};

class FbxDocument {
public:
    static constexpr FbxId sceneRoot = 0;

    using Fill = std::function<void(FbxRecords&)>;
    FbxId add(const FbxKind& kind, const QString& name, const Fill& fill);
    /// A node of the scene. `properties` adds to its Properties70.
    FbxId addModel(const char* variety, const QString& name, FbxId parent,
                   const Fill& properties = {});

    void connect(FbxId child, FbxId parent);
    void connect(FbxId child, FbxId parent, const QString& property);
    /// The first take sets the scene's frame rate and length.
    void addTake(const QString& name, std::int64_t length, double framesPerSecond);

    QByteArray toFile() const;

private:
    struct Take {
        QString name;
        std::int64_t length = 0;
        double framesPerSecond = 30;
    };

    void addSettings(FbxRecords& file) const;
    void addDefinitions(FbxRecords& file) const;

    FbxRecords m_objects;
    FbxRecords m_connections;
    std::map<QString, int> m_counts;
    std::vector<Take> m_takes;
    FbxId m_lastId = 1000000;
};

} // namespace furrow
