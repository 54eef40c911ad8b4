// What the panels and the viewport share: the document, and how the artist is working on it.
#pragma once

#include "model/look/presets.h"
#include "model/paint/skin_canvas.h"
#include "render/backend.h"
#include "render/scene.h"
#include "widgets/studio/background_work.h"

namespace furrow {

enum class Tool { Navigate, Brush, Eraser, Focus, Gaze };

/// None of this is undoable or saved with the project.
struct Desk {
    Tool tool = Tool::Navigate;
    Brush brush; ///< its goal is used for skin maps; a zone is always painted towards one
    std::optional<PaintTarget> paintTarget;
    bool showsOverlay = true;
    DebugView view = DebugView::Final;
    std::optional<Quality> quality; ///< chosen by frame time if not set
    std::optional<Look> storedLook; ///< for the split view
    bool compares = false;

    bool isPainting() const { return tool == Tool::Brush || tool == Tool::Eraser; }
    std::optional<std::size_t> zone() const;
};

class Studio : public QObject {
    Q_OBJECT

public:
    Studio();

    Document& document() { return m_document; }
    const Character& character() const { return m_document.character(); }
    MessageLog& messages() { return m_messages; }
    BackgroundWork& work() { return m_work; }

    const Desk& desk() const { return m_desk; }
    void changeDesk(const std::function<void(Desk&)>& change);

    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera);

    /// The back end that the viewport started, if any did.
    std::optional<Backend> backend() const { return m_backend; }
    void setBackend(std::optional<Backend> backend) { m_backend = backend; }

    /// One undo step. If the edit cannot be made, the log says why and this returns false.
    bool edit(const QString& name, const Document::Edit& change);

    /// `prepare` does the slow part on a copy of the character, and returns the edit to make.
    using Preparation = std::function<Document::Edit(const Character&, Progress&)>;
    void editInBackground(const QString& name, const Preparation& prepare);

    /// Calls `refresh` now and after each change of these kinds, while `observer` lives.
    void observe(QObject* observer, Changes kinds, const std::function<void()>& refresh);
    void observeDesk(QObject* observer, const std::function<void()>& refresh);

Q_SIGNALS:
    void deskChanged();
    void cameraChanged();

private:
    void follow(Changes changes);

    Document m_document;
    MessageLog m_messages;
    BackgroundWork m_work;
    Desk m_desk;
    Camera m_camera;
    float m_unit = 1;
    std::optional<Backend> m_backend;
};

} // namespace furrow
