// What the panels and the viewport share: the document, and how the artist is working on it.
#pragma once

#include "model/paint/skin_canvas.h"
#include "render/backend.h"

#include "widgets/capture/colour_bench.h"
#include "widgets/export/export_bench.h"
#include "widgets/rig/rig_bench.h"
#include "widgets/scans/scan_bench.h"
#include "widgets/studio/background_work.h"
#include "widgets/studio/desk.h"
#include "widgets/studio/player.h"
#include "widgets/track/track_bench.h"

namespace furrow {

/// Thrown by work in the background that finds what it started from has been edited since.
class Outdated : public std::exception {};

class Studio : public QObject {
    Q_OBJECT

public:
    Studio();

    Document& document() { return m_document; }
    const Character& character() const { return m_document.character(); }
    MessageLog& messages() { return m_messages; }
    BackgroundWork& work() { return m_work; }

    Player& player() { return m_player; }
    ScanBench& scans() { return m_scans; }
    ExportBench& exports() { return m_exports; }
    RigBench& rig() { return m_rig; }
    TrackBench& track() { return m_track; }
    ColourBench& colour() { return m_colour; }
    /// Of the character as it is shown.
    SkinCanvas& canvas() { return m_canvas; }
    /// What the viewport shows: the character with any solo, and the layer whose relief is being
    /// shaped; or the export's preview.
    Scene scene() const;

    const Desk& desk() const { return m_desk; }
    void changeDesk(const std::function<void(Desk&)>& change);

    /// What is selected; null if nothing is. Some layer always is, unless there are none.
    const WrinkleLayer* layer() const;
    const WrinkleZone* zone() const;
    const Crease* crease() const;
    void selectLayer(std::size_t layer);
    void selectZone(std::size_t zone);
    /// Plays the pose that drives the selected zone most.
    void demonstrateZone();

    /// For edits: the selected layer's index in `character`, where it is added if there is none.
    std::size_t layerToEdit(Character& character) const;
    /// Changes the selected crease in `character`, if one is selected.
    void editCrease(Character& character, const std::function<void(Crease&)>& change) const;
    /// If there is nothing to paint on, the log says so.
    std::optional<PaintTarget> paintTargetOrWarn();
    /// The brush, with the goal that it has on this target.
    Brush brushFor(PaintTarget target, bool erases) const;

    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera);

    /// The back end that the viewport started, if any did.
    std::optional<Backend> backend() const { return m_backend; }
    void setBackend(std::optional<Backend> backend) { m_backend = backend; }

    /// One undo step. If the edit cannot be made, the log says why and this returns false.
    bool edit(const QString& name, const Document::Edit& change);

    /// `prepare` does the slow part on a copy of the character, and returns the edit to make.
    using Preparation = std::function<Document::Edit(const Character&, Progress&)>;
    void editInBackground(const QString& name, const Preparation& prepare,
                          const std::function<void()>& afterwards = {}, const QString& series = {});

    /// Calls `refresh` now and after each change of these kinds, while `observer` lives.
    void observe(QObject* observer, Changes kinds, const std::function<void()>& refresh);
    void observeDesk(QObject* observer, const std::function<void()>& refresh);

Q_SIGNALS:
    void deskChanged();
    void cameraChanged();

private:
    void follow(Changes changes);
    void keepSelection(bool isOpened);

    Document m_document;
    MessageLog m_messages;
    ScanBench m_scans; ///< outlives the work, which reads from its shelf
    ExportBench m_exports;
    Player m_player;
    RigBench m_rig; ///< outlives the work, which tells it of the fit's progress
    TrackBench m_track;
    ColourBench m_colour;
    BackgroundWork m_work;
    SkinCanvas m_canvas;
    Desk m_desk;
    Character m_selectedIn; ///< the character that the desk's indices count in
    Camera m_camera;
    float m_unit = 1;
    std::optional<Backend> m_backend;
};

} // namespace furrow
