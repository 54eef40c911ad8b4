// What the compression kept, and what it lost.
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "widgets/capture/colour/frame_comparison.h"
#include "widgets/capture/colour/panels.h"
#include "widgets/capture/colour/picture_tile.h"
#include "widgets/capture/colour/spectrum_plot.h"
#include "widgets/controls/basic_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSlider>

namespace furrow {
namespace {

class ComponentsPanel : public QWidget {
public:
    explicit ComponentsPanel(Studio& studio)
        : m_studio(studio), m_comparison(studio), m_spectrum(new SpectrumPlot(studio)),
          m_original(new RegionTile(studio)) {
        m_time->setAccessibleName("Texture frame");
        m_time->setToolTip(plainTip("Moves through the clip."));
        m_caption->setWordWrap(false);
        m_caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        auto* bar = new QHBoxLayout;
        bar->addWidget(m_caption, 1);
        bar->addWidget(m_time, 1);
        auto* tiles = new QHBoxLayout;
        for (QWidget* tile :
             std::initializer_list<QWidget*>{m_spectrum, m_plane, m_original, m_decoded, m_error}) {
            tiles->addWidget(tile, 1);
        }
        QVBoxLayout& layout = *newColumn(this);
        layout.addLayout(bar);
        layout.addLayout(tiles, 1);

        connect(m_time, &QSlider::valueChanged, this, [this](int frame) {
            if (const Clip* clip = m_studio.player().clip()) {
                m_studio.player().seek(float(frame) / clip->colour.framesPerSecond);
            }
        });
        connect(m_spectrum, &SpectrumPlot::picked, this, [this] { showPlane(); });
        connect(&m_comparison, &FrameComparison::changed, this, [this] {
            showFrame();
            follow();
        });
        connect(&studio.player(), &Player::changed, this, [this] { follow(); });
        studio.observe(this, Change::Basis, [this] { follow(); });
        showFrame();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { follow(); }

private:
    void follow() {
        if (!isVisible()) {
            return;
        }
        m_comparison.request();
        const Clip* clip = m_studio.player().clip();
        const bool hasFrames = clip != nullptr && !clip->colour.frames.isEmpty();
        const QSignalBlocker quiet(m_time);
        m_time->setEnabled(hasFrames);
        m_time->setMaximum(hasFrames ? qRound(clip->seconds * clip->colour.framesPerSecond) : 0);
        m_time->setValue(hasFrames ? qRound(m_studio.player().time() * clip->colour.framesPerSecond)
                                   : 0);
    }

    void showPlane() {
        const Shared<TextureBasis>& basis = m_studio.character().colour.basis;
        const std::size_t plane = m_spectrum->plane();
        m_plane->setPicture(basis ? planePicture(*basis, plane) : QImage(),
                            plane == 0 ? QString("Mean") : phrase("Component %1", plane));
    }

    void showFrame() {
        const auto& [original, decoded, error, psnr, frame, failure] = m_comparison.pictures();
        m_original->setPicture(original, "Original");
        m_decoded->setPicture(decoded, "Decoded");
        m_error->setPicture(error, "Error");
        QString text = original.isNull() ? "Project or load frames in Textures."
                                         : "Compress the frames in Textures.";
        text = psnr ? phrase("Frame %1: %2 dB", frame, QString::number(*psnr, 'f', 1)) : text;
        m_caption->setText(failure.isEmpty() ? text : failure);
        m_caption->setToolTip(plainTip(m_caption->text()));
    }

    Studio& m_studio;
    FrameComparison m_comparison;
    SpectrumPlot* m_spectrum;
    RegionTile* m_original;
    PictureTile* m_plane = new PictureTile(
        "Component",
        "As it is stored, in eight bits. It is flat where the texture does without it.");
    PictureTile* m_decoded = new PictureTile("Decoded", "The frame as the skin shows it.");
    PictureTile* m_error =
        new PictureTile("Error", phrase("The difference, from black to white at %1 levels.",
                                        FrameComparison::fullError));
    QLabel* m_caption = newHint();
    QSlider* m_time = new QSlider(Qt::Horizontal);
};

} // namespace

QWidget* newComponentsPanel(Studio& studio) {
    return new ComponentsPanel(studio);
}

} // namespace furrow
