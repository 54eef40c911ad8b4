// Plays clips on the character in real time.
#pragma once

#include "model/document/document.h"
#include "model/graph/graph_walk.h"

#include <QElapsedTimer>
#include <QTimer>

namespace furrow {

/// The time comes from the clock and not from counting frames, so a slow viewport drops frames and
/// keeps the speed. Playing is not an edit.
class Player : public QObject {
    Q_OBJECT

public:
    explicit Player(Document& document);

    /// Null if the character has no clips.
    const Clip* clip() const;
    std::size_t clipIndex() const { return m_clip; }
    void selectClip(std::size_t index);

    /// As against the character's own pose, or a demonstration.
    bool showsClip() const { return m_showsClip; }
    float time() const { return m_time; }
    /// Shows the clip at that time.
    void seek(float time);
    bool isPlaying() const { return m_timer.isActive() && !m_easing; }
    void setPlaying(bool playing);
    /// Goes back to the start, and to the character's own pose.
    void stop();
    bool loops() const { return m_loops; }
    void setLoops(bool loops);

    /// Eases from neutral into a pose, and holds it.
    void demonstrate(const Pose& pose);

    /// From its first node, until anything else is shown. An edit of the graph starts it anew.
    void playGraph();
    /// Null unless the graph is playing.
    const GraphWalk* walk() const { return m_walk ? &*m_walk : nullptr; }
    void trigger(const QString& key);

Q_SIGNALS:
    void changed();

private:
    void tick();
    /// Ends a demonstration or the graph.
    void endOthers();
    void follow(Changes changes);

    Document& m_document;
    QTimer m_timer;
    QElapsedTimer m_clock;
    std::size_t m_clip = 0;
    float m_time = 0;
    float m_startTime = 0; ///< when the clock was started
    bool m_loops = true;
    bool m_showsClip = false;
    std::optional<Pose> m_easing;
    std::optional<GraphWalk> m_walk;
};

} // namespace furrow
