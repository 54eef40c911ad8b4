#include "widgets/controls/skin_map_row.h"

#include "model/authoring/operations/mask_operations.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolButton>

namespace furrow {

void takeUpBrush(Studio& studio, SkinMap kind, float value) {
    studio.changeEditor([&](EditorState& editor) {
        editor.skinMap = kind;
        editor.tool = toolNamed("brush");
        editor.maskBrush.goal = value;
    });
}

QHBoxLayout* newSkinMapRow(Studio& studio, SkinMap kind, QPushButton* paint) {
    const QString name = skinMapKinds[std::size_t(kind)].label;
    QToolButton* clear = newOperationIcon(studio, "clear",
                                          {op::clearMask,
                                           [&studio, kind] {
                                               studio.run(op::clearMask({{}, kind}));
                                           },
                                           phrase("Clear %1 map", name),
                                           [&studio, kind]() -> QString {
                                               return studio.character().skinMap(kind).empty()
                                                          ? "Nothing is painted yet."
                                                          : "";
                                           }});
    auto* row = new QHBoxLayout;
    row->addWidget(paint, 1);
    row->addWidget(newOperationIcon(
        studio, "open",
        {op::loadMask,
         [&studio, kind, name, paint] {
             if (const QString path = choosePicture(paint, phrase("Load a %1 Map", name));
                 !path.isEmpty()) {
                 studio.run(op::loadMask({{}, kind}, path, MaskChannel::Grey, 0));
             }
         },
         phrase("Load %1 map", name)}));
    row->addWidget(clear);
    return row;
}

} // namespace furrow
