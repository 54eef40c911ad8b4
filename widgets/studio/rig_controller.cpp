#include "widgets/studio/rig_controller.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/document/changes.h"
#include "model/character/stored/catalogue.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/fit/rig_fit.h"

namespace furrow {

RigController::RigController(const Document& document, MessageLog& log, const Player& player)
    : m_document(document), m_player(player), m_work(document, log) {
    connect(&document, &Document::changed, this, &RigController::follow);
    connect(&m_work, &BackgroundWork::progressed, this, [this] {
        if (!m_work.isBusy()) {
            Q_EMIT changed();
        }
    });
}

RigController::Origin RigController::origin() const {
    return {m_document.character().rig.source, m_document.character().millimetresPerUnit};
}

void RigController::follow(Changes changes) {
    if (std::exchange(m_origin, origin()) != origin() || changes.testFlag(Change::Opened)) {
        ++m_round;
        m_files = {};
        m_failure.clear();
        m_errorCurve.clear();
    } else if (changes == Change::Pose) {
        return;
    }
    stagePerformance();
}

void RigController::stagePerformance() {
    m_performance.reset();
    m_heat = {};
    m_positions = {};
    if (m_files) {
        try {
            m_performance.emplace(m_document.character(), m_files);
            m_failure.clear();
        } catch (const Error& error) {
            m_failure = error.message();
        }
    }
    Q_EMIT changed();
}

void RigController::load() {
    if (m_files || isLoading() || !m_failure.isEmpty() || m_origin.source.isEmpty()) {
        return;
    }
    m_work.start("Reading the source", [this] {
        return [this, character = m_document.character(), round = m_round](Progress& progress) {
            Shared<SourceFiles> files;
            const QString failure = failureIn("Reading the source", [&] {
                files = Shared(readSourceFiles(character, progress));
            });
            return [this, round, files, failure] {
                if (round == m_round && !m_files) {
                    adopt(files, failure);
                }
            };
        };
    });
    Q_EMIT changed();
}

void RigController::adopt(const Shared<SourceFiles>& files, const QString& failure) {
    m_files = files;
    m_failure = failure;
    stagePerformance();
}

void RigController::setErrorCurve(const std::vector<float>& errors) {
    m_errorCurve = errors;
    Q_EMIT changed();
}

void RigController::showStroke(const Shared<std::vector<float>>& weights) {
    m_stroke = weights;
    Q_EMIT changed();
}

template <class Key, class Value, class Make>
Shared<Value> RigController::remembered(std::pair<Key, Shared<Value>>& memory, const Key& key,
                                        const Make& make) {
    if (!memory.second || memory.first != key) {
        try {
            memory = {key, Shared(make())};
        } catch (const Error&) {
            memory = {}; // a damaged frame shows nothing; the fit says what is wrong with it
        }
    }
    return memory.second;
}

void RigController::showHeat(Scene& scene, const EditorState& editor) const {
    const Character& character = scene.character;
    if (!character.surface) {
        return;
    }
    if (editor.tool->subject == ToolSubject::SkinWeights ||
        (editor.rigView == RigView::BoneWeights && !editor.worksOnSkin())) {
        scene.heat = m_stroke ? m_stroke : remembered(m_heat, {character, editor.bone, -1.0F}, [&] {
            return weightsOfBone(
                character.mesh(),
                indexOfId(character.bones, editor.bone).value_or(character.bones.size()));
        });
    } else if (editor.rigView == RigView::FitError && !editor.worksOnSkin() && m_performance) {
        const float time = m_player.showsClip() ? m_player.time() : -1;
        scene.heat = remembered(m_heat, {character, BoneId(), time + 2}, [&] {
            std::vector<float> errors =
                time < 0 ? std::vector<float>(character.mesh().positions.size())
                         : fitErrors(m_document.posed().positions(), *m_performance, time);
            for (float& error : errors) {
                error /= character.settings[setting::rigErrorScale];
            }
            return errors;
        });
    }
    if (scene.heat) {
        scene.view = DebugView::Heat;
        scene.character.settings.set(setting::wrinklesDisplace, false);
    }
}

std::optional<Scene> RigController::sourceScene(const Scene& scene) const {
    if (!m_performance) {
        return std::nullopt;
    }
    Scene source{m_performance->actor(), scene.camera, scene.heat ? DebugView::Final : scene.view};
    Look::of(scene.character).applyTo(source.character);
    source.character.pose = m_player.showsClip() ? m_performance->poseAt(m_player.time()) : Pose();
    if (m_player.showsClip() && m_files->cache) {
        source.positions = remembered(m_positions, m_player.time(),
                                      [&] { return m_performance->positionsAt(m_player.time()); });
    }
    return source;
}

} // namespace furrow
