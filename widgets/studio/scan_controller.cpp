#include "widgets/studio/scan_controller.h"

#include "model/base/core/error.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/pre_warp.h"
#include "model/capture/scan_bake/place_scan.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/document/changes.h"

namespace furrow {

ScanController::ScanController(const Document& document, MessageLog& log)
    : m_document(document), m_loading(document, log) {}

void ScanController::setActive(bool isActive) {
    m_isActive = isActive;
    load();
    Q_EMIT changed();
}

void ScanController::follow(Changes changes) {
    if (!changes.testAnyFlags(Change::Scans | Change::Geometry)) {
        return;
    }
    const std::size_t count = m_document.character().scans.expressions.size();
    if (changes.testFlag(Change::Opened)) {
        m_editor = {.expression = 0};
        m_loaded = {};
        m_cache.clear();
        ++m_reloads;
    }
    m_editor.expression = m_editor.expression && count > 0
                              ? std::optional(std::min(*m_editor.expression, count - 1))
                              : std::nullopt;
    if (m_editor.pair >= pairs().size()) {
        m_editor.pair.reset();
    }
    m_folding = furrow::foldingPairs(pairs());
    load();
    Q_EMIT changed();
}

void ScanController::changeEditor(const std::function<void(ScanEditorState&)>& change) {
    const Camera solid = m_editor.solidCamera;
    const Camera flat = m_editor.flatCamera;
    change(m_editor);
    if (solid != m_editor.solidCamera || flat != m_editor.flatCamera) {
        Q_EMIT cameraChanged();
    } else {
        Q_EMIT changed();
    }
}

void ScanController::select(std::optional<std::size_t> expression) {
    if (std::exchange(m_editor.expression, expression) != expression) {
        m_editor.pair.reset();
    }
    // A scan that could not be read may be back.
    for (Side& side : m_loaded.sides) {
        side = side.failure.isEmpty() ? side : Side();
    }
    follow(Change::Scans);
}

void ScanController::observe(QObject* observer, const std::function<void()>& refresh) {
    connect(this, &ScanController::changed, observer, refresh);
    refresh();
}

const ExpressionScan* ScanController::expression() const {
    // Others may hear of a change before follow() does.
    const std::vector<ExpressionScan>& scans = m_document.character().scans.expressions;
    return m_editor.expression && *m_editor.expression < scans.size() ? &scans[*m_editor.expression]
                                                                      : nullptr;
}

const PointPairs& ScanController::pairs() const {
    return expression() != nullptr ? expression()->marks.pairs
                                   : m_document.character().scans.alignment;
}

const ScanPortrait* ScanController::portrait(ScanSide side) const {
    const Side& loaded = m_loaded.sides[std::size_t(side)];
    return loaded.isOf(wanted().sides[std::size_t(side)]) ? loaded.portrait.get() : nullptr;
}

const ScanComparison* ScanController::comparison() const {
    // The one before stays until a newer flow's is ready.
    const Loaded now = wanted();
    return now.flow && m_loaded.hasSidesOf(now) ? m_loaded.comparison.get() : nullptr;
}

QString ScanController::excuse(ScanSide side) const {
    if (!m_document.character().scans.neutral) {
        return side == ScanSide::Target
                   ? "Add the neutral scan: a folder with diffuse.exr and position.exr, or a "
                     "textured mesh."
                   : "Then add the expression scans. You can drop a folder of them on the window.";
    }
    const Side& loaded = m_loaded.sides[std::size_t(side)];
    if (!loaded.isOf(wanted().sides[std::size_t(side)])) {
        return "Reading the scan…";
    }
    return loaded.failure.isEmpty()
               ? QString()
               : loaded.failure + "\n\nIf it has moved, choose Relink in the Scans panel's menu.";
}

PointPair ScanController::propose(ScanSide side, QVector2D place) const {
    const Shared<Flow> flow = m_loaded.flow ? m_loaded.flow : m_loaded.guide;
    // Not the pair that is being placed, which would only propose itself.
    ScanSet marked = m_document.committed().scans;
    return proposePair(flow && m_loaded.hasSidesOf(wanted()) ? *flow : Flow(),
                       pairsOf(marked, scanName()), side, place);
}

void ScanController::preview(const QString& path, const Shared<Flow>& flow) {
    m_preview = {path, flow};
    load();
}

bool ScanController::isPreviewing() const {
    return comparison() != nullptr &&
           (!expression()->match || !expression()->match->flow.is(m_loaded.flow));
}

void ScanController::dropPreview() {
    if (std::exchange(m_preview, {}).second) {
        follow(Change::Scans);
    }
}

void ScanController::reload(const QString& path) {
    m_cache.forget(path);
    for (Side& side : m_loaded.sides) {
        side = side.path == path ? Side() : side;
    }
    ++m_reloads;
    follow(Change::Scans);
}

ScanController::Loaded ScanController::wanted() const {
    const Character& character = m_document.character();
    if (!character.scans.neutral) {
        return {};
    }
    Loaded loaded{{{{character.scans.neutral->path}, {{}, character.surface}}}};
    if (const ExpressionScan* scan = expression()) {
        loaded.sides[1] = {scan->path};
        loaded.flow = scan->match ? scan->match->flow : Shared<Flow>();
        loaded.flow = m_preview.first == scan->path ? m_preview.second : loaded.flow;
    }
    return loaded;
}

void ScanController::load() {
    Loaded next = wanted();
    if (!m_isActive || m_loading.isBusy() ||
        (next.hasSidesOf(m_loaded) && next.flow.is(m_loaded.flow))) {
        return;
    }
    next.guide = next.hasSidesOf(m_loaded) ? m_loaded.guide : Shared<Flow>();
    for (std::size_t side = 0; side < next.sides.size(); ++side) {
        next.sides[side] =
            next.sides[side].isOf(m_loaded.sides[side]) ? m_loaded.sides[side] : next.sides[side];
    }
    m_loading.start("Reading a scan", [this, next] {
        return [this, loaded = next, character = m_document.character(), marked = pairs(),
                reloads = m_reloads](Progress& progress) mutable {
            complete(loaded, character, marked, progress);
            return [this, loaded, reloads] {
                m_loaded = reloads == m_reloads ? loaded : m_loaded;
                load();
                Q_EMIT changed();
            };
        };
    });
}

/// Off the UI thread: it touches only the cache.
void ScanController::complete(Loaded& loaded, const Character& character, const PointPairs& marked,
                              Progress& progress) {
    const auto blaming = [](Side& side, const std::function<void()>& work) {
        try {
            work();
        } catch (const std::bad_alloc&) {
            side = {side.path, side.mesh, {}, "There is not enough memory to show the scan."};
        } catch (const std::exception& error) {
            side = {side.path, side.mesh, {}, QString::fromUtf8(error.what())};
        }
    };
    for (Side& side : loaded.sides) {
        if (!side.portrait && side.failure.isEmpty() && (side.mesh || !side.path.isEmpty())) {
            blaming(side, [&] {
                side.portrait =
                    Shared(ScanPortrait(side.mesh ? Shared(characterAsScan(character, progress))
                                                  : m_cache.get(side.path, progress)));
            });
        }
    }
    const Shared<ScanPortrait> target = loaded.sides[0].portrait;
    const Shared<ScanPortrait> source = loaded.sides[1].portrait;
    blaming(loaded.sides[1], [&] {
        if (target && source && loaded.flow) {
            loaded.comparison = Shared(ScanComparison(*target, *source->scan, *loaded.flow));
        } else if (target && source && !loaded.guide) {
            loaded.guide = Shared(roughFlow(*target->scan, *source->scan, marked, progress));
        }
    });
}

} // namespace furrow
