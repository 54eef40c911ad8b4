// The native window that the character is drawn in.
#pragma once

#include "render/live_renderer.h"
#include "render/passes/guide_pass.h"
#include "widgets/viewport/viewport_input.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <QWindow>

namespace furrow {

/// It draws only when something has changed or the picture can still be refined. Where full frames
/// are slow it answers changes in draft, and refines once the artist pauses.
class ViewportWindow : public QWindow {
    Q_OBJECT

public:
    ViewportWindow(Studio& studio, std::unique_ptr<Device> device);
    ~ViewportWindow() override;

    /// True when the picture is final: all maps and bakes are in, and all samples added up.
    bool isSettled() const { return m_isSettled && !m_jobs.isBusy(); }

    /// Draws a frame now and returns what the window shows.
    QImage grabFrame();

Q_SIGNALS:
    void failed(const QString& reason);
    void filesDropped(const QStringList& paths);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct SourceView {
        SourceView(Device& device, JobQueue& jobs)
            : character(device, jobs), renderer(device, jobs, character) {}

        GpuCharacter character;
        LiveRenderer renderer;
    };

    /// The character has the left half of the window while the rig's source has the right.
    bool showsSource() const;
    QSizeF inputSize() const { return {width() / (showsSource() ? 2.0 : 1.0), double(height())}; }
    bool handleInput(QEvent* event);
    void noteActivity();

    bool prepareSwapChain();
    void drawFrame(QRhiReadbackResult* readBack = nullptr);
    void record(QRhiCommandBuffer& commands, Quality quality, bool refine);
    bool isSlow() const;
    bool awaitsMaps() const { return !m_arrival.hasExpired() && m_jobs.lacksEssentials(); }
    bool isArtistBusy() const;

    Studio& m_studio;
    std::unique_ptr<Device> m_device;
    Gpu<QRhiRenderPassDescriptor> m_descriptor;
    std::unique_ptr<QRhiSwapChain> m_swapChain;
    JobQueue m_jobs{JobQueue::Mode::InBackground};
    GpuCharacter m_character;
    LiveRenderer m_renderer;
    std::unique_ptr<LiveRenderer> m_storedLookRenderer;
    std::unique_ptr<SourceView> m_source;
    GuidePass m_guides;
    ViewportInput m_input;

    QDeadlineTimer m_arrival; ///< until then, a character just opened is not shown without its maps
    QTimer m_pause;           ///< runs from the last activity until refining may begin
    std::array<qint64, 3> m_fullFrameTimes{1000, 1000, 1000}; ///< the latest, in milliseconds
    bool m_isSettled = false;
    bool m_hasFailed = false;
};

} // namespace furrow
