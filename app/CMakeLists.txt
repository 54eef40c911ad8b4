add_library(furrow_app STATIC)
furrow_sources(furrow_app FOLDER .)
target_link_libraries(furrow_app PUBLIC furrow_widgets)

add_executable(furrow main.cpp)
furrow_sources(furrow)
target_link_libraries(furrow PRIVATE furrow_app)
set_target_properties(furrow PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
