// Chooses, plays and keys clips.
#include "model/animation/take_binding.h"
#include "model/character/edits.h"
#include "model/core/names.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/panels/key_sheet.h"
#include "widgets/panels/panels.h"
#include "widgets/studio/asset_loading.h"
#include "widgets/studio/clip_actions.h"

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
        : m_studio(studio), m_player(studio.player()), m_sheet(new KeySheet(studio)) {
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
        tools->addWidget(newButton("Key", "Keys the present pose at this time (K).",
                                   [&studio] { keyPresentPose(studio); }));
        tools->addWidget(m_clips);
        tools->addWidget(newIconButton("add", "New clip", "Adds an empty clip.",
                                       [&studio] { addEmptyClip(studio); }));
        tools->addWidget(
            newButton("Import…", "Adds the clips of an FBX or glTF file, or a Live Link Face take.",
                      [this] { chooseAndImportClips(m_studio, this); }));
        tools->addWidget(more);
        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_sheet, 1);
        connect(&m_player, &Player::changed, this, [this] { refresh(); });
        refresh();
    }

private:
    /// Another project may have been opened while a question was being answered.
    void editClip(const QString& stepName, const std::function<void(Character&, Clip&)>& change) {
        if (m_player.clip() != nullptr) {
            m_studio.edit(stepName, [&](Character& character) {
                change(character, character.clips[m_player.clipIndex()]);
            });
        }
    }

    QMenu* newClipMenu() {
        auto* menu = new QMenu(this);
        menu->addAction("Rename…", this, [this] {
            if (const QString name = QInputDialog::getText(
                    this, "Rename Clip", "Name:", QLineEdit::Normal, m_player.clip()->name);
                !name.isEmpty()) {
                editClip("Rename Clip", [&](Character& character, Clip&) {
                    renameClip(character, m_player.clipIndex(), name);
                });
            }
        });
        menu->addAction("Length…", this, [this] {
            bool isAnswered = false;
            const double seconds =
                QInputDialog::getDouble(this, "Clip Length", "Seconds:", m_player.clip()->seconds,
                                        0.1, longestClip, 2, &isAnswered);
            if (isAnswered) {
                editClip("Clip Length",
                         [&](Character&, Clip& clip) { clip.seconds = float(seconds); });
            }
        });
        m_eases = menu->addAction("Ease Between Keys", this, [this](bool on) {
            editClip("Clip Easing", [on](Character&, Clip& clip) { clip.eases = on; });
        });
        m_eases->setCheckable(true);
        menu->addAction("Remove the Clip", this, [this] {
            editClip("Remove Clip", [this](Character& character, Clip&) {
                removeClip(character, m_player.clipIndex());
            });
        });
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
    KeySheet* m_sheet;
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
