#include "model/capture/correspond/flow_solver.h"

#include "model/capture/correspond/flow_polish.h"
#include "model/capture/correspond/match_growth.h"
#include "model/capture/correspond/pre_warp.h"

namespace furrow {
namespace {

/// From the coarsest to the finest, each a whole number of nodes.
std::vector<QSize> matchingSizes(QSize finest) {
    constexpr int coarsest = 256;
    std::vector<QSize> sizes;
    for (QSize size = finest; sizes.empty() || std::max(size.width(), size.height()) >= coarsest;
         size /= 2) {
        sizes.insert(sizes.begin(),
                     (size / MatchGrowth::spacing).expandedTo({4, 4}) * MatchGrowth::spacing);
    }
    return sizes;
}

} // namespace

Flow solveFlow(const FlowProblem& problem, Progress& progress,
               const std::function<void(const Flow&)>& preview) {
    const std::vector<QSize> sizes = matchingSizes(problem.target.usable.size());
    Flow flow = preWarp(problem.pairs, sizes.back() / MatchGrowth::spacing);
    for (const QSize size : sizes) {
        // Each size is four times the work of the one before.
        const double done = square(float(size.width()) / float(sizes.back().width()));
        const auto pollAt = [&](double share) {
            return [&progress, done, share] { progress.report(done * share); };
        };
        progress.report(done * 0.25);
        const Raster<float> target = skinDetail(problem.target.resized(size));
        progress.report(done * 0.35);
        const Raster<float> source = skinDetail(problem.source.resized(size));
        MatchGrowth growth(target, source);
        growth.growFrom(flow, size == sizes.front() ? 8 : 2, pollAt(0.5));
        // What the growth did not reach is looked for again, now that its surroundings are known.
        growth.growFrom(growth.flow(flow), 8, pollAt(0.85));
        flow = growth.flow(flow);
        if (size == sizes.back()) {
            progress.report(0.9);
            flow = polishFlow(flow, target, problem.source.resized(size));
        } else if (preview) {
            preview(flow);
        }
    }
    applyPins(flow, problem.pairs);
    return flow;
}

} // namespace furrow
