// Makes wrinkle layers and zones, and loads their maps and masks.
#include "model/character/edits.h"
#include "model/character/problems.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/theme.h"
#include "widgets/panels/panels.h"
#include "widgets/panels/zone_tree.h"
#include "widgets/studio/asset_loading.h"

#include <QBoxLayout>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

class ZonesPanel : public QWidget {
public:
    explicit ZonesPanel(Studio& studio)
        : m_studio(studio), m_tree(new ZoneTree(studio)),
          m_remove(newIconButton("remove", "Remove",
                                 "Removes the selected zone, or the selected layer with its zones.",
                                 [this] { remove(); })),
          m_flush(new NumberSlider("Redness", {-1, 1}, 0,
                                   "How the zone colours the skin at full weight: above 0 it "
                                   "reddens, below 0 it pales.")),
          m_empty(
              newEmptyState("A layer holds a wrinkle map, and its zones say where it "
                            "shows.\n\nLoad a wrinkle map, add a zone and paint it on the head.")),
          m_problem(newWarning()) {
        auto* tools = new QHBoxLayout;
        tools->addWidget(newButton("Add Zone",
                                   "Adds a zone to the selected layer and takes up the brush.",
                                   [this] { add(); }));
        tools->addWidget(newLoadButton());
        tools->addStretch();
        tools->addWidget(
            newIconButton("layer", "Add layer", "Adds a layer, for another wrinkle map.", [this] {
                m_studio.changeDesk([](Desk& desk) { desk.paintTarget.reset(); });
                m_studio.edit("Add Layer",
                              [](Character& character) { addLayer(character, "Wrinkles"); });
            }));
        tools->addWidget(m_remove);
        m_flush->editDocument(studio, "Zone Redness", [&studio](Character& character, float flush) {
            if (const std::optional<std::size_t> zone = studio.desk().zone()) {
                character.zones[*zone].flush = flush;
            }
        });

        QVBoxLayout* layout = newColumn(this);
        layout->addLayout(tools);
        layout->addWidget(m_empty, 1);
        layout->addWidget(m_tree, 1);
        layout->addWidget(m_problem);
        layout->addWidget(m_flush);
        studio.observe(this, Change::Layers | Change::Zones, [this] { refresh(); });
        studio.observeDesk(this, [this] { refresh(); });
    }

private:
    void refresh() {
        const Character& character = m_studio.character();
        const std::optional<std::size_t> zone = m_studio.desk().zone();
        const QString problem = zone ? zoneProblem(character, character.zones[*zone]) : QString();
        m_empty->setVisible(character.layers.empty());
        m_tree->setVisible(!character.layers.empty());
        m_remove->setEnabled(!character.layers.empty());
        m_problem->setText("This zone " + problem);
        m_problem->setVisible(!problem.isEmpty());
        m_flush->setVisible(zone.has_value());
        m_flush->setValue(zone ? character.zones[*zone].flush : 0);
    }

    void add() {
        const std::optional<std::size_t> layer = m_tree->currentLayer();
        std::size_t zone = 0;
        if (m_studio.edit("Add Zone", [&](Character& character) {
                zone = addZone(character, layer ? *layer : lastOrNewLayer(character), "Zone");
            })) {
            m_studio.changeDesk([&](Desk& desk) {
                desk.paintTarget = zone;
                desk.tool = Tool::Brush;
            });
        }
    }

    void remove() {
        if (const std::optional<std::size_t> zone = m_studio.desk().zone()) {
            m_studio.edit("Remove Zone",
                          [&](Character& character) { removeZone(character, *zone); });
        } else if (const std::optional<std::size_t> layer = m_tree->currentLayer()) {
            m_studio.edit("Remove Layer",
                          [&](Character& character) { removeLayer(character, *layer); });
        }
    }

    QString layerName() const {
        const std::optional<std::size_t> layer = m_tree->currentLayer();
        return layer ? m_studio.character().layers[*layer].name : QString();
    }

    /// Asks for a picture, and which skin it is for if the character has several texture sets.
    void choose(const QString& title,
                const std::function<void(const QString& path, int textureSet)>& load) {
        const QString path = choosePicture(this, title);
        std::map<int, QString> sets;
        for (const Part& part : m_studio.character().parts) {
            if (part.role == PartRole::Skin) {
                sets.try_emplace(part.textureSet, part.name);
            }
        }
        QStringList names;
        for (const auto& set : sets) {
            names.append(set.second);
        }
        bool isChosen = !path.isEmpty();
        const QString name =
            isChosen && sets.size() > 1
                ? QInputDialog::getItem(this, title, "Whose UVs is it laid out in?", names, 0,
                                        false, &isChosen)
                : names.value(0);
        if (isChosen) {
            load(path, sets.empty() ? 0 : std::next(sets.begin(), names.indexOf(name))->first);
        }
    }

    QPushButton* newLoadButton() {
        auto* menu = new QMenu(this);
        auto* green = new QAction("Maps Have Green Down (DirectX)", menu);
        green->setCheckable(true);
        const auto addMapAction = [&](const QString& text, WrinkleMapKind kind) {
            menu->addAction(text, this, [this, kind, green] {
                choose("Load a Wrinkle Map", [&](const QString& path, int textureSet) {
                    loadWrinkleMap(
                        m_studio, layerName(), path,
                        {kind, green->isChecked() ? GreenAxis::Down : GreenAxis::Up, textureSet});
                });
            });
        };
        addMapAction("Wrinkle Map…", WrinkleMapKind::WrinklesOnly);
        addMapAction("Expression Normal Map, Less the Base…", WrinkleMapKind::FullExpression);
        menu->addAction(green);
        menu->addSeparator();
        menu->addAction("Masks as New Zones…", this, [this] {
            choose("Load Masks", [&](const QString& path, int textureSet) {
                loadMasksAsZones(m_studio, layerName(), path, textureSet);
            });
        });
        addChannelMenu(*menu);
        QPushButton* button =
            newButton("Load", "Loads a map for the selected layer, or masks for zones.", {});
        button->setMenu(menu);
        return button;
    }

    void addChannelMenu(QMenu& menu) {
        QMenu* channels = menu.addMenu("This Zone's Mask From");
        m_studio.observeDesk(channels, [this, channels] {
            channels->setEnabled(m_studio.desk().zone().has_value());
        });
        for (const auto& entry :
             {std::pair("Grey…", MaskChannel::Grey), std::pair("Red…", MaskChannel::Red),
              std::pair("Green…", MaskChannel::Green), std::pair("Blue…", MaskChannel::Blue),
              std::pair("Alpha…", MaskChannel::Alpha)}) {
            channels->addAction(entry.first, this, [this, channel = entry.second] {
                choose("Load a Mask", [&](const QString& path, int textureSet) {
                    if (const std::optional<std::size_t> zone = m_studio.desk().zone()) {
                        loadZoneMask(m_studio, m_studio.character().zones[*zone].name, path,
                                     channel, textureSet);
                    }
                });
            });
        }
    }

    Studio& m_studio;
    ZoneTree* m_tree;
    QToolButton* m_remove;
    NumberSlider* m_flush;
    QWidget* m_empty;
    QLabel* m_problem;
};

} // namespace

QWidget* newZonesPanel(Studio& studio) {
    return new ZonesPanel(studio);
}

} // namespace furrow
