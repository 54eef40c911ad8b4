#include "widgets/studio/player.h"

namespace furrow {
namespace {

class Demonstration : public PoseSource {
public:
    explicit Demonstration(Pose pose) : m_goal(std::move(pose)) {}

    std::optional<Pose> poseAt(double seconds, const Character& /*character*/) override {
        constexpr float easingSeconds = 0.7F;
        m_hasArrived = seconds >= easingSeconds;
        Pose pose;
        addPose(pose, m_goal, smoothstep(0, easingSeconds, float(seconds)));
        return pose;
    }
    bool hasEnded() const override { return m_hasArrived; }
    bool canBePaused() const override { return false; }

private:
    Pose m_goal;
    bool m_hasArrived = false;
};

} // namespace

/// Moves the timeline on from where it stands.
class Player::ClipPlayback : public PoseSource {
public:
    explicit ClipPlayback(Player& player) : m_player(player), m_start(player.m_time) {}

    std::optional<Pose> poseAt(double seconds, const Character& /*character*/) override {
        const Clip* clip = m_player.clip();
        if (clip == nullptr) {
            return std::nullopt;
        }
        const float time = m_start + float(seconds);
        m_player.m_time =
            m_player.m_loops ? std::fmod(time, clip->seconds) : std::min(time, clip->seconds);
        m_isOver = !m_player.m_loops && time >= clip->seconds;
        return furrow::poseAt(*clip, m_player.m_time);
    }
    bool hasEnded() const override { return m_isOver; }

private:
    Player& m_player;
    float m_start;
    bool m_isOver = false;
};

Player::Player(Document& document) : m_document(document) {
    m_timer.setInterval(16);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Player::tick);
    connect(&document, &Document::changed, this, &Player::follow);
    connect(&document, &Document::playEnded, this, [this] {
        endSource();
        m_showsClip = false;
        Q_EMIT changed();
    });
}

const Clip* Player::clip() const {
    const std::vector<Clip>& clips = m_document.character().clips;
    return m_clip < clips.size() ? &clips[m_clip] : nullptr;
}

void Player::start(std::unique_ptr<PoseSource> source) {
    m_source = std::move(source);
    m_clock.start();
    m_timer.start();
}

void Player::endSource() {
    m_timer.stop();
    m_source.reset();
}

void Player::follow(Changes changes) {
    if (m_source) {
        m_source->follow(changes, m_document.character());
    }
    if (!changes.testFlag(Change::Clips)) {
        return;
    }
    const std::size_t count = m_document.character().clips.size();
    if (changes.testFlag(Change::Opened) || m_clip >= count) {
        m_clip = changes.testFlag(Change::Opened) || count == 0 ? 0 : count - 1;
        m_time = 0;
    }
    // Later, since the document is still telling of this change.
    QTimer::singleShot(0, this, [this] {
        if (m_showsClip && clip() == nullptr) {
            stop();
        } else if (m_showsClip && !isPlaying()) {
            seek(m_time);
        }
    });
    Q_EMIT changed();
}

void Player::selectClip(std::size_t index) {
    m_clip = index;
    seek(0);
}

void Player::seek(float time) {
    if (clip() == nullptr) {
        return;
    }
    m_time = std::clamp(time, 0.0F, clip()->seconds);
    source<ClipPlayback>() != nullptr ? start(std::make_unique<ClipPlayback>(*this)) : endSource();
    m_showsClip = true;
    m_document.play(poseAt(*clip(), m_time));
    Q_EMIT changed();
}

void Player::setPlaying(bool playing) {
    if (playing && clip() != nullptr) {
        seek(m_time < clip()->seconds ? m_time : 0);
        start(std::make_unique<ClipPlayback>(*this));
    }
    if (!playing && isPlaying()) {
        endSource();
    }
    Q_EMIT changed();
}

void Player::stop() {
    endSource();
    m_time = 0;
    m_showsClip = false;
    m_document.play(std::nullopt);
    Q_EMIT changed();
}

void Player::setLoops(bool loops) {
    if (source<ClipPlayback>() != nullptr) {
        seek(m_time); // the clock has counted every loop so far
    }
    m_loops = loops;
    Q_EMIT changed();
}

void Player::demonstrate(const Pose& pose) {
    play(std::make_unique<Demonstration>(pose));
}

void Player::play(std::unique_ptr<PoseSource> source) {
    m_showsClip = false;
    start(std::move(source));
    tick();
}

void Player::tick() {
    const std::optional<Pose> pose =
        m_source->poseAt(double(m_clock.nsecsElapsed()) / 1e9, m_document.character());
    if (!pose) {
        stop();
        return;
    }
    if (m_source->hasEnded()) {
        endSource();
    }
    m_document.play(pose);
    Q_EMIT changed();
}

} // namespace furrow
