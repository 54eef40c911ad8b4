#include "widgets/studio/studio.h"

#include "model/character/edits.h"
#include "model/core/error.h"
#include "model/core/names.h"
#include "model/drivers/zone_drive.h"
#include "model/wrinkles/zone_edits.h"

namespace furrow {

namespace {

/// Where an item has gone; or if it is renamed or removed, what is now nearest to its place.
template <class Named>
std::optional<std::size_t> followed(std::optional<std::size_t> index,
                                    const std::vector<Named>& before,
                                    const std::vector<Named>& now) {
    if (!index || now.empty()) {
        return std::nullopt;
    }
    const std::optional<std::size_t> same =
        *index < before.size() ? indexOfName(now, before[*index].name) : std::nullopt;
    return same.value_or(std::min(*index, now.size() - 1));
}

void unlessOutdated(const QString& stepName, const std::function<void()>& work) {
    try {
        work();
    } catch (const Outdated&) {
        throw Error(
            phrase("\"%1\" was left undone, because the character was edited meanwhile. Try again.",
                   stepName));
    }
}

} // namespace

Studio::Studio()
    : m_scans(m_document, m_messages), m_exports(m_document, m_messages), m_player(m_document),
      m_rig(m_document, m_messages, m_player), m_track(m_document, m_messages, m_player),
      m_work(m_document, m_messages) {
    // Connected before any panel is, so that none ever sees a selected zone that is gone.
    connect(&m_document, &Document::changed, this, &Studio::follow);
    connect(&m_work, &BackgroundWork::ended, &m_scans, &ScanBench::dropPreview);
}

void Studio::keepSelection(bool isOpened) {
    const Character before = std::exchange(m_selectedIn, character());
    const Character& now = m_selectedIn;
    const std::optional<std::size_t> zone = isOpened
                                                ? followed(0, now.zones, now.zones)
                                                : followed(m_desk.zone, before.zones, now.zones);
    const std::optional<std::size_t> layer =
        zone ? now.zones[*zone].layer
             : followed(m_desk.layer.value_or(0), before.layers, now.layers);
    // An edit leaves a crease its seed.
    const bool keepsCrease = !isOpened && layer == m_desk.layer && m_desk.crease && layer &&
                             *m_desk.crease < now.layers[*layer].creases->size() &&
                             (*now.layers[*layer].creases)[*m_desk.crease].seed ==
                                 (*before.layers[*layer].creases)[*m_desk.crease].seed;
    const bool losesBone = !m_desk.bone.isEmpty() && !indexOfName(now.bones, m_desk.bone);
    if (isOpened || losesBone || zone != m_desk.zone || layer != m_desk.layer ||
        (m_desk.crease && !keepsCrease)) {
        changeDesk([&](Desk& desk) {
            desk.zone = zone;
            desk.layer = layer;
            desk.crease = keepsCrease ? desk.crease : std::nullopt;
            desk.bone = isOpened || losesBone ? QString() : desk.bone;
            if (isOpened) {
                desk.tool = Tool::Navigate;
                desk.skinMap.reset();
                desk.solosZone = false;
                desk.rigView = RigView::Plain;
                desk.showsSource = false;
            }
        });
    }
}

void Studio::follow(Changes changes) {
    const bool isOpened = changes.testFlag(Change::Opened);
    if (changes.testAnyFlags(Change::Geometry | Change::Parts | Change::Controls | Change::Pose)) {
        m_canvas.setCharacter(character());
    }
    keepSelection(isOpened);
    m_scans.follow(changes);
    if (isOpened) {
        m_colour.keep({});
    }
    const bool isResized =
        std::exchange(m_unit, character().millimetresPerUnit) != character().millimetresPerUnit;
    if (character().surface && (isOpened || isResized)) {
        setCamera(cameraFor(character(), Viewpoint::Front));
    }
}

void Studio::changeDesk(const std::function<void(Desk&)>& change) {
    change(m_desk);
    Q_EMIT deskChanged();
}

Scene Studio::scene() const {
    Scene shown{character(), m_camera, m_desk.view,
                m_desk.paintsMasks() && m_desk.showsOverlay ? m_desk.paintTarget() : std::nullopt};
    m_rig.showHeat(shown, m_desk);
    // The brushes must show the character that they act on.
    if (!m_desk.worksOnSkin() && m_exports.showPreviewOn(shown.character)) {
        return shown;
    }
    if (m_desk.solosZone && m_desk.zone) {
        soloZone(shown.character, *m_desk.zone);
    }
    if (m_desk.shapesRelief() && m_desk.showsOverlay && m_desk.layer) {
        revealLayer(shown.character, *m_desk.layer);
    }
    return shown;
}

const WrinkleLayer* Studio::layer() const {
    return m_desk.layer ? &character().layers[*m_desk.layer] : nullptr;
}

const WrinkleZone* Studio::zone() const {
    return m_desk.zone ? &character().zones[*m_desk.zone] : nullptr;
}

const Crease* Studio::crease() const {
    return m_desk.crease ? &(*layer()->creases)[*m_desk.crease] : nullptr;
}

void Studio::selectLayer(std::size_t layer) {
    changeDesk([&](Desk& desk) {
        desk.crease = desk.layer == layer ? desk.crease : std::nullopt;
        desk.layer = layer;
        desk.zone.reset();
    });
}

void Studio::selectZone(std::size_t zone) {
    changeDesk([&](Desk& desk) {
        desk.crease = desk.layer == character().zones[zone].layer ? desk.crease : std::nullopt;
        desk.layer = character().zones[zone].layer;
        desk.zone = zone;
        desk.skinMap.reset();
    });
}

void Studio::demonstrateZone() {
    if (const std::optional<Pose> pose =
            zone() != nullptr ? poseThatDrives(character(), *zone()) : std::nullopt) {
        m_player.demonstrate(*pose);
    }
}

std::size_t Studio::layerToEdit(Character& character) const {
    return m_desk.layer ? *m_desk.layer : lastOrNewLayer(character);
}

void Studio::editCrease(Character& character, const std::function<void(Crease&)>& change) const {
    if (const Crease* before = crease()) {
        Crease changed = *before;
        change(changed);
        if (changed != *before) {
            replaceCrease(character.layers[*m_desk.layer], *m_desk.crease, changed);
        }
    }
}

std::optional<PaintTarget> Studio::paintTargetOrWarn() {
    if (!m_desk.paintTarget()) {
        m_messages.post(
            Severity::Warning,
            "There is nothing to paint on. Select a zone, or press Add Zone in the Zones panel.");
    } else if (!m_desk.skinMap && kindOf(zone()->driver) == DriverKind::Shape) {
        m_messages.post(Severity::Warning,
                        "This zone is masked by the face parts. Choose one to paint in Driver.");
        return std::nullopt;
    }
    return m_desk.paintTarget();
}

Brush Studio::brushFor(PaintTarget target, bool erases) const {
    Brush brush = m_desk.brush();
    brush.goal = erases ? unpaintedValue(target) : (isMask(target) ? 1 : brush.goal);
    return brush;
}

void Studio::setCamera(const Camera& camera) {
    m_camera = camera;
    Q_EMIT cameraChanged();
}

bool Studio::edit(const QString& name, const Document::Edit& change) {
    try {
        m_document.edit(name, change);
        return true;
    } catch (const Error& error) {
        m_messages.post(Severity::Failure, error.message());
        return false;
    }
}

void Studio::editInBackground(const QString& name, const Preparation& prepare,
                              const std::function<void()>& afterwards, const QString& series) {
    const Shared<Surface> meant = character().surface;
    const auto checkSameCharacter = [this, name, meant] {
        if (!character().surface.is(meant)) {
            throw Error(phrase(
                "\"%1\" was left undone, because the mesh was replaced or changed meanwhile.",
                name));
        }
    };
    m_work.start(
        name,
        [this, name, prepare, afterwards, checkSameCharacter] {
            checkSameCharacter();
            return [this, name, prepare, afterwards, checkSameCharacter,
                    snapshot = character()](Progress& progress) {
                Document::Edit change;
                unlessOutdated(name, [&] { change = prepare(snapshot, progress); });
                progress.report(1);
                return [this, name, change, afterwards, checkSameCharacter] {
                    checkSameCharacter();
                    unlessOutdated(name, [&] { m_document.edit(name, change); });
                    if (afterwards) {
                        afterwards();
                    }
                };
            };
        },
        series);
}

void Studio::observe(QObject* observer, Changes kinds, const std::function<void()>& refresh) {
    connect(&m_document, &Document::changed, observer, [kinds, refresh](Changes changes) {
        if (changes.testAnyFlags(kinds)) {
            refresh();
        }
    });
    refresh();
}

void Studio::observeDesk(QObject* observer, const std::function<void()>& refresh) {
    connect(this, &Studio::deskChanged, observer, refresh);
    refresh();
}

} // namespace furrow
