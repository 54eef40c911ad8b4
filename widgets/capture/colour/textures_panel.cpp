// Gives clips their texture frames, and compresses them.
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/capture/operations/colour_operations.h"
#include "model/capture/pca/plane_atlas.h"
#include "model/character/document/changes.h"
#include "model/character/edits/edits.h"
#include "widgets/capture/colour/capture_jobs.h"
#include "widgets/capture/colour/panels.h"
#include "widgets/capture/colour/picture_tile.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/controls/skin_map_row.h"
#include "widgets/studio/colour_controller.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QToolButton>

namespace furrow {
namespace {

class TexturesPanel : public QWidget {
public:
    explicit TexturesPanel(Studio& studio) : m_studio(studio) {
        QVBoxLayout& layout = *newColumn(this);
        layout.addWidget(newLabelledRow("Clip", m_clips));
        auto* frames = new QHBoxLayout;
        frames->addWidget(m_load, 1);
        frames->addWidget(m_clear);
        layout.addLayout(frames);
        layout.addWidget(m_state);
        addSettingGroup(layout, studio, "projection", "From video")->addWidget(m_project);

        QVBoxLayout& colour = *addSettingGroup(layout, studio, "colour");
        colour.addLayout(
            newSkinMapRow(studio, SkinMap::Importance,
                          newButton("Paint Importance",
                                    "Takes up the brush, to paint where the colour must be best, "
                                    "such as lips and lids.",
                                    [&studio] { takeUpBrush(studio, SkinMap::Importance, 1); })));
        colour.addLayout(m_regions);
        colour.addWidget(newOperationButton(studio, {op::addRegion}));
        colour.addWidget(m_compress);
        colour.addWidget(m_figures);
        layout.addStretch();

        connect(m_clips, &QComboBox::activated, this,
                [&studio](int index) { studio.player().selectClip(std::size_t(index)); });
        connect(&studio.player(), &Player::changed, this, [this] { refreshClip(); });
        connect(&studio.colour(), &ColourController::changed, this, [this] { refreshFigures(); });
        studio.observe(this, Change::Track, [this] { refreshClip(); });
        studio.observe(this, Change::Basis, [this] { refreshRegions(); });
        studio.observe(this, Change::Basis | Change::Clips | Change::Look | Change::SkinMaps,
                       [this] { refreshFigures(); });
    }

private:
    static QString stateOf(const Clip* clip) {
        if (clip == nullptr || clip->colour.frames.isEmpty()) {
            return "Load a folder of numbered pictures, or project the video onto a tracked or "
                   "marker clip.";
        }
        const ClipColour& colour = clip->colour;
        return phrase("\"%1\": %2, at %3 frames a second.", QFileInfo(colour.frames).fileName(),
                      colour.weights ? counted(colour.weights->frameCount(), "frame")
                                     : "not compressed yet",
                      QString::number(colour.framesPerSecond, 'g', 4));
    }

    void refreshClip() {
        const Character& character = m_studio.character();
        if (const QStringList names = namesOf(character.clips);
            std::exchange(m_listed, names) != names) {
            m_clips->clear();
            m_clips->addItems(names);
        }
        const Clip* clip = m_studio.player().clip();
        m_clips->setEnabled(clip != nullptr);
        m_clips->setCurrentIndex(int(m_studio.player().clipIndex()));
        m_state->setText(stateOf(clip));
    }

    void addRegionRow() {
        const std::size_t index = m_counts.size();
        const QString name = phrase("Region %1", index + 1);
        auto* count = new NumberSlider(name, {0, mostPlanes - 1, 0}, 31,
                                       "The number of components in this region.");
        count->runOperation(
            m_studio, [index](float value) { return op::setRegion(int(index), qRound(value)); });
        auto* row = new QWidget;
        auto* layout = new QHBoxLayout(row);
        layout->setContentsMargins({});
        layout->addWidget(count, 1);
        layout->addWidget(
            newIconButton("clear", "Remove " + name, "Removes the region.",
                          [this, index] { m_studio.run(op::removeRegion(int(index))); }));
        m_regions->addWidget(row);
        m_counts.push_back(count);
    }

    void refreshRegions() {
        const std::vector<ColourRegion>& regions = m_studio.character().colour.regions;
        while (m_counts.size() < regions.size()) {
            addRegionRow();
        }
        for (std::size_t index = 0; index < m_counts.size(); ++index) {
            m_counts[index]->parentWidget()->setVisible(index < regions.size());
            m_counts[index]->setValue(index < regions.size() ? float(regions[index].components)
                                                             : 0);
        }
    }

    QString figuresText() const {
        const Character& character = m_studio.character();
        const Shared<TextureBasis>& basis = character.colour.basis;
        const Shared<ColourAnalysis> analysis =
            character.surface ? m_studio.colour().analysisFor(character) : Shared<ColourAnalysis>();
        if (!analysis) {
            return basis ? phrase("The atlas takes %1. Compress again, and the size and PSNR "
                                  "follow the controls.",
                                  megabytesText(atlasBytes(basis->planeCounts)))
                         : QString();
        }
        try {
            const Raster<std::uint8_t> counts =
                analysis->compressor.planeCounts(spendingOf(character));
            const CompressionForecast forecast = analysis->compressor.forecast(counts);
            return phrase("%1 and about %2 dB%3.", megabytesText(forecast.fileBytes),
                          QString::number(forecast.psnr, 'f', 1),
                          basis && basis->planeCounts == counts ? "" : ", once compressed");
        } catch (const Error& error) {
            return error.message();
        }
    }

    void refreshFigures() { m_figures->setText(figuresText()); }

    Studio& m_studio;
    QComboBox* m_clips =
        newChoiceBox("Clip of the frames", "The clip whose texture frames these are.", {});
    QStringList m_listed;
    QPushButton* m_load = newOperationButton(
        m_studio,
        {op::loadFrames,
         [this] {
             if (const QString folder = chooseFolder(this, "The Texture Frames");
                 !folder.isEmpty()) {
                 m_studio.run(op::loadFrames(QDir::cleanPath(folder), m_studio.player().clipId()));
             }
         },
         "Load Frames…"});
    QToolButton* m_clear = newOperationIcon(
        m_studio, "clear",
        {op::removeFrames, [this] { m_studio.run(op::removeFrames(m_studio.player().clipId())); },
         "Remove the frames",
         [this]() -> QString {
             const Clip* clip = m_studio.player().clip();
             return clip != nullptr && !clip->colour.frames.isEmpty() ? ""
                                                                      : "This clip has no frames.";
         }});
    QLabel* m_state = newHint();
    QPushButton* m_project = newOperationButton(
        m_studio, {op::projectVideo,
                   [this] {
                       if (const QString folder = chooseFolder(this, "Where to Write the Frames");
                           !folder.isEmpty()) {
                           projectTextureFrames(m_studio, folder);
                       }
                   },
                   "Project the Video…",
                   [this]() -> QString {
                       const Clip* clip = m_studio.player().clip();
                       return clip != nullptr && (clip->capture || clip->placement)
                                  ? ""
                                  : "Choose a clip that was tracked or came from markers.";
                   }});
    QVBoxLayout* m_regions = new QVBoxLayout;
    std::vector<NumberSlider*> m_counts;
    QPushButton* m_compress = newOperationButton(
        m_studio, {op::compressFrames, [this] { compressColour(m_studio); }, "Compress"});
    QLabel* m_figures = newHint();
};

} // namespace

QWidget* newTexturesPanel(Studio& studio) {
    return newScrollArea(new TexturesPanel(studio));
}

} // namespace furrow
