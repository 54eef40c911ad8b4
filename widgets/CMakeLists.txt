add_library(furrow_widgets STATIC)
furrow_sources(furrow_widgets FOLDER .)
target_link_libraries(furrow_widgets PUBLIC furrow_render Qt6::Widgets Qt6::Svg)
