#include "model/base/images/exr_channels.h"

#include "model/base/core/error.h"

#include <QStringList>

#include <ImfChannelList.h>
#include <ImfHeader.h>

#include <optional>

namespace furrow {
namespace {

std::optional<std::array<QString, 4>> channelsAmong(const QStringList& names) {
    const auto find = [&](const QString& wanted) {
        const auto found = std::ranges::find_if(names, [&](const QString& name) {
            return name.compare(wanted, Qt::CaseInsensitive) == 0;
        });
        return found == names.end() ? QString() : *found;
    };
    for (const QString& letters : {QString("RGB"), QString("XYZ")}) {
        for (const QString& name : names) {
            const QString layer = name.chopped(1);
            if (name.endsWith(letters[0], Qt::CaseInsensitive) &&
                !find(layer + letters[1]).isEmpty()) {
                return {
                    {name, find(layer + letters[1]), find(layer + letters[2]), find(layer + 'A')}};
            }
        }
    }
    if (names.size() == 1) {
        return {{names.first()}};
    }
    for (const QString& name : names) {
        if (name == "Y" || name.endsWith(".Y")) {
            return {{name, {}, {}, find(name.chopped(1) + 'A')}};
        }
    }
    return std::nullopt;
}

} // namespace

std::array<QString, 4> chooseExrChannels(const Imf::Header& header, const QString& preferredLayer) {
    QStringList names;
    for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
        names.append(channel.name());
    }
    std::ranges::stable_sort(names, {}, &QString::size); // bare names before layers
    for (const QStringList& candidates :
         {names.filter(preferredLayer, Qt::CaseInsensitive), names}) {
        if (const auto chosen = channelsAmong(candidates)) {
            return *chosen;
        }
    }
    throw Error(phrase("It has no R, G, B or Y channels, only %1.", names.join(", ")));
}

} // namespace furrow
