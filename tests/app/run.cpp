#include "model/base/files/reader_process.h"
#include "tests/support/suite.h"
#include "widgets/controls/theme.h"

#include <QApplication>

int main(int argc, char** argv) {
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    QApplication application(argc, argv);
    furrow::applyTheme(application);
    furrow::setReaderProgram(FURROW_PROGRAM);
    return furrow::test::runSuites();
}
