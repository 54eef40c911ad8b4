#include "model/export/fbx/fbx_document.h"

#include <cmath>

namespace furrow {
namespace {

/// FBX has a number for each common frame rate, and one for all others.
int timeModeOf(double framesPerSecond) {
    const std::map<double, int> modes{{120, 1}, {100, 2}, {60, 3},  {50, 4},
                                      {48, 5},  {30, 6},  {25, 10}, {24, 11}};
    return modes.contains(framesPerSecond) ? modes.at(framesPerSecond) : 14;
}

} // namespace

std::int64_t fbxTime(double seconds) {
    constexpr double ticksPerSecond = 46186158000;
    return std::llround(seconds * ticksPerSecond);
}

FbxId FbxDocument::add(const FbxKind& kind, const QString& name, const Fill& fill) {
    ++m_counts[kind.record];
    // A zero and a one part the name from the family, so the name must hold no zero.
    const QString whole = QString(name).remove(QChar(0)) + QChar(0) + QChar(1) + kind.family;
    m_objects.nest(
        kind.record, [&] { fill(m_objects); }, ++m_lastId, whole, kind.variety);
    return m_lastId;
}

FbxId FbxDocument::addModel(const char* variety, const QString& name, FbxId parent,
                            const Fill& properties) {
    const FbxId model = add({"Model", "Model", variety}, name, [&](FbxRecords& out) {
        out.add("Version", 232);
        out.nest("Properties70", [&] {
            out.property("InheritType", "enum", "", "", 1);
            out.property("DefaultAttributeIndex", "int", "Integer", "", 0);
            if (properties) {
                properties(out);
            }
        });
        out.add("Shading", true);
        out.add("Culling", "CullingOff");
    });
    connect(model, parent);
    return model;
}

void FbxDocument::connect(FbxId child, FbxId parent) {
    m_connections.add("C", "OO", child, parent);
}

void FbxDocument::connect(FbxId child, FbxId parent, const QString& property) {
    m_connections.add("C", "OP", child, parent, property);
}

void FbxDocument::addTake(const QString& name, std::int64_t length, double framesPerSecond) {
    m_takes.push_back({name, length, framesPerSecond});
}

void FbxDocument::addSettings(FbxRecords& file) const {
    const Take first = m_takes.empty() ? Take() : m_takes.front();
    file.add("Version", 1000);
    file.nest("Properties70", [&] {
        for (const auto& [name, axis] :
             {std::pair("UpAxis", 1), {"FrontAxis", 2}, {"CoordAxis", 0}, {"OriginalUpAxis", 1}}) {
            file.property(name, "int", "Integer", "", axis);
            file.property(name + QString("Sign"), "int", "Integer", "", 1);
        }
        file.property("UnitScaleFactor", "double", "Number", "", 1.0);
        file.property("OriginalUnitScaleFactor", "double", "Number", "", 1.0);
        file.property("TimeMode", "enum", "", "", timeModeOf(first.framesPerSecond));
        file.property("TimeSpanStart", "KTime", "Time", "", fbxTime(0));
        file.property("TimeSpanStop", "KTime", "Time", "", first.length);
        file.property("CustomFrameRate", "double", "Number", "", first.framesPerSecond);
    });
}

void FbxDocument::addDefinitions(FbxRecords& file) const {
    std::map<QString, int> counts = m_counts;
    counts["GlobalSettings"] = 1;
    int total = 0;
    for (const auto& entry : counts) {
        total += entry.second;
    }
    file.add("Version", 100);
    file.add("Count", total);
    for (const auto& entry : counts) {
        file.nest(
            "ObjectType", [&] { file.add("Count", entry.second); }, entry.first);
    }
}

QByteArray FbxDocument::toFile() const {
    FbxRecords file;
    file.nest("GlobalSettings", [&] { addSettings(file); });
    file.nest("Documents", [&] {
        file.add("Count", 1);
        file.nest(
            "Document",
            [&] {
                file.nest("Properties70", [&] {
                    file.property("SourceObject", "object", "", "");
                    file.property("ActiveAnimStackName", "KString", "", "",
                                  m_takes.empty() ? QString() : m_takes.front().name);
                });
                file.add("RootNode", sceneRoot);
            },
            m_lastId + 1, "Scene", "Scene");
    });
    file.nest("References", [] {});
    file.nest("Definitions", [&] { addDefinitions(file); });
    file.nest("Objects", [&] { file.append(m_objects); });
    file.nest("Connections", [&] { file.append(m_connections); });
    file.nest("Takes", [&] {
        file.add("Current", "");
        for (const Take& take : m_takes) {
            file.nest(
                "Take",
                [&] {
                    file.add("FileName", take.name + ".tak");
                    file.add("LocalTime", fbxTime(0), take.length);
                    file.add("ReferenceTime", fbxTime(0), take.length);
                },
                take.name);
        }
    });
    return file.toFile();
}

} // namespace furrow
