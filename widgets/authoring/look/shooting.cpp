#include "widgets/authoring/look/shooting.h"

#include "render/gpu/device.h"

#include <QLabel>
#include <QPointer>
#include <QScreen>
#include <QTemporaryDir>

namespace furrow {
namespace {

void startShoot(Studio& studio, const Shoot& shoot,
                const std::function<void(const QStringList&)>& done) {
    Scene scene{studio.document().committed(), studio.camera(), studio.editor().view};
    scene.character.pose = shoot.kind == ShootKind::Take ? Pose() : studio.character().pose;
    const std::optional<Backend> backend = studio.backend();
    if (!backend) {
        studio.messages().post(
            Severity::Failure,
            "Nothing can be rendered, because no graphics back end has started.");
        return;
    }
    studio.work().startWriting(
        "Rendering", [scene, shoot, done, chosen = *backend,
                      surface = Device::newFallbackSurface(*backend)](Progress& progress) {
            Device device(chosen, surface);
            return [done, files = renderShoot(device, scene, shoot, progress)] { done(files); };
        });
}

} // namespace

void renderToFiles(Studio& studio, const Shoot& shoot) {
    startShoot(studio, shoot, [&studio](const QStringList& files) {
        const QString first = QDir::toNativeSeparators(files.first());
        studio.messages().post(Severity::Note,
                               files.size() == 1
                                   ? phrase("Rendered %1.", first)
                                   : phrase("Rendered %1 and %2 more.", first, files.size() - 1));
    });
}

void showContactSheet(Studio& studio, QWidget* parent) {
    const auto folder = std::make_shared<QTemporaryDir>();
    const double ratio = parent->devicePixelRatioF();
    const int side =
        int(std::min(440.0, parent->screen()->availableSize().height() * 0.42) * ratio);
    const Shoot shoot{ShootKind::ContactSheet, folder->filePath("sheet.png"), {side, side}, 10};
    startShoot(studio, shoot, [folder, ratio, owner = QPointer(parent)](const QStringList& files) {
        QPixmap picture(files.first());
        picture.setDevicePixelRatio(ratio);
        auto* sheet = new QLabel(owner, Qt::Tool);
        sheet->setObjectName("contactSheet");
        sheet->setAttribute(Qt::WA_DeleteOnClose);
        sheet->setWindowTitle("Contact Sheet");
        sheet->setPixmap(picture);
        sheet->setFixedSize(sheet->sizeHint());
        if (owner) {
            sheet->move(owner->window()->geometry().center() - sheet->rect().center());
        }
        sheet->show();
    });
}

} // namespace furrow
