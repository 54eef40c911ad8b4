#include "model/import/fbx/fbx_graph.h"

namespace furrow {
namespace {

const FbxRecord& propertyIn(const FbxRecord& list, std::string_view name) {
    const auto found = std::ranges::find(list.children, name,
                                         [](const FbxRecord* entry) { return entry->bytes(); });
    return found == list.children.end() ? list[""] : **found;
}

/// Binary files put the class after a zero and a one, and text files before "::".
QString objectName(const FbxRecord& record) {
    const QString whole = record.text(1);
    if (const qsizetype end = whole.indexOf(QChar(0)); end >= 0) {
        return whole.left(end);
    }
    return whole.contains("::") ? whole.section("::", 1) : whole;
}

} // namespace

const FbxRecord& FbxObject::ownProperty(std::string_view wanted) const {
    return propertyIn((*record)["Properties70"], wanted);
}

const FbxRecord& FbxObject::property(std::string_view wanted) const {
    const FbxRecord& own = ownProperty(wanted);
    return own.exists() || defaults == nullptr ? own : propertyIn(*defaults, wanted);
}

Eigen::Vector3d FbxObject::vector(std::string_view wanted, double fallback) const {
    const FbxRecord& found = property(wanted);
    return {found.number(firstValue, fallback), found.number(firstValue + 1, fallback),
            found.number(firstValue + 2, fallback)};
}

std::vector<const FbxObject*> FbxObject::sourcesOf(std::string_view wantedKind,
                                                   std::string_view wantedVariety) const {
    std::vector<const FbxObject*> found;
    for (const FbxLink& link : sources) {
        if (link.object->kind == wantedKind &&
            (wantedVariety.empty() || link.object->variety == wantedVariety)) {
            found.push_back(link.object);
        }
    }
    return found;
}

FbxGraph::FbxGraph(const QByteArray& bytes)
    : m_tree(bytes), m_objects{{&m_tree.root()}}, m_settings{&m_tree.root()["GlobalSettings"]} {
    const FbxRecord& file = m_tree.root();
    if (!file["Objects"].exists() || !file["Connections"].exists()) {
        failDamagedFbx();
    }
    readHeader();
    std::map<std::string_view, const FbxRecord*> templates;
    for (const FbxRecord* type : file["Definitions"].all("ObjectType")) {
        templates[type->bytes()] = &(*type)["PropertyTemplate"]["Properties70"];
    }
    std::map<qint64, FbxObject*> byId{{0, &m_objects.front()}};
    for (const FbxRecord* record : file["Objects"].children) {
        byId.try_emplace(
            record->integer(),
            &m_objects.emplace_back(FbxObject{record, templates[record->name], objectName(*record),
                                              record->name, record->bytes(2)}));
    }
    for (const FbxRecord* connection : file["Connections"].children) {
        const auto source = byId.find(connection->integer(1));
        const auto destination = byId.find(connection->integer(2));
        if (connection->bytes().starts_with('O') && source != byId.end() &&
            destination != byId.end()) {
            destination->second->sources.push_back({source->second, connection->bytes(3)});
            source->second->destinations.push_back({destination->second, connection->bytes(3)});
        }
    }
}

void FbxGraph::readHeader() {
    const FbxRecord& header = m_tree.root()["FBXHeaderExtension"];
    m_origin = header["Creator"].text() + ' ' +
               propertyIn(header["SceneInfo"]["Properties70"], "Original|ApplicationName")
                   .text(FbxObject::firstValue);
    // FBX 2019.5 brought a second unit of time. The number 127 says that a file keeps the first.
    const FbxRecord& timecode = header["OtherFlags"]["TCDefinition"];
    if (timecode.exists() && header["FBXHeaderVersion"].integer() >= 1004
            ? timecode.integer() != 127
            : m_tree.version() >= 8000) {
        m_ticksPerSecond = 141'120'000;
    }
}

std::vector<const FbxObject*> FbxGraph::objectsOf(std::string_view kind) const {
    std::vector<const FbxObject*> found;
    for (const FbxObject& object : m_objects) {
        if (object.kind == kind) {
            found.push_back(&object);
        }
    }
    return found;
}

double FbxGraph::framesPerSecond() const {
    constexpr double ntsc = 1000.0 / 1001;
    constexpr int custom = 14;
    constexpr std::array rates{30.0, 120.0,     100.0,     60.0,      50.0,      48.0, 30.0,
                               30.0, 30 * ntsc, 30 * ntsc, 25.0,      24.0,      30.0, 24 * ntsc,
                               30.0, 96.0,      72.0,      60 * ntsc, 120 * ntsc};
    const auto mode = std::size_t(m_settings.property("TimeMode").integer(FbxObject::firstValue));
    const double stated = m_settings.number("CustomFrameRate");
    if (mode == custom && stated >= 1 && stated <= 240) {
        return stated;
    }
    return mode < rates.size() ? rates[mode] : 30;
}

} // namespace furrow
