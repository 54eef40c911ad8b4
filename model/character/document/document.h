// The open character, its file and its undo history.
#pragma once

#include "model/character/document/changes.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/scripting/operation.h"
#include "model/character/stored/character.h"

#include <QObject>
#include <QUndoStack>

#include <functional>

namespace furrow {

/// An edit is a function that changes a copy of the character. One kind of undo command keeps the
/// character before and after, so no edit can forget to be undoable, and one that throws changes
/// nothing.
class Document : public QObject {
    Q_OBJECT

public:
    Document();
    ~Document() override;

    /// With any previews, and in the played pose.
    const Character& character() const { return m_shown; }
    /// The rig of character(), in its pose. Whatever shows or measures that pose reads it here.
    const PosedRig& posed() const { return m_posed; }
    /// The character without the previews of a drag or stroke that is under way.
    const Character& committed() const { return m_committed; }
    bool isPreviewing() const { return m_edited != m_committed; }
    QUndoStack& history() { return m_history; }
    const QUndoStack& history() const { return m_history; }
    /// Beyond this much memory, the oldest steps go. The last one always stays.
    void setHistoryLimit(std::size_t bytes) { m_historyLimit = bytes; }

    /// The project file; empty until the first save.
    const QString& path() const { return m_path; }
    /// The project file's name without its extension, or until there is one the character's.
    QString baseName() const;
    bool isModified() const { return m_committed != m_saved; }

    /// Starts afresh, with no history.
    void open(const Character& character, const QString& path);

    /// `saved` is the snapshot that was written; the artist may have gone on since.
    void markSaved(const Character& saved, const QString& path);

    /// One undo step. An edit that changes nothing leaves none.
    void edit(const QString& name, const Edit& change);

    /// A drag or a stroke: any number of previews, then commit() for one step or cancel() for none.
    void preview(const Edit& change);
    /// As preview(), but in the place of the previews so far. Only what they did to the pose stays.
    void replacePreview(const Edit& change);
    /// With `continues`, it joins the step before if that has the same name.
    void commit(const QString& name, bool continues = false);
    void cancel();

    /// Shows a pose without making it an edit, as a playing clip does; nothing shows the
    /// character's own again. An edit of the pose starts from the played one, and ends it.
    void play(const std::optional<Pose>& pose);

Q_SIGNALS:
    void changed(furrow::Changes changes, const furrow::ChangedItems& items);
    /// The path or isModified() may have changed.
    void fileStateChanged();
    /// Undo, opening or cancel() dropped any previews: a drag or stroke under way must end.
    void previewDropped();
    /// An edit, undo or opening has put the character's own pose in the place of a played one.
    void playEnded();

private:
    class Step;
    void restore(const Character& character, Changes also = {});
    void show(Changes also = {});
    void endPlay();
    void trimHistory();

    Character m_shown;
    PosedRig m_posed{m_shown};
    Character m_edited; ///< m_shown in its own pose
    std::optional<Pose> m_played;
    Character m_committed;
    Character m_saved;
    QString m_path;
    QUndoStack m_history;
    std::size_t m_historyLimit = 2'000'000'000;
};

} // namespace furrow
