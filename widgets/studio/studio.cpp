#include "widgets/studio/studio.h"

#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/zone_drive.h"
#include "widgets/studio/colour_controller.h"
#include "widgets/studio/export_controller.h"
#include "widgets/studio/rig_controller.h"
#include "widgets/studio/scan_controller.h"
#include "widgets/studio/track_controller.h"

namespace furrow {

namespace {

/// Where an item has gone; or if it is removed, what is now nearest to its place.
template <class Named>
std::optional<std::size_t> followed(std::optional<std::size_t> index,
                                    const std::vector<Named>& before,
                                    const std::vector<Named>& now) {
    if (!index || now.empty()) {
        return std::nullopt;
    }
    const std::optional<std::size_t> same =
        *index < before.size() ? indexOfId(now, before[*index].id) : std::nullopt;
    return same.value_or(std::min(*index, now.size() - 1));
}

} // namespace

Studio::Studio()
    : m_scans(std::make_unique<ScanController>(m_document, m_messages)),
      m_exports(std::make_unique<ExportController>(m_document, m_messages)), m_player(m_document),
      m_rig(std::make_unique<RigController>(m_document, m_messages, m_player)),
      m_track(std::make_unique<TrackController>(m_document, m_messages, m_player)),
      m_colour(std::make_unique<ColourController>()), m_work(m_document, m_messages) {
    // Connected before any panel is, so that none ever sees a selected zone that is gone.
    connect(&m_document, &Document::changed, this, &Studio::follow);
    connect(&m_work, &BackgroundWork::ended, m_scans.get(), &ScanController::dropPreview);
}

Studio::~Studio() = default;

void Studio::keepSelection(bool isOpened) {
    const Character before = std::exchange(m_selectedIn, character());
    const Character& now = m_selectedIn;
    const std::optional<std::size_t> zone = isOpened
                                                ? followed(0, now.zones, now.zones)
                                                : followed(m_editor.zone, before.zones, now.zones);
    const std::optional<std::size_t> layer =
        zone ? now.zones[*zone].layer
             : followed(m_editor.layer.value_or(0), before.layers, now.layers);
    // An edit leaves a crease its seed.
    const bool keepsCrease = !isOpened && layer == m_editor.layer && m_editor.crease && layer &&
                             *m_editor.crease < now.layers[*layer].creases->size() &&
                             (*now.layers[*layer].creases)[*m_editor.crease].seed ==
                                 (*before.layers[*layer].creases)[*m_editor.crease].seed;
    const bool losesBone = m_editor.bone && !indexOfId(now.bones, m_editor.bone);
    if (isOpened || losesBone || zone != m_editor.zone || layer != m_editor.layer ||
        (m_editor.crease && !keepsCrease)) {
        changeEditor([&](EditorState& editor) {
            editor.zone = zone;
            editor.layer = layer;
            editor.crease = keepsCrease ? editor.crease : std::nullopt;
            editor.bone = isOpened || losesBone ? BoneId() : editor.bone;
            if (isOpened) {
                editor.tool = toolNamed("navigate");
                editor.skinMap.reset();
                editor.solosZone = false;
                editor.rigView = RigView::Plain;
                editor.showsSource = false;
            }
        });
    }
}

void Studio::follow(Changes changes) {
    const bool isOpened = changes.testFlag(Change::Opened);
    if (changes.testAnyFlags(Change::Geometry | Change::Parts | Change::Controls | Change::Pose)) {
        m_canvas.setCharacter(character(), posed());
    }
    keepSelection(isOpened);
    m_scans->follow(changes);
    if (isOpened) {
        m_colour->keep({});
    }
    const bool isResized =
        std::exchange(m_unit, character().millimetresPerUnit) != character().millimetresPerUnit;
    if (character().surface && (isOpened || isResized)) {
        setCamera(cameraFor(character(), Viewpoint::Front));
    }
}

void Studio::changeEditor(const std::function<void(EditorState&)>& change) {
    change(m_editor);
    Q_EMIT editorChanged();
}

Scene Studio::scene() const {
    Scene shown{character(), m_camera, m_editor.view,
                m_editor.paintsMasks() && m_editor.showsOverlay ? m_editor.paintTarget()
                                                                : std::nullopt};
    m_rig->showHeat(shown, m_editor);
    // The brushes must show the character that they act on.
    if (!m_editor.worksOnSkin() && m_exports->showPreviewOn(shown.character)) {
        return shown;
    }
    if (m_editor.solosZone && m_editor.zone) {
        soloZone(shown.character, *m_editor.zone);
    }
    if (m_editor.shapesRelief() && m_editor.showsOverlay && m_editor.layer) {
        revealLayer(shown.character, *m_editor.layer);
    }
    return shown;
}

const WrinkleLayer* Studio::layer() const {
    return m_editor.layer ? &character().layers[*m_editor.layer] : nullptr;
}

const WrinkleZone* Studio::zone() const {
    return m_editor.zone ? &character().zones[*m_editor.zone] : nullptr;
}

const Crease* Studio::crease() const {
    return m_editor.crease ? &(*layer()->creases)[*m_editor.crease] : nullptr;
}

void Studio::selectLayer(std::size_t layer) {
    changeEditor([&](EditorState& editor) {
        editor.crease = editor.layer == layer ? editor.crease : std::nullopt;
        editor.layer = layer;
        editor.zone.reset();
    });
}

void Studio::selectZone(std::size_t zone) {
    changeEditor([&](EditorState& editor) {
        editor.crease =
            editor.layer == character().zones[zone].layer ? editor.crease : std::nullopt;
        editor.layer = character().zones[zone].layer;
        editor.zone = zone;
        editor.skinMap.reset();
    });
}

void Studio::demonstrateZone() {
    if (const std::optional<Pose> pose =
            zone() != nullptr ? poseThatDrives(character(), *zone()) : std::nullopt) {
        m_player.demonstrate(*pose);
    }
}

void Studio::takeUpTool(const QString& name) {
    changeEditor([&](EditorState& editor) { editor.tool = toolNamed(name); });
}

std::optional<PaintTarget> Studio::paintTargetOrWarn() {
    if (!m_editor.paintTarget()) {
        m_messages.post(
            Severity::Warning,
            "There is nothing to paint on. Select a zone, or press Add Zone in the Zones panel.");
    } else if (!m_editor.skinMap && kindOf(zone()->driver) == DriverKind::Shape) {
        m_messages.post(Severity::Warning,
                        "This zone is masked by the face parts. Choose one to paint in Driver.");
        return std::nullopt;
    }
    return m_editor.paintTarget();
}

void Studio::setCamera(const Camera& camera) {
    m_camera = camera;
    Q_EMIT cameraChanged();
}

void Studio::observe(QObject* observer, Changes kinds, const std::function<void()>& refresh) {
    connect(&m_document, &Document::changed, observer, [kinds, refresh](Changes changes) {
        if (changes.testAnyFlags(kinds)) {
            refresh();
        }
    });
    refresh();
}

void Studio::observeItems(QObject* observer,
                          const std::function<bool(const ChangedItems&)>& concerns,
                          const std::function<void()>& refresh) {
    connect(&m_document, &Document::changed, observer,
            [concerns, refresh](Changes, const ChangedItems& items) {
                if (concerns(items)) {
                    refresh();
                }
            });
    refresh();
}

void Studio::observeEditor(QObject* observer, const std::function<void()>& refresh) {
    connect(this, &Studio::editorChanged, observer, refresh);
    refresh();
}

} // namespace furrow
