#include "model/import/clips/take_binding.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/import/clips/retarget.h"
#include "model/import/clips/take_reader.h"
#include "model/import/takes/channel_names.h"

#include <QRegularExpression>
#include <QtMath>

namespace furrow {
namespace {

/// Leaves out a track that stays at zero.
template <class Target, class Value>
void addTrack(Tracks<Target, Value>& tracks, Target target, const std::vector<Key<Value>>& keys,
              float least) {
    if (staysAtZero(keys, least)) {
        return;
    }
    std::vector<Key<Value>> kept;
    for (const Key<Value>& key : keys) {
        appendKey(kept, key, 0);
    }
    tracks[target] = Track<Value>(std::move(kept));
}

class TakeBinder {
public:
    TakeBinder(const Take& take, const Character& character)
        : m_take(take), m_character(character), m_channels(namesOf(take.channels)),
          m_clip(emptyClipFor(take)) {}

    BoundTake bind() {
        bindControls();
        bindHeadAngles();
        bindBones();
        QStringList unmatched = m_channels + m_take.otherColumns;
        for (const TakeBone& bone : m_take.bones) {
            if (bone.isKeyed) {
                unmatched.append(bone.name);
            }
        }
        unmatched.removeIf([&](const QString& name) { return m_used.contains(name); });
        return {m_clip, unmatched, m_take.warnings};
    }

private:
    void bindControls() {
        // Rigs may hold several sets of shapes. Of those that mean the same, only one may move.
        QStringList controls = m_character.controlNames();
        std::ranges::stable_partition(controls, [&](const QString& name) {
            return m_channels.contains(name, Qt::CaseInsensitive);
        });
        std::vector<std::pair<qsizetype, ChannelKey::Side>> served;
        for (const QString& control : controls) {
            const std::vector<qsizetype> sources = channelsDriving(control, m_channels);
            const ChannelKey::Side side = channelKey(control).side;
            const auto isTaken = [&](const auto& entry) {
                return std::ranges::count(sources, entry.first) > 0 &&
                       (entry.second == side || entry.second == ChannelKey::Side::None ||
                        side == ChannelKey::Side::None);
            };
            if (sources.empty() || std::ranges::any_of(served, isTaken)) {
                continue;
            }
            std::vector<Key<float>> keys = m_take.channels[sources.front()].keys;
            const std::vector<Key<float>>& others = m_take.channels[sources.back()].keys;
            for (std::size_t index = 0; index < keys.size() && others.size() == keys.size();
                 ++index) {
                keys[index].value = (keys[index].value + others[index].value) / 2;
            }
            addTrack(m_clip.weights, m_character.controlNamed(control), keys, 0);
            for (const qsizetype source : sources) {
                served.emplace_back(source, side);
                m_used.insert(m_channels[source]);
            }
        }
    }

    /// Radians about the character's X, Y and Z.
    void bindHeadAngles() {
        static const QRegularExpression isHead("(.*[^a-z])?head",
                                               QRegularExpression::CaseInsensitiveOption);
        const qsizetype head = namesOf(m_character.bones).indexOf(isHead);
        const QStringList names{"HeadPitch", "HeadYaw", "HeadRoll"};
        std::vector<Key<QVector3D>> keys;
        for (int axis = 0; axis < 3 && head >= 0; ++axis) {
            if (const auto channel = indexOfName(m_take.channels, names[axis])) {
                const std::vector<Key<float>>& angles = m_take.channels[*channel].keys;
                keys.resize(angles.size());
                for (std::size_t index = 0; index < keys.size(); ++index) {
                    keys[index].time = angles[index].time;
                    keys[index].value[axis] = qRadiansToDegrees(angles[index].value);
                }
                m_used.insert(names[axis]);
            }
        }
        for (Key<QVector3D>& key : keys) {
            key.value = rotationVectorOf(QQuaternion::fromEulerAngles(key.value));
        }
        if (head >= 0) {
            addTrack(m_clip.rotations, m_character.bones[head].id, keys, 0);
        }
    }

    void bindBones() {
        for (const RetargetedBone& bone : retargetBones(m_take, m_character.bones)) {
            addTrack(m_clip.rotations, idOfName(m_character.bones, bone.name), bone.rotations,
                     0.02F);
            addTrack(m_clip.translations, idOfName(m_character.bones, bone.name), bone.translations,
                     0.02F);
            addTrack(m_clip.stretches, idOfName(m_character.bones, bone.name), bone.stretches,
                     1e-3F);
            m_used.insert(bone.sourceName);
        }
    }

    const Take& m_take;
    const Character& m_character;
    QStringList m_channels;
    std::set<QString> m_used;
    Clip m_clip;
};

} // namespace

QStringList BoundTake::warnings() const {
    QStringList all = fileWarnings;
    if (!unmatched.isEmpty()) {
        all.append(phrase("Nothing on the character matches %1 of \"%2\": %3.",
                          counted(unmatched.size(), "channel"), clip.name, unmatched.join(", ")));
    }
    return all;
}

BoundTake bindTake(const Take& take, const Character& character) {
    return TakeBinder(take, character).bind();
}

std::vector<BoundTake> loadTakes(const QString& path, const Character& character) {
    std::vector<BoundTake> takes;
    for (const Take& take : readTakes(path)) {
        takes.push_back(bindTake(take, character));
    }
    const QString reason = takes.front().warnings().join(' ');
    std::erase_if(takes, [](const BoundTake& take) { return take.isEmpty(); });
    if (takes.empty()) {
        throw FileError(path,
                        ("It moves none of this character's shapes or bones. " + reason).trimmed());
    }
    return takes;
}

} // namespace furrow
