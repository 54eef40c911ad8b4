// Chooses, plays and keys clips.
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/operations/clip_operations.h"
#include "model/import/clips/take_binding.h"
#include "model/import/operations/import_operations.h"
#include "widgets/character/clip_actions.h"
#include "widgets/character/dope_sheet.h"
#include "widgets/character/panels.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

class TimelinePanel : public QWidget {
public:
    explicit TimelinePanel(Studio& studio)
        : m_studio(studio), m_player(studio.player()), m_sheet(new DopeSheet(studio)) {
        m_clips->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_clips->setMinimumContentsLength(10);
        m_clips->setFocusPolicy(Qt::TabFocus);
        connect(m_clips, &QComboBox::activated, this,
                [this](int index) { m_player.selectClip(std::size_t(index)); });
        m_loop->setCheckable(true);
        QToolButton* stop = newIconButton(
            "stop", "Stop", "Goes back to the start, and to the character's own pose.",
            [this] { m_player.stop(); });
        QToolButton* more = newMenuButton("more", "Clip options",
                                          "Renames, lengthens or removes the clip.", newClipMenu());
        m_needClip = {m_clips, m_play, stop, m_loop, m_time, more};

        auto* tools = new QHBoxLayout;
        tools->setSpacing(2);
        for (QWidget* control : std::initializer_list<QWidget*>{m_play, stop, m_loop, m_time}) {
            tools->addWidget(control);
        }
        tools->addStretch();
        tools->addWidget(newOperationButton(
            studio, {op::keyPose, [&studio] { keyPresentPose(studio); }, "Key"}));
        tools->addWidget(m_clips);
        tools->addWidget(newOperationIcon(
            studio, "add", {op::addClip, [&studio] { addEmptyClip(studio); }, "New clip"}));
        tools->addWidget(newOperationButton(
            studio,
            {op::importClips, [this] { chooseAndImportClips(m_studio, this); }, "Import…"}));
        tools->addWidget(more);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_sheet, 1);
        connect(&m_player, &Player::changed, this, [this] { refresh(); });
        refresh();
    }

private:
    QMenu* newClipMenu() {
        auto* menu = new QMenu(this);
        const auto rename = [this] {
            const Clip clip = *m_player.clip();
            if (const QString name = QInputDialog::getText(this, "Rename Clip",
                                                           "Name:", QLineEdit::Normal, clip.name);
                !name.isEmpty()) {
                m_studio.run(op::renameClip(clip.id, name));
            }
        };
        const auto lengthen = [this] {
            const Clip clip = *m_player.clip();
            bool isAnswered = false;
            const double seconds = QInputDialog::getDouble(
                this, "Clip Length", "Seconds:", clip.seconds, 0.1, longestClip, 2, &isAnswered);
            if (isAnswered) {
                m_studio.run(op::setClipLength(clip.id, float(seconds)));
            }
        };
        const auto ease = [this] {
            m_studio.run(op::setClipEasing(m_player.clipId(), m_eases->isChecked()));
        };
        addOperationAction(*menu, m_studio, {op::renameClip, rename, "Rename…"});
        addOperationAction(*menu, m_studio, {op::setClipLength, lengthen, "Length…"});
        m_eases =
            addOperationAction(*menu, m_studio, {op::setClipEasing, ease, "Ease Between Keys"});
        m_eases->setCheckable(true);
        addOperationAction(*menu, m_studio,
                           {op::removeClip,
                            [this] { m_studio.run(op::removeClip(m_player.clipId())); },
                            "Remove the Clip"});
        return menu;
    }

    void refresh() {
        const Clip* clip = m_player.clip();
        if (const QStringList names = namesOf(m_studio.character().clips);
            std::exchange(m_listed, names) != names) {
            m_clips->clear();
            m_clips->addItems(names);
        }
        for (QWidget* control : m_needClip) {
            control->setEnabled(clip != nullptr);
        }
        m_empty->setVisible(clip == nullptr);
        m_sheet->setVisible(clip != nullptr);
        m_clips->setCurrentIndex(int(m_player.clipIndex()));
        m_play->setIcon(m_player.isPlaying() ? m_pauseIcon : m_playIcon);
        m_loop->setChecked(m_player.loops());
        m_eases->setChecked(clip != nullptr && clip->eases);
        m_time->setText(clip == nullptr
                            ? QString()
                            : QString::asprintf(" %.2f / %.2f s", m_player.time(), clip->seconds));
    }

    Studio& m_studio;
    Player& m_player;
    DopeSheet* m_sheet;
    QComboBox* m_clips = newChoiceBox("Clip", "The clip that plays.", {});
    QStringList m_listed;
    QIcon m_playIcon = themeIcon("play");
    QIcon m_pauseIcon = themeIcon("pause");
    QToolButton* m_play = newIconButton(
        "play", "Play", "Plays or pauses (Space). Frames are dropped to keep the speed.",
        [this] { m_player.setPlaying(!m_player.isPlaying()); });
    QToolButton* m_loop = newIconButton("loop", "Loop", "Starts again at the end.",
                                        [this] { m_player.setLoops(!m_player.loops()); });
    QLabel* m_time = new QLabel;
    QAction* m_eases = nullptr;
    QWidget* m_empty = newEmptyState("Import a Live Link Face take, or a clip from FBX or "
                                     "glTF.\nOr pose the character and press Key.");
    std::vector<QWidget*> m_needClip;
};

} // namespace

QWidget* newTimelinePanel(Studio& studio) {
    return new TimelinePanel(studio);
}

} // namespace furrow
