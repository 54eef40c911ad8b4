// One file of an export, before it is made.
#pragma once

#include "model/export/content/encoded_textures.h"
#include "model/export/content/export_folder.h"

#include <QJsonObject>

#include <functional>

namespace furrow {

/// What the files are made from, once the slow work is done.
struct ExportParts {
    const ExportContent& content;
    const EncodedTextures& textures;
    const QByteArray& model;
    const QJsonObject& description;
};

struct PlannedFile {
    QString name;
    QString holds;
    std::function<QByteArray(const ExportParts&)> make;
    Upkeep upkeep = Upkeep::Guarded;
    qint64 gpuBytes = 0;
};

} // namespace furrow
