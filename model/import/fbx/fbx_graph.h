// The objects of an FBX file, their properties, and the connections between them.
#pragma once

#include "model/import/fbx/fbx_tree.h"
#include "model/import/scenes/file_scene.h"

namespace furrow {

struct FbxObject;

struct FbxLink {
    const FbxObject* object = nullptr;
    std::string_view property; ///< of the destination, if it is to one
};

struct FbxObject {
    const FbxRecord* record = nullptr;
    const FbxRecord* defaults = nullptr; ///< the Properties70 of its kind's template
    QString name;
    std::string_view kind;        ///< such as "Deformer"
    std::string_view variety;     ///< such as "Cluster"
    std::vector<FbxLink> sources; ///< in the file's order
    std::vector<FbxLink> destinations;

    /// A property's values start at this index.
    static constexpr std::size_t firstValue = 4;

    const FbxRecord& property(std::string_view wanted) const;
    /// Not its template's.
    const FbxRecord& ownProperty(std::string_view wanted) const;
    double number(std::string_view wanted, double fallback = 0) const {
        return property(wanted).number(firstValue, fallback);
    }
    Eigen::Vector3d vector(std::string_view wanted, double fallback = 0) const;

    /// Of a kind, and of a variety if one is given.
    std::vector<const FbxObject*> sourcesOf(std::string_view wantedKind,
                                            std::string_view wantedVariety = {}) const;
};

class FbxGraph {
public:
    explicit FbxGraph(const QByteArray& bytes);

    const FbxTree& tree() const { return m_tree; }
    const FbxObject& root() const { return m_objects.front(); }
    const FbxObject& settings() const { return m_settings; }
    std::vector<const FbxObject*> objectsOf(std::string_view kind) const;

    /// Whether the file names this as the program that it comes from.
    bool isFrom(const char* program) const {
        return m_origin.contains(program, Qt::CaseInsensitive);
    }
    /// Whether it is from Autodesk's library, or from one that is known to do as that does.
    bool followsAutodesk() const {
        return std::ranges::any_of(std::array{"FBX SDK", "Maya", "3ds Max", "ufbx"},
                                   [&](const char* program) { return isFrom(program); });
    }
    double secondsOf(qint64 time) const { return double(time) / m_ticksPerSecond; }
    double framesPerSecond() const;

private:
    void readHeader();

    FbxTree m_tree;
    std::deque<FbxObject> m_objects;
    FbxObject m_settings;
    QString m_origin;
    double m_ticksPerSecond = 46'186'158'000;
};

} // namespace furrow
