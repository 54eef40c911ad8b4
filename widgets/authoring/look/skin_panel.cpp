// The skin's settings, and the maps that are painted on it.
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/character/stored/catalogue.h"
#include "widgets/authoring/look/panels.h"
#include "widgets/authoring/look/profile_plot.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/preset_picker.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/controls/skin_map_row.h"

#include <QBoxLayout>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

QPushButton* newGlossButton(Studio& studio) {
    QPushButton* button = newButton(
        "Paint Gloss", "Takes up the brush, loaded with the gloss of a region of the face.", {});
    auto* menu = new QMenu(button);
    for (const GlossRegion& region : glossRegions) {
        const float gloss = float(region.gloss) / 255;
        menu->addAction(phrase("%1\t%2", region.name, QString::number(gloss, 'f', 2)), button,
                        [&studio, gloss] { takeUpBrush(studio, SkinMap::Gloss, gloss); });
    }
    button->setMenu(menu);
    return button;
}

/// The near and far controls mean nothing to the measured profile.
void followProfileKind(Studio& studio, QWidget* panel) {
    studio.observe(panel, Change::Look, [&studio, panel] {
        for (const std::size_t index :
             {setting::scatteringFarRadius.index, setting::scatteringFarColour.index,
              setting::scatteringNearRadius.index, setting::scatteringNearColour.index}) {
            panel->findChild<QWidget*>(allSettings()[index].key)
                ->setEnabled(studio.character().settings[setting::scatteringProfile] ==
                             ProfileKind::NearFar);
        }
    });
}

} // namespace

QWidget* newSkinPanel(Studio& studio) {
    auto* panel = new QWidget;
    QVBoxLayout& layout = *newColumn(panel);
    layout.addWidget(new PresetPicker(studio, PresetKind::Skin));
    addSettingGroup(layout, studio, "skin", "Skin")
        ->addLayout(newSkinMapRow(studio, SkinMap::Gloss, newGlossButton(studio)));

    addSettingGroup(layout, studio, "specular");
    addSettingGroup(layout, studio, "micro");

    QVBoxLayout* scattering = addSettingGroup(layout, studio, "scattering");
    scattering->insertWidget(0, new ProfilePlot(studio));
    QPushButton* paint = newButton(
        "Paint Strength",
        "Takes up the brush, to paint where light does not scatter: brows, stubble, make-up.",
        [&studio] { takeUpBrush(studio, SkinMap::Scattering, 0); });
    scattering->addLayout(newSkinMapRow(studio, SkinMap::Scattering, paint));
    followProfileKind(studio, panel);

    addSettingGroup(layout, studio, "transmittance");
    addSettingGroup(layout, studio, "occlusion", "Occlusion");
    addSettingGroup(layout, studio, "flush");
    layout.addStretch();
    return newScrollArea(panel);
}

} // namespace furrow
