#include "widgets/controls/skin_map_row.h"

#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/studio/asset_loading.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolButton>

namespace furrow {

void takeUpBrush(Studio& studio, SkinMap kind, float value) {
    studio.changeDesk([&](Desk& desk) {
        desk.skinMap = kind;
        desk.tool = Tool::Brush;
        desk.maskBrush.goal = value;
    });
}

QHBoxLayout* newSkinMapRow(Studio& studio, SkinMap kind, QPushButton* paint) {
    const QString name = skinMapKinds[std::size_t(kind)].label;
    QToolButton* clear =
        newIconButton("clear", phrase("Clear %1 map", name), "Takes the painted map away.",
                      [&studio, kind, name] {
                          studio.edit(phrase("Clear %1 Map", name), [&](Character& character) {
                              masksOf(character, kind).clear();
                          });
                      });
    studio.observe(clear, Change::SkinMaps, [&studio, clear, kind] {
        clear->setEnabled(!studio.character().skinMap(kind).empty());
    });
    auto* row = new QHBoxLayout;
    row->addWidget(paint, 1);
    row->addWidget(newIconButton(
        "open", phrase("Load %1 map", name), "Loads the map from a grey picture.",
        [&studio, kind, name, paint] {
            if (const QString path = choosePicture(paint, phrase("Load a %1 Map", name));
                !path.isEmpty()) {
                loadSkinMap(studio, kind, path);
            }
        }));
    row->addWidget(clear);
    return row;
}

} // namespace furrow
