#include "widgets/controls/operation_controls.h"

#include "widgets/controls/basic_controls.h"
#include "widgets/studio/scan_controller.h"

#include <QMenu>
#include <QPushButton>
#include <QToolButton>

namespace furrow {
namespace {

constexpr const char* operationProperty = "operation";

QString controlText(const OperationControl& control) {
    return control.text.isEmpty() ? control.operation.info().label : control.text;
}

std::function<void()> activation(Studio& studio, const OperationControl& control) {
    if (control.activate) {
        return control.activate;
    }
    return [&studio, &operation = control.operation] {
        studio.run(operation.callFrom({}, studio.character()));
    };
}

template <class Control>
Control* following(Control* shown, Studio& studio, const OperationControl& control) {
    shown->setProperty(operationProperty, control.operation.info().name);
    const auto own = std::make_shared<QString>();
    const auto show = [shown, own, control] {
        const QString obstacle = own->isEmpty() && control.obstacle ? control.obstacle() : *own;
        shown->setEnabled(obstacle.isEmpty());
        shown->setToolTip(plainTip((obstacle + '\n' + control.operation.info().help).trimmed()));
    };
    studio.observe(shown, ~Changes(Change::Pose),
                   [&studio, own, show, &operation = control.operation] {
                       *own = operation.obstacle(studio.character());
                       show();
                   });
    if (control.obstacle) {
        QObject::connect(&studio, &Studio::editorChanged, shown, show);
        QObject::connect(&studio.player(), &Player::changed, shown, show);
        QObject::connect(&studio.scans(), &ScanController::changed, shown, show);
    }
    return shown;
}

} // namespace

QPushButton* newOperationButton(Studio& studio, const OperationControl& control) {
    return following(newButton(controlText(control), {}, activation(studio, control)), studio,
                     control);
}

QToolButton* newOperationIcon(Studio& studio, const QString& icon,
                              const OperationControl& control) {
    return following(newIconButton(icon, controlText(control), {}, activation(studio, control)),
                     studio, control);
}

QAction* addOperationAction(QMenu& menu, Studio& studio, const OperationControl& control) {
    menu.setToolTipsVisible(true);
    return following(menu.addAction(controlText(control), &menu, activation(studio, control)),
                     studio, control);
}

const Operation* operationOf(const QObject& control) {
    const QString name = control.property(operationProperty).toString();
    return name.isEmpty() ? nullptr : &operationNamed(name);
}

} // namespace furrow
