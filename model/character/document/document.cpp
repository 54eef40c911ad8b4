#include "model/character/document/document.h"

#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/character/document/memory_use.h"

#include <QFileInfo>

namespace furrow {

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, bool continues)
        : QUndoCommand(name), m_document(document), m_before(document.m_committed),
          m_after(document.m_edited), m_continues(continues), m_bytes(measured()) {}

    /// One that is done already, for a history that is being rebuilt.
    std::unique_ptr<Step> copy() const { return std::unique_ptr<Step>(new Step(*this)); }

    std::size_t bytes() const { return m_bytes; }

    int id() const override { return 0; }
    bool mergeWith(const QUndoCommand* other) override {
        const auto* next = static_cast<const Step*>(other);
        if (!next->m_continues || next->text() != text()) {
            return false;
        }
        m_after = next->m_after;
        m_bytes = measured();
        setObsolete(m_after == m_before);
        return true;
    }

    void undo() override { m_document.restore(m_before); }
    void redo() override {
        if (!std::exchange(m_isDone, false)) {
            m_document.restore(m_after);
        }
    }

private:
    Step(const Step& other)
        : QUndoCommand(other.text()), m_document(other.m_document), m_before(other.m_before),
          m_after(other.m_after), m_continues(false), m_isDone(true), m_bytes(other.m_bytes) {}

    std::size_t measured() const {
        constexpr std::size_t twoCharacters = 200'000;
        return twoCharacters + bytesNotShared(m_before, m_after);
    }
    Document& m_document;
    Character m_before;
    Character m_after;
    bool m_continues;
    bool m_isDone = false;
    std::size_t m_bytes;
};

Document::Document() = default;

Document::~Document() {
    m_history.disconnect(); // it clears itself as it goes, and would tell half-destroyed observers
}

void Document::open(const Character& character, const QString& path) {
    m_history.clear();
    m_path = path;
    m_saved = character;
    restore(character, ~Changes());
}

QString Document::baseName() const {
    return m_path.isEmpty() ? m_shown.name : QFileInfo(m_path).completeBaseName();
}

void Document::markSaved(const Character& saved, const QString& path) {
    m_saved = saved;
    m_path = path;
    Q_EMIT fileStateChanged();
}

void Document::edit(const QString& name, const Edit& change) {
    cancel();
    preview(change);
    commit(name);
}

void Document::preview(const Edit& change) {
    Character next = m_shown;
    change(next);
    if (m_played && !next.takesPosesOf(m_shown)) {
        // Removing a control or a bone touches the pose, but it is the character's own that is
        // meant.
        next = m_edited;
        change(next);
        endPlay();
    } else if (next.pose == m_played) {
        next.pose = m_edited.pose;
    } else {
        next.pose.captured = {};
        next.pose.colour = {};
        endPlay();
    }
    m_edited = std::move(next);
    show();
}

void Document::replacePreview(const Edit& change) {
    preview([&](Character& character) {
        Pose pose = std::move(character.pose);
        character = m_committed;
        character.pose = std::move(pose);
        change(character);
    });
}

void Document::play(const std::optional<Pose>& pose) {
    m_played = pose;
    show();
}

void Document::endPlay() {
    if (std::exchange(m_played, std::nullopt)) {
        Q_EMIT playEnded();
    }
}

void Document::commit(const QString& name, bool continues) {
    if (isPreviewing()) {
        // A line break in a command's text would split it into a name and a menu entry.
        m_history.push(new Step(*this, name.simplified(), continues));
        trimHistory();
    }
}

/// QUndoStack cannot drop its oldest steps, so it is refilled. It is cut well below the limit, so
/// that this is rare.
void Document::trimHistory() {
    const auto stepAt = [this](int index) {
        return static_cast<const Step*>(m_history.command(index));
    };
    std::size_t bytes = 0;
    int firstKept = m_history.count() - 1;
    for (int index = m_history.count() - 1; index >= 0; --index) {
        bytes += stepAt(index)->bytes();
        firstKept = bytes <= m_historyLimit / 4 * 3 ? index : firstKept;
    }
    if (bytes <= m_historyLimit || firstKept == 0) {
        return;
    }
    std::vector<std::unique_ptr<Step>> kept;
    for (int index = firstKept; index < m_history.count(); ++index) {
        kept.push_back(stepAt(index)->copy());
    }
    m_history.clear();
    for (std::unique_ptr<Step>& step : kept) {
        m_history.push(step.release());
    }
}

void Document::cancel() {
    restore(m_committed);
}

void Document::restore(const Character& character, Changes also) {
    // A played pose must not outlive the controls and bones that it names.
    if (also || character.pose != m_edited.pose || !character.takesPosesOf(m_edited)) {
        endPlay();
    }
    m_edited = m_committed = character;
    Q_EMIT previewDropped();
    show(also);
    Q_EMIT fileStateChanged();
}

void Document::show(Changes also) {
    Character character = m_edited;
    if (m_played) {
        character.pose = *m_played;
    }
    const Changes changes = changesBetween(m_shown, character) | also;
    const ChangedItems items = changedItems(m_shown, character, changes);
    m_shown = std::move(character);
    m_posed = m_posed.updated(m_shown);
    if (changes) {
        Q_EMIT changed(changes, items);
    }
}

} // namespace furrow
