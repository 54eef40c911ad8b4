// What the panels and the viewport share: the document, and how the artist is working on it.
#pragma once

#include "model/authoring/paint/skin_canvas.h"
#include "render/gpu/backend.h"

#include "widgets/studio/background_work.h"
#include "widgets/studio/editor_state.h"
#include "widgets/studio/player.h"

namespace furrow {

class ColourController;
class ExportController;
class RigController;
class ScanController;
class TrackController;

/// What goes with a slow operation that is run in the background.
struct OperationJob {
    /// These two run on the UI thread: just before the work, and after its edit has been made.
    std::function<void(OperationContext&)> before;
    std::function<void(OperationContext&)> afterwards;
    QString series;                  ///< see BackgroundWork::start()
    BackgroundWork* queue = nullptr; ///< if not the studio's own
};

/// It gives widgets the document only to read. They change it by running operations.

class Studio : public QObject {
    Q_OBJECT

public:
    Studio();
    ~Studio() override;
    Q_DISABLE_COPY_MOVE(Studio)

    const Document& document() const { return m_document; }
    QUndoStack& history() { return m_document.history(); }
    /// See Document.
    void open(const Character& character, const QString& path) { m_document.open(character, path); }
    void markSaved(const Character& saved, const QString& path) {
        m_document.markSaved(saved, path);
    }

    const PosedRig& posed() const { return m_document.posed(); }
    const Character& character() const { return m_document.character(); }
    MessageLog& messages() { return m_messages; }
    BackgroundWork& work() { return m_work; }

    Player& player() { return m_player; }
    ScanController& scans() { return *m_scans; }
    ExportController& exports() { return *m_exports; }
    RigController& rig() { return *m_rig; }
    TrackController& track() { return *m_track; }
    ColourController& colour() { return *m_colour; }
    /// Of the character as it is shown.
    SkinCanvas& canvas() { return m_canvas; }
    /// What the viewport shows: the character with any solo, and the layer whose relief is being
    /// shaped; or the export's preview.
    Scene scene() const;

    const EditorState& editor() const { return m_editor; }
    void changeEditor(const std::function<void(EditorState&)>& change);

    /// What is selected; null if nothing is. Some layer always is, unless there are none.
    const WrinkleLayer* layer() const;
    const WrinkleZone* zone() const;
    const Crease* crease() const;
    LayerId layerId() const { return layer() != nullptr ? layer()->id : LayerId(); }
    ZoneId zoneId() const { return zone() != nullptr ? zone()->id : ZoneId(); }
    void takeUpTool(const QString& name);
    void selectLayer(std::size_t layer);
    void selectZone(std::size_t zone);
    /// Plays the pose that drives the selected zone most.
    void demonstrateZone();

    /// If there is nothing to paint on, the log says so.
    std::optional<PaintTarget> paintTargetOrWarn();

    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera);

    /// The back end that the viewport started, if any did.
    std::optional<Backend> backend() const { return m_backend; }
    void setBackend(std::optional<Backend> backend) { m_backend = backend; }

    /// One undo step, named after the first call. If any cannot be made, nothing is, the log says
    /// why
    /// and this returns false. A single call of a slow operation is started instead.
    bool run(const std::vector<Call>& calls);
    bool run(const Call& call) { return run(std::vector{call}); }
    /// Prepares a slow operation on a snapshot, in the background, and then makes its edit.
    void start(const Call& call, const OperationJob& job = {});

    /// A drag or a stroke: each preview takes the place of the one before, and commit() makes the
    /// last one an undo step. With `continues`, that joins the step before if it has the same name.
    bool preview(const std::vector<Call>& calls);
    bool preview(const Call& call) { return preview(std::vector{call}); }
    void commit(bool continues = false) { m_document.commit(m_previewedStep, continues); }
    void cancelPreview() { m_document.cancel(); }

    /// Calls `refresh` now and after each change of these kinds, while `observer` lives.
    void observe(QObject* observer, Changes kinds, const std::function<void()>& refresh);
    /// The same for changes to particular things: `concerns` says whether one is among them.
    void observeItems(QObject* observer, const std::function<bool(const ChangedItems&)>& concerns,
                      const std::function<void()>& refresh);
    void observeEditor(QObject* observer, const std::function<void()>& refresh);

Q_SIGNALS:
    void editorChanged();
    void cameraChanged();

private:
    void follow(Changes changes);
    void post(const OperationContext::Report& report);
    void keepSelection(bool isOpened);

    Document m_document;
    MessageLog m_messages;
    std::unique_ptr<ScanController> m_scans; ///< outlives the work, which reads from its cache
    std::unique_ptr<ExportController> m_exports;
    Player m_player;
    std::unique_ptr<RigController>
        m_rig; ///< outlives the work, which tells it of the fit's progress
    std::unique_ptr<TrackController> m_track;
    std::unique_ptr<ColourController> m_colour;
    BackgroundWork m_work;
    SkinCanvas m_canvas;
    EditorState m_editor;
    Character m_selectedIn; ///< the character that the editor's indices count in
    QString m_previewedStep;
    Camera m_camera;
    float m_unit = 1;
    std::optional<Backend> m_backend;
};

} // namespace furrow
