#include "model/import/takes/channel_names.h"

#include <QRegularExpression>

#include <map>

namespace furrow {
namespace {

QStringList liveLinkChannels() {
    QStringList names =
        QString(
            "JawForward JawOpen MouthClose MouthFunnel MouthPucker MouthRollLower MouthRollUpper "
            "MouthShrugLower MouthShrugUpper BrowInnerUp CheekPuff TongueOut")
            .split(' ');
    const QString sided = "EyeBlink EyeLookDown EyeLookIn EyeLookOut EyeLookUp EyeSquint EyeWide "
                          "Jaw Mouth MouthSmile "
                          "MouthFrown MouthDimple MouthStretch MouthPress MouthLowerDown "
                          "MouthUpperUp BrowDown BrowOuterUp "
                          "CheekSquint NoseSneer";
    for (const QString& stem : sided.split(' ')) {
        names << stem + "Left" << stem + "Right";
    }
    for (const QString part : {"Head", "LeftEye", "RightEye"}) {
        names << part + "Yaw" << part + "Pitch" << part + "Roll";
    }
    return names;
}

} // namespace

ChannelKey channelKey(const QString& name) {
    // An owner, as in "blendShape1." or "rig:", and then a number, as in "AK_01_".
    static const QRegularExpression prefix(R"(^(.*[.:|](?=[^.:|]*\p{L}))?([a-z]{1,4}_\d+_)?)");
    static const QRegularExpression side(R"((left|right|(?<=[_. -])[lr])$)");
    static const QRegularExpression marks(R"([^\p{L}\p{N}])");
    QString stem = name.trimmed().toLower();
    ChannelKey key;
    if (const QRegularExpressionMatch match = side.match(stem);
        match.hasMatch() && match.capturedStart() > 0) {
        key.side =
            match.captured().startsWith('l') ? ChannelKey::Side::Left : ChannelKey::Side::Right;
        stem.truncate(match.capturedStart());
    }
    key.stem = stem.remove(prefix).remove(marks);
    return key;
}

std::optional<QString> liveLinkName(const QString& name) {
    static const QStringList known = liveLinkChannels();
    const QString joined = QString(name).remove(' ').remove('_').remove('-');
    const auto found = std::ranges::find_if(
        known, [&](const QString& one) { return one.compare(joined, Qt::CaseInsensitive) == 0; });
    return found == known.end() ? std::nullopt : std::optional(*found);
}

QString withSidesSwapped(const QString& name) {
    static const QRegularExpression side(
        R"(Left|Right|LEFT|RIGHT|(?<![a-zA-Z])(left|right)|(?<![a-zA-Z])[LRlr](?![a-zA-Z]))");
    static const QStringList pairs{"Left",  "Right", "LEFT", "RIGHT", "left",
                                   "right", "L",     "R",    "l",     "r"};
    QString swapped;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : side.globalMatch(name)) {
        swapped += name.mid(copied, match.capturedStart() - copied) +
                   pairs[pairs.indexOf(match.captured()) ^ 1];
        copied = match.capturedEnd();
    }
    return swapped + name.mid(copied);
}

std::vector<qsizetype> channelsDriving(const QString& target, const QStringList& sources) {
    for (const Qt::CaseSensitivity cases : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        const auto same = std::ranges::find_if(
            sources, [&](const QString& source) { return source.compare(target, cases) == 0; });
        if (same != sources.end()) {
            return {same - sources.begin()};
        }
    }
    const ChannelKey wanted = channelKey(target);
    std::map<ChannelKey::Side, qsizetype> bySide;
    for (qsizetype index = 0; index < sources.size(); ++index) {
        if (const ChannelKey key = channelKey(sources[index]);
            key.stem == wanted.stem && !key.stem.isEmpty()) {
            bySide.try_emplace(key.side, index);
        }
    }
    for (const ChannelKey::Side side : {wanted.side, ChannelKey::Side::None}) {
        if (bySide.contains(side)) {
            return {bySide[side]};
        }
    }
    // "JawLeft" and "MouthRight" are directions and not sides, and no shape is their mean.
    const bool hasSides = wanted.stem != "jaw" && wanted.stem != "mouth";
    if (wanted.side == ChannelKey::Side::None && bySide.size() == 2 && hasSides) {
        return {bySide.begin()->second, bySide.rbegin()->second};
    }
    return {};
}

} // namespace furrow
