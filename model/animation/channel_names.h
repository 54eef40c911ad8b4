// Tells which names mean the same channel, across the conventions of rigs and recorders.
#pragma once

#include <QStringList>

namespace furrow {

struct ChannelKey {
    enum class Side { None, Left, Right };

    QString stem; ///< letters and digits in lower case, with no prefix and no side
    Side side = Side::None;

    bool operator==(const ChannelKey&) const = default;
};

/// "BrowDownLeft", "browDown_L", "AK_01_BrowDownLeft" and "blendShape1.browDownLeft" are one.
ChannelKey channelKey(const QString& name);

/// One spelling for all letter cases: Live Link Face's own for its channels, and else lower case.
QString standardChannelName(const QString& name);

/// "browDown_L" becomes "browDown_R", and "Frown right" "Frown left".
QString withSidesSwapped(const QString& name);

/// The indices in `sources` of the channels whose mean drives `target`. A channel with no side
/// drives both sides of a split shape, and both sides of a channel drive a shape that has none.
std::vector<qsizetype> channelsDriving(const QString& target, const QStringList& sources);

} // namespace furrow
