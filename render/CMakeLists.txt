if(Qt6_VERSION VERSION_GREATER_EQUAL 6.9)
    find_package(Qt6 REQUIRED COMPONENTS GuiPrivate)
endif()

find_package(Qt6 REQUIRED COMPONENTS 3DCore 3DRender)

furrow_library(furrow_render model MOC FOLDERS .)
target_link_libraries(furrow_render PUBLIC furrow_model furrow_resources Qt6::GuiPrivate
    PRIVATE Qt6::3DCore Qt6::3DRender)
