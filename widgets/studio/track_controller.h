// The footage of the character's cameras file, and the tracking run that is under way.
#pragma once

#include "model/capture/footage/footage.h"
#include "model/capture/track_jobs/track_stage.h"
#include "widgets/studio/background_work.h"
#include "widgets/studio/player.h"

#include <QElapsedTimer>

namespace furrow {

class TrackController : public QObject {
    Q_OBJECT

public:
    TrackController(const Document& document, MessageLog& log, Player& player);

    /// Starts to open the videos in the background, unless that is done or under way.
    void load();
    /// They may have been written anew.
    void reload();
    /// Null until they are open, and if they cannot be.
    const Footage* footage() const { return m_footage.get(); }
    const QString& failure() const { return m_failure; }
    bool isLoading() const { return m_reading.isBusy(); }

    struct Still {
        std::size_t camera = 0;
        int frame = 0;
        QImage pixels;
    };

    /// The last that was at hand, while the one asked for is read. It has no pixels before any is.
    const Still& still(std::size_t camera, int frame);

    /// The clip that these cameras gave; null if there is none.
    const Clip* trackedClip() const;
    /// The timeline's clip, if that came from markers.
    const Clip* markerClip() const;
    /// That the timeline shows of either; 0 if it shows something else.
    int shownFrame() const;
    void showFrame(int frame);

    /// Whether clicks in the video align the head.
    bool isAligning() const { return m_isAligning; }
    void setAligning(bool isAligning);

    /// Starts the clock of a run. Returns what the run is to tell its stages to, from any thread.
    std::function<void(TrackStage)> beginRun();
    BackgroundWork& tracking() { return m_tracking; }
    void cancel() { m_tracking.cancel(); }
    bool isTracking() const { return m_tracking.isBusy(); }
    double share() const { return m_tracking.share(); }
    /// The stage, and the time left.
    QString progressText() const;

Q_SIGNALS:
    void changed();
    void progressed();
    /// Asks for the panels to be shown.
    void summoned();

private:
    void follow(Changes changes);
    void readStills(std::size_t camera, int first);

    const Document& m_document;

    Player& m_player;
    QString m_cameras;
    int m_round = 0; ///< tells a job whether it is still wanted
    Shared<Footage> m_footage;
    QString m_failure;
    std::deque<Still> m_stills;
    Still m_shown;
    bool m_isAligning = false;
    std::atomic<TrackStage> m_stage = TrackStage::Scans;
    QElapsedTimer m_clock;
    // Apart from the studio's work, so that they hold up no edit.
    BackgroundWork m_reading;
    BackgroundWork m_tracking;
};

} // namespace furrow
