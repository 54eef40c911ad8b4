// An FBX animation curve: held, straight or cubic from each key to the next.
#pragma once

#include "model/import/fbx/fbx_graph.h"

namespace furrow {

class FbxCurve {
public:
    FbxCurve(const FbxGraph& graph, const FbxObject& curve);

    bool isEmpty() const { return m_keys.empty(); }
    bool varies() const;
    /// The first and last values hold beyond the ends.
    double at(double time) const;
    void addTimesTo(SceneAnimation& animation) const;

private:
    /// A slope is in units a second. A reach is how far along the span its handle lies.
    struct Tangent {
        double slope = 0;
        double reach = 1.0 / 3;
    };

    struct CurveKey {
        double time = 0;
        double value = 0;
        quint32 flags = 0;
        Tangent in, out;
    };

    void readAttributes(const FbxGraph& graph, const FbxRecord& record);
    double automaticSlope(std::size_t index) const;
    void solveTension(std::size_t index, double tension, double continuity, double bias);

    std::vector<CurveKey> m_keys;
};

} // namespace furrow
