#include "model/rigging/skinning/fit_terms.h"

#include "model/base/core/median.h"

namespace furrow {
namespace {

/// Short edges are stiffer, since the same error tilts them further; but only up to a point.
std::vector<std::vector<FitTerms::Edge>> stiffEdges(const FitSpace& space, double usual) {
    const Neighbours& neighbours = space.problem().neighbours;
    const auto squaredLength = [&](std::size_t a, std::size_t b) {
        return (space.rest().col(Eigen::Index(a)) - space.rest().col(Eigen::Index(b)))
            .squaredNorm();
    };
    std::vector<float> squares;
    for (std::size_t vertex = 0; vertex < neighbours.size(); ++vertex) {
        for (const Index other : neighbours[vertex]) {
            squares.push_back(float(squaredLength(vertex, other)));
        }
    }
    const double median = std::max(medianOf(squares), 1e-12F);
    std::vector<std::vector<FitTerms::Edge>> edges(neighbours.size());
    for (std::size_t vertex = 0; vertex < neighbours.size(); ++vertex) {
        for (const Index other : neighbours[vertex]) {
            if (other != vertex) {
                edges[vertex].push_back(
                    {other, usual * median / (0.75 * squaredLength(vertex, other) + median / 4)});
            }
        }
    }
    return edges;
}

std::vector<std::vector<Eigen::Index>> colourVertices(const Neighbours& neighbours) {
    std::vector<std::vector<Eigen::Index>> colours;
    std::vector<std::size_t> colourOf(neighbours.size());
    for (std::size_t vertex = 0; vertex < neighbours.size(); ++vertex) {
        std::size_t& colour = colourOf[vertex];
        while (std::ranges::any_of(neighbours[vertex], [&](Index other) {
            return other < vertex && colourOf[other] == colour;
        })) {
            ++colour;
        }
        colours.resize(std::max(colours.size(), colour + 1));
        colours[colour].push_back(Eigen::Index(vertex));
    }
    return colours;
}

} // namespace

FitTerms::FitTerms(const FitSpace& fitSpace, FrameBasis frameBasis, const SkinningOptions& options)
    : space(fitSpace), basis(std::move(frameBasis)), influences(int(options.influences)),
      smoothness(options.smoothness), edges(stiffEdges(space, 0.5 * std::sqrt(smoothness))),
      stiffness(edges.size()), colours(colourVertices(space.problem().neighbours)) {
    for (std::size_t vertex = 0; vertex < edges.size(); ++vertex) {
        for (const Edge& edge : edges[vertex]) {
            stiffness[vertex] += edge.stiffness;
        }
    }
    goals = goalsFor(basis.shapes);
}

Eigen::Matrix4Xd FitRig::centres(const Eigen::Matrix4Xd& rest) const {
    Eigen::Matrix4Xd sums = Eigen::Matrix4Xd::Zero(4, boneCount());
    for (Eigen::Index vertex = 0; vertex < rest.cols(); ++vertex) {
        for (const auto& [bone, weight] : weights[vertex]) {
            sums.col(bone) += rest.col(vertex) * weight;
        }
    }
    for (auto sum : sums.colwise()) {
        sum.head<3>() /= std::max(sum.w(), 1e-12);
    }
    return sums;
}

void FitTerms::weighTidiness(const FitRig& rig, double squaredError) {
    const double unit = squaredError * double(basis.frames.size());
    weightTension = 3 * unit * smoothness;
    homes = rig.centres(space.rest());
    // The largest bone is the one for skin that goes with no other, wherever that is.
    Eigen::Index largest = 0;
    homes.row(3).maxCoeff(&largest);
    // The more bones there are, the less skin is each one's own.
    homes.row(3).setConstant(unit * square(float(rig.boneCount())) /
                             (4 * float(rig.boneCount()) + 30));
    homes(3, largest) = 0;
    const std::vector<GivenBone>& given = space.problem().bones;
    for (Eigen::Index bone = 0; bone < std::ssize(given); ++bone) {
        homes.col(bone).head<3>() = space.fromWorld((given[bone].start + given[bone].tip) / 2);
    }
}

bool FitTerms::keepsWeights(Eigen::Index bone) const {
    return bone < std::ssize(space.problem().bones) && space.problem().bones[bone].keepsWeights;
}

bool FitTerms::keepsMotion(Eigen::Index bone) const {
    return bone < std::ssize(space.problem().bones) && space.problem().bones[bone].motion;
}

bool FitTerms::isFrozen(Eigen::Index vertex) const {
    return !space.problem().keepsWeights.empty() && space.problem().keepsWeights[vertex];
}

BonePulls FitTerms::pullsOn(Eigen::Index vertex, const std::vector<VertexWeights>& weights) const {
    BonePulls pulls;
    for (const Edge& edge : edges[vertex]) {
        const Eigen::Vector4d there = point(edge.vertex) * edge.stiffness;
        for (const auto& [bone, weight] : weights[edge.vertex]) {
            auto* pull = std::ranges::find(pulls, bone, &BonePull::bone);
            if (pull == pulls.end()) {
                pull = &pulls.emplace_back(BonePull{bone, Eigen::Vector4d::Zero()});
            }
            pull->point += there * weight;
        }
    }
    return pulls;
}

Eigen::MatrixXd FitTerms::goalsFor(const Eigen::MatrixXd& offsets) const {
    Eigen::MatrixXd found(offsets.rows(), offsets.cols());
    for (Eigen::Index vertex = 0; vertex < offsets.cols(); ++vertex) {
        found.col(vertex) = offsets.col(vertex) * (1 + attachment + stiffness[vertex]);
        for (const Edge& edge : edges[vertex]) {
            found.col(vertex) -= offsets.col(edge.vertex) * edge.stiffness;
        }
    }
    return found;
}

} // namespace furrow
