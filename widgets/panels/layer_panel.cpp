// What the selected layer holds, and how strongly each thing shows.
#include "model/core/phrase.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/panels/panels.h"
#include "widgets/studio/wrinkle_jobs.h"

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

/// One of the things that a layer can hold.
struct LayerContent {
    const char* label;
    void (*clear)(WrinkleLayer&);

    bool isIn(const WrinkleLayer& layer) const {
        WrinkleLayer without = layer;
        clear(without);
        return without != layer;
    }
};

constexpr std::array<LayerContent, 7> layerContents{{
    {"Creases", [](WrinkleLayer& layer) { layer.creases = Shared(Creases()); }},
    {"Sculpted height", [](WrinkleLayer& layer) { layer.map(LayerMap::Sculpt).clear(); }},
    {"Slope map", [](WrinkleLayer& layer) { layer.slopes.clear(); }},
    {"Height map", [](WrinkleLayer& layer) { layer.map(LayerMap::Height).clear(); }},
    {"Colour map", [](WrinkleLayer& layer) { layer.colours.clear(); }},
    {"Occlusion map", [](WrinkleLayer& layer) { layer.map(LayerMap::Occlusion).clear(); }},
    {"Retouching of the maps",
     [](WrinkleLayer& layer) { layer.map(LayerMap::Erased) = layer.map(LayerMap::Softened) = {}; }},
}};

class LayerPanel : public QWidget {
public:
    explicit LayerPanel(Studio& studio) : m_studio(studio), m_layout(newColumn(m_body)) {
        m_layout->setContentsMargins({});
        QLabel* summary = newHint();
        follow([summary](const WrinkleLayer& layer) { summary->setText(describe(layer)); });
        m_layout->addWidget(summary);
        addStrength(&LayerStrengths::slopes, "Slopes", "Multiplies the layer's slopes.");
        addStrength(&LayerStrengths::occlusion, "Occlusion",
                    "How much its valleys, and its occlusion map, darken the skin.");
        NumberSlider* colour = addStrength(&LayerStrengths::colour, "Colour",
                                           "Multiplies its colour map. Load one in Zones.");
        NumberSlider* height =
            addStrength(&LayerStrengths::height, "Relief height",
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
        for (const LayerContent& content : layerContents) {
            if (content.isIn(layer)) {
                held.append(&content == layerContents.data()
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
        m_studio.observe(this, Change::Layers, refresh);
        m_studio.observeDesk(this, refresh);
    }

    NumberSlider* addStrength(float LayerStrengths::*member, const QString& label,
                              const QString& help) {
        auto* slider = new NumberSlider(label, {0, 3, 2, "×"}, 1, help);
        slider->setObjectName("layer" + label);
        slider->editDocument(
            m_studio, "Layer " + label, [this, member](Character& character, float value) {
                character.layers[m_studio.layerToEdit(character)].strengths.*member = value;
            });
        follow([slider, member](const WrinkleLayer& layer) {
            slider->setValue(layer.strengths.*member);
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
                if (!path.isEmpty() && m_studio.desk().layer) {
                    saveMapsOf(m_studio, *m_studio.desk().layer, kind.value, path);
                }
            });
        }
        return button;
    }

    QPushButton* newClearButton() {
        QPushButton* button = newButton("Clear", "Takes one kind of content out of the layer.", {});
        button->setMenu(new QMenu(button));
        for (const LayerContent& content : layerContents) {
            QAction* action = button->menu()->addAction(content.label, this, [this, content] {
                m_studio.edit(phrase("Clear %1", content.label), [&](Character& character) {
                    content.clear(character.layers[m_studio.layerToEdit(character)]);
                });
            });
            follow([action, content](const WrinkleLayer& layer) {
                action->setEnabled(content.isIn(layer));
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
