// Keeps a plan of the export, and its preview, up to date in the background.
#pragma once

#include "model/export/plan/export_plan.h"
#include "widgets/studio/background_work.h"

namespace furrow {

class ExportController : public QObject {
    Q_OBJECT

public:
    ExportController(const Document& document, MessageLog& log);

    /// Work is done only while one of the watched panels is showing.
    void watch(QWidget* panel);

    /// Where the chosen target went last; empty if it has not been exported.
    QString folder() const;
    /// The last that was made; null before the first, or after a failure.
    const ExportPlan* plan() const { return m_result.plan.get(); }
    /// Why the export would fail; empty if nothing is known against it.
    const QString& failure() const { return m_result.failure; }
    /// The plan or the preview is not yet that of the document.
    bool isWorking() const { return m_work.isBusy() || m_delay.isActive(); }

    bool previews() const { return m_previews; }
    void setPreviews(bool previews);
    /// Gives the character the exported maps and zones. False if there is no preview to show.
    bool showPreviewOn(Character& character) const;

    /// Looks at the folder again, after something has been written there.
    void refresh();

Q_SIGNALS:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Result {
        Shared<ExportPlan> plan;
        QString failure;
    };

    void follow(Changes changes);
    void startPlan();
    void startPreview(const Character& character);
    /// Unlike other jobs, these are cancelled without a word, whenever the document moves on.
    void start(const BackgroundWork::Work& work);

    const Document& m_document;
    std::set<QObject*> m_showing;
    bool m_previews = false;
    Result m_result;
    std::optional<Character> m_preview;
    int m_round = 0; ///< tells a job whether it is still wanted
    QTimer m_delay;
    BackgroundWork m_work; ///< apart from the studio's, so that it holds up no save
};

} // namespace furrow
