furrow_profile(ui LIBRARIES Qt6::Widgets HEADERS
    <QAction> <QApplication> <QCheckBox> <QComboBox> <QLabel> <QLineEdit> <QMenu> <QMouseEvent>
    <QPainter> <QPushButton> <QScrollArea> <QToolBar> <QToolButton> <QVBoxLayout> <QWindow>
    "${PROJECT_SOURCE_DIR}/widgets/studio/studio.h")

furrow_library(furrow_widgets ui MOC FOLDERS .)
target_link_libraries(furrow_widgets PUBLIC furrow_render Qt6::Widgets Qt6::Svg)
