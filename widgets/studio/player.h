// Plays clips, and any other source of poses, on the character in real time.
#pragma once

#include "model/character/document/document.h"
#include "widgets/studio/pose_source.h"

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
    ClipId clipId() const { return clip() != nullptr ? clip()->id : ClipId(); }
    std::size_t clipIndex() const { return m_clip; }
    void selectClip(std::size_t index);

    /// As against the character's own pose, or a demonstration.
    bool showsClip() const { return m_showsClip; }
    float time() const { return m_time; }
    /// Shows the clip at that time.
    void seek(float time);
    bool isPlaying() const { return m_source && m_source->canBePaused(); }
    void setPlaying(bool playing);
    /// Goes back to the start, and to the character's own pose.
    void stop();
    bool loops() const { return m_loops; }
    void setLoops(bool loops);

    /// Eases from neutral into a pose, and holds it.
    void demonstrate(const Pose& pose);

    /// Until it ends, or anything else is shown.
    void play(std::unique_ptr<PoseSource> source);
    /// Null unless one of that type is playing.
    template <class Source>
    Source* source() const {
        return dynamic_cast<Source*>(m_source.get());
    }

Q_SIGNALS:
    void changed();

private:
    class ClipPlayback;

    void tick();
    void start(std::unique_ptr<PoseSource> source);
    void endSource();
    void follow(Changes changes);

    Document& m_document;
    QTimer m_timer;
    QElapsedTimer m_clock;
    std::size_t m_clip = 0;
    float m_time = 0;

    bool m_loops = true;
    bool m_showsClip = false;
    std::unique_ptr<PoseSource> m_source;
};

} // namespace furrow
