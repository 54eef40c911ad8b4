// Keeps the last analysis of the texture frames, so that sizes can be tried without reading them.
#pragma once

#include "model/capture/operations/colour_operations.h"
#include "model/capture/pca/character_colour.h"

#include <QDateTime>
#include <QObject>

namespace furrow {

class ColourController : public QObject {
    Q_OBJECT
public:
    /// Null unless it would do for the character as it is now.
    Shared<ColourAnalysis> analysisFor(const Character& character) const {
        return m_analysis && !character.skinPatches().empty() &&
                       m_analysis->sources.serve(ColourSources(character))
                   ? m_analysis
                   : Shared<ColourAnalysis>();
    }
    void keep(const Shared<ColourAnalysis>& analysis) {
        m_analysis = analysis;
        Q_EMIT changed();
    }

Q_SIGNALS:
    void changed();
    /// Asks for the Capture workspace to be shown.
    void summoned();

private:
    Shared<ColourAnalysis> m_analysis;
};

} // namespace furrow
