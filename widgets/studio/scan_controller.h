// What the Scans workspace shares: the selected scan, read when it is needed, and its match.
#pragma once

#include "model/capture/matching/scan_portrait.h"
#include "model/capture/scans/scan_cache.h"
#include "widgets/studio/background_work.h"
#include "widgets/studio/scan_editor_state.h"

namespace furrow {

class ScanController : public QObject {
    Q_OBJECT

public:
    ScanController(const Document& document, MessageLog& log);

    /// Must be told of every change to the document.
    void follow(Changes changes);

    /// Scans are read only while the workspace is showing.
    bool isActive() const { return m_isActive; }
    void setActive(bool isActive);

    const ScanEditorState& editor() const { return m_editor; }
    void changeEditor(const std::function<void(ScanEditorState&)>& change);
    void select(std::optional<std::size_t> expression);

    /// Null while the neutral scan is selected.
    const ExpressionScan* expression() const;
    /// The selected expression's, or else those that align the character.
    const PointPairs& pairs() const;
    /// As operations take it: empty while the neutral scan is selected.
    QString scanName() const { return expression() != nullptr ? expression()->name : QString(); }
    const std::vector<std::size_t>& foldingPairs() const { return m_folding; }

    /// Null until it is read.
    const ScanPortrait* portrait(ScanSide side) const;
    const ScanComparison* comparison() const;
    /// The chosen display, or Source while there is no match to show.
    ScanDisplay display() const {
        return comparison() != nullptr ? m_editor.display : ScanDisplay::Source;
    }
    /// What a view says in place of a scan; empty if it has one.
    QString excuse(ScanSide side) const;
    bool isLoading() const { return m_loading.isBusy(); }

    PointPair propose(ScanSide side, QVector2D place) const;

    /// Shows a coarse flow for the scan at `path` until dropPreview().
    void preview(const QString& path, const Shared<Flow>& flow);
    void dropPreview();
    /// The comparison is not yet that of the scan's own match.
    bool isPreviewing() const;

    ScanCache& cache() { return m_cache; }
    /// Reads the scan from disk again when it is next needed.
    void reload(const QString& path);

    /// Calls `refresh` now and whenever anything but the camera changes, while `observer` lives.
    void observe(QObject* observer, const std::function<void()>& refresh);

Q_SIGNALS:
    void changed();
    void cameraChanged();
    /// Scans have been dropped on the window, so their workspace should show.
    void summoned();
    /// The character has taken the scans' results.
    void baked();

private:
    /// What to show, and then what has been read of it.
    struct Side {
        QString path;
        Shared<Surface> mesh; ///< in place of a path, for the character
        Shared<ScanPortrait> portrait;
        QString failure;

        bool isOf(const Side& other) const { return path == other.path && mesh.is(other.mesh); }
    };
    struct Loaded {
        std::array<Side, 2> sides;
        Shared<Flow> flow;
        Shared<Flow> guide;
        Shared<ScanComparison> comparison;

        bool hasSidesOf(const Loaded& other) const {
            return sides[0].isOf(other.sides[0]) && sides[1].isOf(other.sides[1]);
        }
    };

    Loaded wanted() const;
    void load();
    void complete(Loaded& loaded, const Character& character, const PointPairs& marked,
                  Progress& progress);

    const Document& m_document;
    ScanCache m_cache;
    ScanEditorState m_editor;
    bool m_isActive = false;
    std::vector<std::size_t> m_folding;
    std::pair<QString, Shared<Flow>> m_preview;
    Loaded m_loaded;
    int m_reloads = 0;
    BackgroundWork
        m_loading; ///< apart from the studio's, so that a long update does not hold it up
};

} // namespace furrow
