// Holds the performance that the rig is fitted to, and what the viewport shows of the fit.
#pragma once

#include "model/rigging/fit/performance.h"
#include "widgets/studio/background_work.h"
#include "widgets/studio/editor_state.h"
#include "widgets/studio/player.h"

namespace furrow {

class RigController : public QObject {
    Q_OBJECT

public:
    RigController(const Document& document, MessageLog& log, const Player& player);

    /// Starts to read the source's files in the background, unless that is done or under way.
    void load();
    /// Null until they are read, and if they cannot be.
    const Performance* performance() const { return m_performance ? &*m_performance : nullptr; }
    const QString& failure() const { return m_failure; }
    bool isLoading() const { return m_work.isBusy(); }
    const Shared<SourceFiles>& files() const { return m_files; }
    /// Takes files that a fit has read for the source as it is now. With none, they are read
    /// anew.
    void adopt(const Shared<SourceFiles>& files, const QString& failure = {});

    /// The least RMS error after each round of the running or the last fit.
    const std::vector<float>& errorCurve() const { return m_errorCurve; }
    void setErrorCurve(const std::vector<float>& errors);
    /// What a stroke under way has made of the selected bone's weights; null at its end.
    void showStroke(const Shared<std::vector<float>>& weights);

    bool showsStroke() const { return bool(m_stroke); }

    /// Turns the scene into a heat map, if the editor asks for one.
    void showHeat(Scene& scene, const EditorState& editor) const;
    /// The source at the timeline's time, under the scene's camera and lights.
    std::optional<Scene> sourceScene(const Scene& scene) const;

Q_SIGNALS:
    void changed();
    /// Asks for the Rig panel to be shown.
    void summoned();

private:
    struct Origin {
        RigSource source;
        float millimetresPerUnit = 0;
        bool operator==(const Origin&) const = default;
    };

    Origin origin() const;
    void follow(Changes changes);
    void stagePerformance();
    /// Keeps the last result, so that a still view compares equal and can converge.
    template <class Key, class Value, class Make>
    static Shared<Value> remembered(std::pair<Key, Shared<Value>>& memory, const Key& key,
                                    const Make& make);

    const Document& m_document;
    const Player& m_player;
    Origin m_origin;
    int m_round = 0; ///< tells a job whether it is still wanted
    Shared<SourceFiles> m_files;
    std::optional<Performance> m_performance;
    QString m_failure;
    std::vector<float> m_errorCurve;
    Shared<std::vector<float>> m_stroke;
    mutable std::pair<std::tuple<Character, BoneId, float>, Shared<std::vector<float>>> m_heat;
    mutable std::pair<float, Shared<std::vector<QVector3D>>> m_positions;
    BackgroundWork m_work; ///< apart from the studio's, so that it holds up no save
};

} // namespace furrow
