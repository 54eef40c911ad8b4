add_library(furrow_widgets STATIC)
furrow_sources(furrow_widgets FOLDERS .
    PRECOMPILE <QAction> <QBoxLayout> <QComboBox> <QDir> <QLabel> <QMatrix4x4> <QPushButton>
               <QUndoStack> <functional> <map> <span>)
target_link_libraries(furrow_widgets PUBLIC furrow_render Qt6::Widgets Qt6::Svg)
