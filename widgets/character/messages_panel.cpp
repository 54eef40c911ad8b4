// What is wrong with the character now, with a button where one step mends it, and what has
// happened, newest first.
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/operations/part_operations.h"
#include "model/import/operations/import_operations.h"
#include "widgets/character/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/studio/message_log.h"
#include "widgets/studio/studio.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

namespace furrow {
namespace {

constexpr std::size_t mostMessagesShown = 50;

class MessagesPanel : public QScrollArea {
public:
    explicit MessagesPanel(Studio& studio) : m_studio(studio) {
        setWidgetResizable(true);
        setWidget(new QWidget);
        connect(&studio.messages(), &MessageLog::posted, this, [this] { rebuild(); });
        connect(&studio.messages(), &MessageLog::cleared, this, [this] { rebuild(); });
        studio.observe(this, ~(Change::Pose | Change::Look), [this] {
            if (const std::vector<Problem> problems = findProblems(m_studio.character());
                std::exchange(m_problems, problems) != problems) {
                rebuild();
            }
        });
        rebuild();
    }

private:
    QPushButton* newRemedyButton(Remedy remedy) {
        if (remedy == Remedy::ScaleToLifeSize) {
            return newOperationButton(m_studio, {op::scaleToLifeSize});
        }
        return newOperationButton(
            m_studio, {op::relinkTextures,
                       [this] {
                           if (const QString folder = chooseFolder(this, "Where Are the Textures?");
                               !folder.isEmpty()) {
                               m_studio.run(op::relinkTextures(folder));
                           }
                       },
                       "Relink…"});
    }

    void addRow(QVBoxLayout& list, const Message& message, Remedy remedy = Remedy::None) {
        const std::array icons{"info", "warning", "error"};
        auto* icon = new QLabel;
        icon->setPixmap(themeIcon(icons[std::size_t(message.severity)])
                            .pixmap(QSize(16, 16), devicePixelRatioF()));
        QLabel* text = newHint(message.text);
        text->setProperty("role", message.severity == Severity::Note ? "hint" : "");
        text->setTextInteractionFlags(Qt::TextSelectableByMouse);
        text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        text->setWordWrap(true);
        auto* row = new QHBoxLayout;
        row->setSpacing(6);
        row->addWidget(icon);
        row->addWidget(text, 1);
        list.addLayout(row);
        if (remedy != Remedy::None) {
            list.addWidget(newRemedyButton(remedy), 0, Qt::AlignRight);
        }
    }

    void rebuild() {
        auto* content = new QWidget;
        QVBoxLayout& list = *newColumn(content);
        const std::vector<Message>& log = m_studio.messages().messages();
        // The newest event stands above the problems, however many of those there are; only the
        // first of them outranks a mere note.
        const std::size_t leading =
            !m_problems.empty() && !log.empty() && log.back().severity == Severity::Note ? 1 : 0;
        const auto addProblems = [&](std::span<const Problem> problems) {
            for (const Problem& problem : problems) {
                addRow(list, {Severity::Warning, problem.text}, problem.remedy);
            }
        };
        addProblems(std::span(m_problems).first(leading));
        if (!log.empty()) {
            addRow(list, log.back());
        }
        addProblems(std::span(m_problems).subspan(leading));
        for (std::size_t age = 1; age < std::min(log.size(), mostMessagesShown); ++age) {
            addRow(list, log[log.size() - 1 - age]);
        }
        if (list.isEmpty()) {
            list.addWidget(
                newHint("Nothing is wrong. Problems appear here, with how to mend them."));
        }
        list.addStretch();
        takeWidget()->deleteLater(); // one of its buttons may be what caused this
        setWidget(content);
    }

    Studio& m_studio;
    std::vector<Problem> m_problems;
};

} // namespace

QWidget* newMessagesPanel(Studio& studio) {
    return new MessagesPanel(studio);
}

} // namespace furrow
