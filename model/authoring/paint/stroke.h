// A brush stroke as a value, and the work of laying it on the skin.
#pragma once

#include "model/authoring/paint/skin_canvas.h"
#include "model/character/scripting/typed_operation.h"

namespace furrow {

/// All that an operation needs to lay a stroke again. The lists after `points` are empty, or have
/// an entry for each point.
struct Stroke {
    Brush brush; ///< without its goal, which is the operation's
    bool mirrors = false;
    bool isJoined = true;           ///< dabs are laid between the points too
    std::vector<QVector3D> points;  ///< on the skin at rest
    std::vector<float> sizes;       ///< multiply the brush's diameter
    std::vector<float> flows;       ///< multiply its flow
    std::vector<QVector3D> facings; ///< see Dab

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const;
    static Stroke unpack(Unpacker& next);
};

/// Where the brush passes, and how it is pressed there.
struct StrokeSample {
    SurfacePoint place;
    float size = 1;
    float flow = 1;
    std::optional<QVector3D> facing;
};

/// The context's canvas, following this character.
SkinCanvas& canvasFor(const Character& character, OperationContext& context);

/// The skin nearest to a point at rest. Throws an Error if there is none within reach.
SurfacePoint skinNear(SkinCanvas& canvas, QVector3D point);

/// A stroke under way. The window extends it as the pointer moves, and previews call() each time.
/// An operation replays a whole one. Either way, the same code lays the dabs.
class LiveStroke {
public:
    /// `style` has no points yet. `spacing` is the share of the diameter between two dabs.
    LiveStroke(SkinCanvas& canvas, const Stroke& style, float spacing);
    virtual ~LiveStroke() = default;
    Q_DISABLE_COPY_MOVE(LiveStroke)

    /// Lays a dab at each sample that is far enough from the last. False if none was.
    bool extend(std::span<const StrokeSample> samples);
    /// Lays the points of a stroke of the same style, and returns the result.
    Edit replay(const Stroke& stroke, Progress& progress);
    /// The operation's call for the stroke so far, with its result in hand.
    Call call() const { return callFor(m_laid).withResult(result()); }

private:
    virtual void lay(const std::vector<Dab>& dabs) = 0;
    virtual Edit result() const = 0;
    virtual Call callFor(const Stroke& stroke) const = 0;

    void addDabs(std::vector<Dab>& dabs, const StrokeSample& sample);
    void join(const StrokeSample& from, const StrokeSample& to);

    SkinCanvas& m_canvas;
    Stroke m_laid;
    float m_spacing;
    std::optional<QVector3D> m_lastDab;
};

} // namespace furrow
