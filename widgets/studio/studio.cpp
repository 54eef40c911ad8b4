#include "widgets/studio/studio.h"

#include "model/core/error.h"

namespace furrow {

std::optional<std::size_t> Desk::zone() const {
    const auto* index = paintTarget ? std::get_if<std::size_t>(&*paintTarget) : nullptr;
    return index != nullptr ? std::optional(*index) : std::nullopt;
}

Studio::Studio() : m_work(m_document, m_messages) {
    // Connected first, so that no observer ever sees a selected zone that is gone.
    connect(&m_document, &Document::changed, this, &Studio::follow);
}

void Studio::follow(Changes changes) {
    const std::size_t zoneCount = character().zones.size();
    const bool isOpened = changes.testFlag(Change::Opened);
    if (const std::optional<std::size_t> zone = m_desk.zone();
        isOpened || (zone && *zone >= zoneCount)) {
        changeDesk([&](Desk& desk) {
            desk.paintTarget = zoneCount > 0
                                   ? std::optional<PaintTarget>(isOpened ? 0 : zoneCount - 1)
                                   : std::nullopt;
            desk.tool = isOpened ? Tool::Navigate : desk.tool;
        });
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

void Studio::editInBackground(const QString& name, const Preparation& prepare) {
    const Shared<Surface> meant = character().surface;
    const auto checkSameCharacter = [this, name, meant] {
        if (!character().surface.is(meant)) {
            throw Error(phrase(
                "\"%1\" was left undone, because the character was replaced or resized meanwhile.",
                name));
        }
    };
    m_work.start(name, [this, name, prepare, checkSameCharacter] {
        checkSameCharacter();
        return
            [this, name, prepare, checkSameCharacter, snapshot = character()](Progress& progress) {
                const Document::Edit change = prepare(snapshot, progress);
                progress.report(1);
                return [this, name, change, checkSameCharacter] {
                    checkSameCharacter();
                    m_document.edit(name, change);
                };
            };
    });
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
