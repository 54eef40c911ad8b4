#include "widgets/project/start_screen.h"

#include "model/base/core/phrase.h"
#include "widgets/controls/basic_controls.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDir>
#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QToolButton>

namespace furrow {
namespace {

constexpr const char* greetsKey = "start/shown";

QCheckBox* newGreetingSwitch() {
    auto* box = new QCheckBox("Show this at the start");
    box->setAccessibleName(box->text());
    box->setToolTip(plainTip("Help > Start Screen brings it back."));
    box->setChecked(QSettings().value(greetsKey, true).toBool());
    QObject::connect(box, &QCheckBox::clicked, box,
                     [](bool on) { QSettings().setValue(greetsKey, on); });
    return box;
}

} // namespace

StartScreen::StartScreen(ProjectFiles& files) : m_files(files) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedWidth(16 * fontMetrics().height());
    setWidget(new QWidget);
    hide();
    connect(&files, &ProjectFiles::opened, this, [this](const QString& source) {
        std::erase_if(m_recoveries,
                      [&](const auto& folder) { return folder->workPath() == source; });
        m_recoveries.empty() ? hide() : present();
    });
}

void StartScreen::greet(bool isFileNamed) {
    m_recoveries = RecoveryFolder::abandoned(Autosave::rootFolder());
    if (!m_recoveries.empty() || (!isFileNamed && QSettings().value(greetsKey, true).toBool())) {
        present();
    }
}

void StartScreen::discard(const std::shared_ptr<RecoveryFolder>& folder) {
    QMessageBox question(QMessageBox::Question, "Unsaved Work",
                         phrase("Delete the unsaved work on %1 for good?", folder->label().name),
                         QMessageBox::Discard | QMessageBox::Cancel, this);
    question.setTextFormat(Qt::PlainText);
    question.setDefaultButton(QMessageBox::Cancel);
    if (question.exec() == QMessageBox::Discard) {
        folder->discard();
        std::erase(m_recoveries, folder);
        present();
    }
}

void StartScreen::addRecoveries(QVBoxLayout& column) {
    for (const std::shared_ptr<RecoveryFolder>& folder : m_recoveries) {
        const auto [name, project, kept] = folder->label();
        QLabel* notice = newWarning();
        notice->setText(phrase("Furrow stopped with unsaved work on %1, from %2.", name,
                               QLocale().toString(kept, QLocale::ShortFormat)));
        column.addWidget(notice);
        auto* row = new QHBoxLayout;
        row->addWidget(newButton(
            "Recover", "Opens that work. The project's file stays as it is until you save.",
            [this, folder] { m_files.recover(folder); }));
        row->addWidget(
            newButton("Discard…", "Deletes that work.", [this, folder] { discard(folder); }));
        column.addLayout(row);
    }
}

void StartScreen::addRecentFiles(QVBoxLayout& column) {
    const QStringList recent = ProjectFiles::recentFiles().mid(0, 5);
    if (!recent.isEmpty()) {
        column.addWidget(newHeading("Recent"));
    }
    for (const QString& path : recent) {
        const QString name = fontMetrics().elidedText(QFileInfo(path).fileName(), Qt::ElideMiddle,
                                                      width() - 4 * fontMetrics().height());
        column.addWidget(newButton(asMenuText(name), QDir::toNativeSeparators(path),
                                   [this, path] { m_files.open(path); }));
    }
}

void StartScreen::present() {
    auto* content = new QWidget;
    QVBoxLayout& column = *newColumn(content);
    auto* top = new QHBoxLayout;
    top->addWidget(newHeading("Welcome to Furrow"), 1);
    top->addWidget(newIconButton("clear", "Close the start screen",
                                 "Help > Start Screen brings it back.", [this] { hide(); }));
    column.addLayout(top);
    addRecoveries(column);
    column.addWidget(newHint("Try the sample's sliders, or bring a head of your own. You can drop "
                             "any file on the window."));
    column.addWidget(newButton("Open a Head or Project…",
                               "OBJ, FBX, glTF, PLY, COLLADA or a Furrow project.",
                               [this] { m_files.chooseAndOpen(); }));
    column.addWidget(newButton("Open a Folder of Meshes…",
                               "A neutral mesh and its shapes, each in a file.",
                               [this] { m_files.chooseAndOpenFolder(); }));
    addRecentFiles(column);
    column.addWidget(newHeading("Then"));
    column.addWidget(
        newHint("Auto-Wrinkle grows wrinkles from its shapes. The tabs at the top right lead on to "
                "Export. Ctrl+K finds any command, and F1 lists the keys."));
    column.addStretch();
    column.addWidget(newGreetingSwitch());
    takeWidget()->deleteLater(); // one of its buttons may be what caused this
    setWidget(content);
    show();
}

} // namespace furrow
