// Applies built-in presets and the artist's own, and saves new ones.
#pragma once

#include "model/authoring/look/presets.h"
#include "widgets/studio/studio.h"

#include <QWidget>

class QMenu;

namespace furrow {

class PresetPicker : public QWidget {
    Q_OBJECT

public:
    PresetPicker(Studio& studio, PresetKind kind);

    /// Where the artist's own presets are kept, for every project to find.
    static QString folder();

    void saveAs(const QString& name);

private:
    void fill(QMenu& menu);
    void askAndSave();

    Studio& m_studio;
    PresetKind m_kind;
};

} // namespace furrow
