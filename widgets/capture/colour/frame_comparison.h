// The timeline's texture frame as it was, as it decodes, and the difference, made in the
// background.
#pragma once

#include "model/capture/pca/texture_frames.h"
#include "widgets/studio/studio.h"

namespace furrow {

class FrameComparison : public QObject {
    Q_OBJECT
public:
    /// The error map is white at this many levels.
    static constexpr int fullError = 8;

    struct Pictures {
        QImage original, decoded, error;
        std::optional<float> psnr;
        int frame = 0;
        QString failure; ///< why there is no original
    };

    explicit FrameComparison(Studio& studio);

    /// Catches up with the document and the timeline. Frames are skipped while one is being made.
    void request();
    const Pictures& pictures() const { return m_pictures; }

Q_SIGNALS:
    void changed();

private:
    struct Subject {
        Shared<TextureBasis> basis;
        ClipColour colour;
        int frame = 0;
        bool operator==(const Subject&) const = default;
    };

    static Pictures compare(const Subject& subject, FrameSource& source);

    Studio& m_studio;
    Subject m_subject;
    FrameSource m_source; ///< of m_subject, once it is open
    Pictures m_pictures;
    BackgroundWork m_work;
};

} // namespace furrow
