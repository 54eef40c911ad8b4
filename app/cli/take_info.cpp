// What `furrow info` says about a take.
#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/import/takes/take.h"

#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

double meanOf(const TakeChannel& channel) {
    double sum = 0;
    for (const Key<float>& key : channel.keys) {
        sum += key.value;
    }
    return std::round(sum / double(channel.keys.size()) * 1e6) / 1e6;
}

} // namespace

void printTake(const Take& take, bool asJson) {
    const double seconds = std::round(double(take.seconds) * 1e4) / 1e4;
    QJsonObject channels;
    for (const TakeChannel& channel : take.channels) {
        channels[channel.name] = meanOf(channel);
    }
    QStringList bones;
    for (const TakeBone& bone : take.bones) {
        if (bone.isKeyed) {
            bones.append(bone.name);
        }
    }
    printWarnings(take.warnings);
    for (const QString& column : take.otherColumns) {
        printRemark(
            phrase("Warning: The column \"%1\" holds no numbers, and is left out.", column));
    }
    if (asJson) {
        printResult(jsonText({{"frames", qint64(take.frames)},
                              {"seconds", seconds},
                              {"channels", channels},
                              {"bones", QJsonArray::fromStringList(bones)}}));
        return;
    }
    printResult(phrase("Frames       %1\nSeconds      %2\nBones        %3\nChannels     %4",
                       QString::number(take.frames), seconds, bones.size(), channels.size()));
    for (const TakeChannel& channel : take.channels) {
        printResult(phrase("  %1 %2", channel.name.leftJustified(24), meanOf(channel)));
    }
}

} // namespace furrow
