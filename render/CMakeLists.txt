if(Qt6_VERSION VERSION_GREATER_EQUAL 6.9)
    find_package(Qt6 REQUIRED COMPONENTS GuiPrivate)
endif()

add_library(furrow_render STATIC)
furrow_sources(furrow_render FOLDER .)
target_link_libraries(furrow_render PUBLIC furrow_model furrow_resources Qt6::GuiPrivate)
