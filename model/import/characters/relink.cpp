#include "model/import/characters/relink.h"

#include "model/base/core/error.h"
#include "model/import/textures/texture_reader.h"

#include <QDirIterator>

namespace furrow {

namespace {

QString findBelow(const QString& reference, const QString& folder, Progress& progress) {
    QString found = findTextureFile(reference, folder);
    QDirIterator folders(folder, QDir::Dirs | QDir::NoDotAndDotDot, QDirIterator::Subdirectories);
    while (found.isEmpty() && folders.hasNext()) {
        progress.poll();
        found = findTextureFile(reference, folders.next());
    }
    return found;
}

} // namespace

std::map<QString, Texture> findMissingTextures(const Character& character, const QString& folder,
                                               Progress& progress) {
    std::map<QString, Texture> found;
    for (const Part& part : character.parts) {
        for (const Texture& texture : part.textures) {
            const bool isWanted = texture.isMissing() && !found.contains(texture.source);
            if (const QString path =
                    isWanted ? findBelow(texture.source, folder, progress) : QString();
                !path.isEmpty()) {
                found[texture.source] =
                    readTexture(path, character.tiles(std::size_t(&part - character.parts.data())));
            }
        }
    }
    if (found.empty()) {
        throw FileError(folder, "None of the missing textures is in or below this folder.");
    }
    return found;
}

void relinkTextures(Character& character, const std::map<QString, Texture>& found) {
    for (Part& part : character.parts) {
        for (const auto& kind : mapKinds) {
            const auto entry = found.find(part.texture(kind.value).source);
            if (entry != found.end() && part.texture(kind.value).isMissing()) {
                Texture texture = entry->second;
                texture.use = part.texture(kind.value).use;
                texture.name = part.texture(kind.value).name;
                assignTexture(part, kind.value, texture);
            }
        }
    }
}

} // namespace furrow
