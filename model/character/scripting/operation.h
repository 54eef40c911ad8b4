// An operation is any edit that an artist can make. It is declared once, and the window, its
// history, `furrow do` and the manual all use that declaration. See typed_operation.h to write one.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/scripting/parameter.h"

#include <QJsonObject>

#include <functional>
#include <typeindex>

namespace furrow {

using Edit = std::function<void(Character&)>;

/// What an operation has to say, and what it shares with whoever runs it. One context serves all
/// the steps of a script.
class OperationContext {
public:
    struct Report {
        QStringList notes;
        QStringList warnings;
        QStringList failures; ///< of a part of the work, such as one file among several
    };

    OperationContext() = default;
    explicit OperationContext(Progress& progress) : m_progress(&progress) {}
    ~OperationContext() = default;
    Q_DISABLE_COPY_MOVE(OperationContext)

    Progress& progress() { return *m_progress; }
    void setProgress(Progress& progress) { m_progress = &progress; }
    Report& report() { return m_report; }

    /// The context's one object of a type: a cache, a listener or a detailed result. It is made
    /// when first asked for, unless one has been lent.
    template <class T>
    T& attachment() {
        std::shared_ptr<void>& held = m_attachments[typeid(T)];
        if (!held) {
            held = std::make_shared<T>();
        }
        return *static_cast<T*>(held.get());
    }
    /// It must outlive the context.
    template <class T>
    void lend(T& object) {
        m_attachments[typeid(T)] = std::shared_ptr<void>(std::shared_ptr<void>(), &object);
    }

private:
    Progress m_unwatched;
    Progress* m_progress = &m_unwatched;
    Report m_report;
    std::map<std::type_index, std::shared_ptr<void>> m_attachments;
};

class Call;

struct OperationInfo {
    const char* name;  ///< for scripts; public, so it never changes
    const char* label; ///< for buttons, menus and the history
    const char* help;
    /// The name of its step in the history, if not the label. "{zone}" stands for that argument.
    const char* step = nullptr;
    /// For a name that a pattern cannot give.
    QString (*nameStep)(const Call&, const Character&) = nullptr;
    /// Why it cannot run on this character, and what to do; empty if it can.
    QString (*obstacle)(const Character&) = nullptr;
    /// It takes a context, but is quick enough to run between two frames.
    bool isQuick = false;
    /// Cancelling it only cuts it short, and its result so far is kept.
    bool keepsResultIfCancelled = false;
    /// Slow work is otherwise void once the mesh or its skin weights have been changed.
    bool checksMeshItself = false;
};

class Operation {
public:
    virtual ~Operation() = default;
    Q_DISABLE_COPY_MOVE(Operation)

    const OperationInfo& info() const { return m_info; }
    const std::vector<Parameter>& parameters() const { return m_parameters; }
    /// The window prepares it in the background.
    bool isSlow() const { return m_isSlow; }
    /// Its own, or the lack of a character or of anything that a parameter could name.
    QString obstacle(const Character& character) const;

    /// From the keys and values of a script's step. Paths count from `folder`.
    Call callFrom(const QJsonObject& values, const Character& character,
                  const QString& folder = {}) const;

protected:
    /// It joins allOperations().
    Operation(const OperationInfo& info, std::vector<Parameter> parameters, bool isSlow);

private:
    friend class Call;
    /// Null for an operation that has no slow part, and is made by apply().
    virtual Edit prepare(const Character& character, OperationContext& context,
                         const Arguments& arguments) const = 0;
    virtual void apply(Character& character, const Arguments& arguments) const = 0;

    OperationInfo m_info;
    std::vector<Parameter> m_parameters;
    bool m_isSlow;
};

/// An operation with its arguments.
class Call {
public:
    Call(const Operation& operation, Arguments arguments)
        : m_operation(&operation), m_arguments(std::move(arguments)) {}

    const Operation& operation() const { return *m_operation; }
    bool isSlow() const { return m_operation->isSlow() && !m_result; }
    const Argument& argument(const char* name) const;
    /// An argument as people read it; see Parameter::display().
    QString display(const char* name, const Character& character) const;
    QString stepName(const Character& character) const;
    /// As a step of a script.
    QJsonObject toJson(const Character& character) const;

    /// Throws unless the operation can run on this character, and takes these arguments.
    void check(const Character& character) const;
    /// Does the slow part, on any thread, and returns the edit. That may be made on a later state
    /// of the character, and throws Outdated if it no longer fits. `context` must outlive it.
    Edit prepare(const Character& character, OperationContext& context) const;
    /// Both parts at once. After a failure, the character is to be thrown away.
    void applyTo(Character& character, OperationContext& context) const {
        prepare(character, context)(character);
    }

    /// For the model's own gestures, which work out a call's result piece by piece as its arguments
    /// grow. `result` must be what the operation would give.
    Call withResult(Edit result) const;

private:
    std::size_t indexOf(const QString& name) const;

    const Operation* m_operation;
    Arguments m_arguments;
    Edit m_result;
};

/// By name.
std::vector<const Operation*> allOperations();
/// Throws an Error that lists the nearest names if there is none.
const Operation& operationNamed(const QString& name);

} // namespace furrow
