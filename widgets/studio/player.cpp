#include "widgets/studio/player.h"

namespace furrow {

Player::Player(Document& document) : m_document(document) {
    m_timer.setInterval(16);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Player::tick);
    connect(&document, &Document::changed, this, &Player::follow);
    connect(&document, &Document::playEnded, this, [this] {
        m_timer.stop();
        endOthers();
        m_showsClip = false;
        Q_EMIT changed();
    });
}

const Clip* Player::clip() const {
    const std::vector<Clip>& clips = m_document.character().clips;
    return m_clip < clips.size() ? &clips[m_clip] : nullptr;
}

void Player::endOthers() {
    if (m_easing || m_walk) {
        m_timer.stop();
    }
    m_easing.reset();
    m_walk.reset();
}

void Player::follow(Changes changes) {
    if (const MotionGraph& graph = m_document.character().graph;
        m_walk && changes.testFlag(Change::Graph)) {
        if (graph.nodes.empty()) {
            endOthers();
            QTimer::singleShot(0, this, &Player::stop);
        } else {
            m_walk.emplace(graph);
        }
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
    endOthers();
    m_startTime = m_time = std::clamp(time, 0.0F, clip()->seconds);
    m_clock.start();
    m_showsClip = true;
    m_document.play(poseAt(*clip(), m_time));
    Q_EMIT changed();
}

void Player::setPlaying(bool playing) {
    if (playing && clip() != nullptr) {
        seek(m_time < clip()->seconds ? m_time : 0);
        m_timer.start();
    }
    if (!playing && isPlaying()) {
        m_timer.stop();
        endOthers();
    }
    Q_EMIT changed();
}

void Player::stop() {
    m_timer.stop();
    endOthers();
    m_time = 0;
    m_showsClip = false;
    m_document.play(std::nullopt);
    Q_EMIT changed();
}

void Player::setLoops(bool loops) {
    if (isPlaying() && !m_walk) {
        seek(m_time); // the clock has counted every loop so far
    }
    m_loops = loops;
    Q_EMIT changed();
}

void Player::demonstrate(const Pose& pose) {
    endOthers();
    m_easing = pose;
    m_showsClip = false;
    m_clock.start();
    m_timer.start();
    m_document.play(Pose());
    Q_EMIT changed();
}

void Player::playGraph() {
    if (const MotionGraph& graph = m_document.character().graph; !graph.nodes.empty()) {
        endOthers();
        m_walk.emplace(graph);
        m_showsClip = false;
        m_clock.start();
        m_timer.start();
        tick();
    }
}

void Player::trigger(const QString& key) {
    if (m_walk) {
        m_walk->trigger(key);
    }
}

void Player::tick() {
    constexpr float easingSeconds = 0.7F;
    const auto elapsed = float(double(m_clock.nsecsElapsed()) / 1e9);
    if (m_easing) {
        Pose pose;
        addPose(pose, *m_easing, smoothstep(0, easingSeconds, elapsed));
        if (elapsed >= easingSeconds) {
            m_timer.stop();
            m_easing.reset();
        }
        m_document.play(pose);
    } else if (m_walk) {
        m_clock.start();
        m_walk->advance(elapsed);
        m_document.play(m_walk->pose(m_document.character().clips));
        Q_EMIT changed();
    } else if (const Clip* playing = clip()) {
        const float time = m_startTime + elapsed;
        m_time = m_loops ? std::fmod(time, playing->seconds) : std::min(time, playing->seconds);
        if (!m_loops && time >= playing->seconds) {
            m_timer.stop();
        }
        m_document.play(poseAt(*playing, m_time));
        Q_EMIT changed();
    }
}

} // namespace furrow
