// Tells which names mean the same channel, across the conventions of rigs and recorders.
#pragma once

#include <QStringList>

#include <optional>
#include <vector>

namespace furrow {

struct ChannelKey {
    enum class Side { None, Left, Right };

    QString stem; ///< letters and digits in lower case, with no prefix and no side
    Side side = Side::None;

    bool operator==(const ChannelKey&) const = default;
};

/// "BrowDownLeft", "browDown_L", "AK_01_BrowDownLeft" and "blendShape1.browDownLeft" are one.
ChannelKey channelKey(const QString& name);

/// Live Link Face's own spelling, if the name is one of its channels in any case and spacing.
std::optional<QString> liveLinkName(const QString& name);

/// "browDown_L" becomes "browDown_R", and "Frown right" "Frown left".
QString withSidesSwapped(const QString& name);

/// The indices in `sources` of the channels whose mean drives `target`. A channel with no side
/// drives both sides of a split shape, and both sides of a channel drive a shape that has none.
std::vector<qsizetype> channelsDriving(const QString& target, const QStringList& sources);

} // namespace furrow
