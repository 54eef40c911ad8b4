#include "widgets/controls/file_slot.h"

#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QToolButton>

namespace furrow {

FileSlot::FileSlot(const QString& name, const QString& help,
                   const std::function<void(const QString&)>& load,
                   const std::function<void()>& clear)
    : m_help(help),
      m_choose(newButton("Load " + name, help,
                         [this, name, load] {
                             if (const QString path = choosePicture(window(), "Load " + name);
                                 !path.isEmpty()) {
                                 load(path);
                             }
                         })),
      m_clear(newIconButton("clear", "Remove " + name, "Takes the picture away.", clear)) {
    m_choose->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_choose->setStyleSheet("text-align: left; padding: 3px 5px");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_choose, 1);
    layout->addWidget(m_clear);
}

void FileSlot::showName() {
    m_choose->setText(
        asMenuText(fontMetrics().elidedText(m_name, Qt::ElideMiddle, m_choose->width() - 12)));
}

void FileSlot::setTexture(const Texture& texture) {
    const bool isEmpty = texture.source.isEmpty();
    m_name = isEmpty ? "Load…" : texture.fileName();
    showName();
    m_choose->setIcon(texture.isMissing() ? themeIcon("warning") : QIcon());
    const QString state = texture.isMissing() ? "Missing; click to relink: " : "From ";
    m_choose->setToolTip(plainTip(isEmpty ? m_help : m_help + '\n' + state + texture.source));
    m_clear->setEnabled(!isEmpty);
}

} // namespace furrow
