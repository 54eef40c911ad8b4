// What the selected layer holds, and how strongly each thing shows.
#include "model/authoring/operations/layer_operations.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "widgets/authoring/wrinkles/panels.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/setting_controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

class LayerPanel : public QWidget {
public:
    explicit LayerPanel(Studio& studio) : m_studio(studio), m_layout(newColumn(m_body)) {
        m_layout->setContentsMargins({});
        QLabel* summary = newHint();
        follow([summary](const WrinkleLayer& layer) { summary->setText(describe(layer)); });
        m_layout->addWidget(summary);
        addStrength(LayerStrength::Slopes, "Slopes", "Multiplies the layer's slopes.");
        addStrength(LayerStrength::Occlusion, "Occlusion",
                    "How much its valleys, and its occlusion map, darken the skin.");
        NumberSlider* colour = addStrength(LayerStrength::Colours, "Colour",
                                           "Multiplies its colour map. Load one in Zones.");
        NumberSlider* height =
            addStrength(LayerStrength::Height, "Relief height",
                        "Multiplies its height, which shows with true displacement.");
        follow([colour, height](const WrinkleLayer& layer) {
            colour->setEnabled(!layer.colours.empty());
            height->setEnabled(layer.hasHeight());
        });
        auto* buttons = new QHBoxLayout;
        buttons->addWidget(newSaveButton());
        buttons->addWidget(newClearButton());
        m_layout->addLayout(buttons);

        QVBoxLayout* layout = newColumn(this);
        QWidget* empty =
            newHint("There is no layer yet. Press Auto-Wrinkle, draw a crease, or load a map.");
        layout->addWidget(empty);
        layout->addWidget(m_body);
        addSettingGroup(*layout, studio, "wrinkles");
        layout->addStretch();
        studio.observe(this, Change::Layers, [this, empty] {
            empty->setVisible(m_studio.character().layers.empty());
            m_body->setVisible(!m_studio.character().layers.empty());
        });
    }

private:
    static QString describe(const WrinkleLayer& layer) {
        QStringList held;
        for (const Term<LayerContent>& content : layerContents) {
            if (holds(layer, content.value)) {
                held.append(content.value == LayerContent::CreaseCurves
                                ? counted(layer.creases->size(), "crease")
                                : QString(content.label).toLower());
            }
        }
        return phrase("%1: %2.", layer.name, held.isEmpty() ? "empty" : held.join(", "));
    }

    void follow(const std::function<void(const WrinkleLayer&)>& show) {
        const auto refresh = [this, show] {
            if (const WrinkleLayer* layer = m_studio.layer()) {
                show(*layer);
            }
        };
        m_studio.observeItems(
            this,
            [this](const ChangedItems& items) { return items.layers.contains(m_studio.layerId()); },
            refresh);
        m_studio.observeEditor(this, refresh);
    }

    NumberSlider* addStrength(LayerStrength which, const QString& label, const QString& help) {
        auto* slider = new NumberSlider(label, {0, 3, 2, "×"}, 1, help);
        slider->setObjectName("layer" + label);
        slider->runOperation(m_studio, [this, which](float value) {
            return op::setLayerStrength(m_studio.layerId(), which, value);
        });
        follow([slider, which](const WrinkleLayer& layer) {
            slider->setValue(strengthOf(layer.strengths, which));
        });
        m_layout->addWidget(slider);
        return slider;
    }

    QPushButton* newSaveButton() {
        QPushButton* button = newButton(
            "Save As", "Writes the layer's whole relief as pictures, for other tools.", {});
        button->setMenu(new QMenu(button));
        for (const auto& kind : savedMaps) {
            button->menu()->addAction(phrase("%1…", kind.label), this, [this, kind] {
                const QString path =
                    chooseSaveFile(this, phrase("Save a %1", kind.label),
                                   phrase("%1 %2", m_studio.layer()->name, kind.key),
                                   {{"16-bit PNG picture", "png"}, {"Float EXR picture", "exr"}});
                if (!path.isEmpty() && m_studio.editor().layer) {
                    saveMapsOf(m_studio, *m_studio.editor().layer, kind.value, path);
                }
            });
        }
        return button;
    }

    QPushButton* newClearButton() {
        QPushButton* button = newButton("Clear", op::clearLayer.info().help, {});
        button->setMenu(new QMenu(button));
        for (const Term<LayerContent>& content : layerContents) {
            QAction* action = button->menu()->addAction(content.label, this, [this, content] {
                m_studio.run(op::clearLayer(m_studio.layerId(), content.value));
            });
            follow([action, content](const WrinkleLayer& layer) {
                action->setEnabled(holds(layer, content.value));
            });
        }
        return button;
    }

    Studio& m_studio;
    QWidget* m_body = new QWidget;
    QVBoxLayout* m_layout;
};

} // namespace

QWidget* newLayerPanel(Studio& studio) {
    return newScrollArea(new LayerPanel(studio));
}

} // namespace furrow
