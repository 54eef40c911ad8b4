// The commands, each defined in the file of its name, and the options that several share.
#pragma once

#include "app/cli/invocation.h"
#include "model/character/scripting/typed_operation.h"
#include "model/character/stored/character.h"
#include "render/gpu/backend.h"

namespace furrow {

class Call;
class Device;
class OperationContext;
struct Take;

void runStudio(Invocation& invocation);
void runNew(Invocation& invocation);
void runInfo(Invocation& invocation);
void runSet(Invocation& invocation);
void runDo(Invocation& invocation);
void runMesh(Invocation& invocation);
void runAutoWrinkle(Invocation& invocation);
void runBake(Invocation& invocation);
void runRender(Invocation& invocation);
void runExport(Invocation& invocation);
void runCorrespond(Invocation& invocation);
void runFitRig(Invocation& invocation);
void runTrack(Invocation& invocation);
void runMarkers(Invocation& invocation);
void runTextures(Invocation& invocation);
void runPca(Invocation& invocation);
void runBench(Invocation& invocation);

void printTake(const Take& take, bool asJson);
/// --clip chooses among the clips of the --take file, or else of the character. With neither, it is
/// the first. What stayed unmatched in a take is printed as a warning.
Clip clipOption(const Invocation& invocation, const Character& character);

/// Applies a call, and prints its warnings and failures. Its notes are left in the context.
void runCall(Character& character, const Call& call, OperationContext& context);
void runCall(Character& character, const Call& call);

struct LoadedCharacter {
    Character character;
    QStringList fileWarnings;
};

/// A project, or a mesh or folder to import.
LoadedCharacter loadCharacter(const QString& path);

/// Saves a character as a new project. One that has the name is kept, and the remark says where.
void saveNewProject(const Character& character, const QString& path);

/// A project, or a mesh in a given unit.
Character loadInUnit(const QString& path, std::optional<float> unit);

/// --output, which must be a .glb or .fbx file or a project.
QString riggedOutputOption(const Invocation& invocation);
/// Throws if a model file would replace one of the inputs.
void checkSparesInputs(const QString& output, const QStringList& inputs);
/// Returns the warnings.
QStringList writeRigged(const Character& character, const QString& output);

/// Those about the files, then those about the character, with the command line's cures.
QStringList warningsOf(const LoadedCharacter& loaded);
void printWarnings(const LoadedCharacter& loaded);

/// --pose, --bone and --saved-pose. Reading them checks their form; applying them, the names.
class PoseOptions {
public:
    static void declare(Invocation& invocation);
    explicit PoseOptions(const Invocation& invocation);
    /// They go on top of `start` or the default pose, or with --saved-pose of the character's own.
    void applyTo(Character& character, const std::optional<Pose>& start = {}) const;

private:
    std::map<QString, float> m_weights;
    std::map<QString, QVector3D> m_rotations;
    bool m_keepsSaved;
};

/// --preset and --probe, and then KEY=VALUE settings.
class LookOptions {
public:
    /// With an example of a setting, --set too.
    static void declare(Invocation& invocation, const QString& example = {});
    LookOptions(const Invocation& invocation, const QStringList& assignments);
    bool isEmpty() const { return m_presets.isEmpty() && !m_probe && m_settings.empty(); }
    void applyTo(Character& character) const;

private:
    QStringList m_presets;
    std::optional<QString> m_probe;
    std::vector<std::pair<QString, QString>> m_settings;
};

void declareBackendOption(Invocation& invocation);
std::optional<Backend> backendOption(const Invocation& invocation);

/// The chosen back end, or else the first of the system's that starts.
std::unique_ptr<Device> startDevice(std::optional<Backend> chosen);

/// `subject` is what the unit is of.
void declareUnitOption(Invocation& invocation, const QString& subject = "the mesh");
/// --units, in millimetres; nothing for "auto".
std::optional<float> unitOption(const Invocation& invocation);

/// --size WxH.
QSize sizeOption(const Invocation& invocation, QSize fallback);

} // namespace furrow
