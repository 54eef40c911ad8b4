#include "widgets/help/manual_window.h"

#include "widgets/controls/basic_controls.h"
#include "widgets/studio/studio.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDir>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>

namespace furrow {
namespace {

class ManualPages : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override {
        QVariant found = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource) {
            return found;
        }
        const QImage picture = QImage::fromData(found.toByteArray());
        const int room = window()->width() - 4 * fontMetrics().height();
        return picture.width() > room ? picture.scaledToWidth(room, Qt::SmoothTransformation)
                                      : picture;
    }

protected:
    void doSetSource(const QUrl& name, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(name, type);
        nameHeadings();
        scrollToAnchor(name.fragment());
    }

private:
    /// Links lead to "page.md#a-heading", but Qt's Markdown gives headings no anchors.
    void nameHeadings() {
        static const QRegularExpression punctuation(R"([^\w -])");
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            if (block.blockFormat().headingLevel() > 0) {
                QTextCharFormat anchor;
                anchor.setAnchor(true);
                anchor.setAnchorNames(
                    {block.text().toLower().remove(punctuation).replace(' ', '-')});
                QTextCursor heading(block);
                heading.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
                heading.mergeCharFormat(anchor);
            }
        }
    }
};

QString firstPage() {
    const QDir program(QCoreApplication::applicationDirPath());
    for (const char* place : {"../share/doc/furrow/", "../", "../../"}) {
        if (program.exists(place + QString("docs/walkthrough.md"))) {
            return program.absoluteFilePath(place + QString("README.md"));
        }
    }
    return {};
}

} // namespace

void showManual(QWidget& parent) {
    auto* window = new QDialog(&parent);
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle("Furrow's Manual");
    window->resize(QSize(56, 40) * parent.fontMetrics().height());
    auto* pages = new ManualPages;
    pages->setAccessibleName("Manual");
    QPushButton* back =
        newButton("Back", "Returns to the page before.", [pages] { pages->backward(); });
    back->setEnabled(false);
    QObject::connect(pages, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    QVBoxLayout& column = *newColumn(window);
    column.addWidget(back, 0, Qt::AlignLeft);
    column.addWidget(pages);
    if (const QString path = firstPage(); path.isEmpty()) {
        pages->setPlainText("The manual was not installed with this program.");
    } else {
        QUrl contents = QUrl::fromLocalFile(QDir::cleanPath(path));
        contents.setFragment("manual");
        pages->setSource(contents);
    }
    window->show();
}

} // namespace furrow
