furrow_library(furrow_app ui MOC FOLDERS .)
target_link_libraries(furrow_app PUBLIC furrow_widgets)

add_executable(furrow main.cpp)
furrow_compile_settings(furrow ui)
furrow_link_whole(furrow)
target_link_libraries(furrow PRIVATE furrow_app)
set_target_properties(furrow PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
