find_package(assimp REQUIRED)
find_package(embree 3 REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(tinyobjloader REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)

add_library(furrow_model STATIC)
furrow_sources(furrow_model OPTIMISE FOLDER .)
target_include_directories(furrow_model SYSTEM PRIVATE "${STB_INCLUDE_DIR}")
target_link_libraries(furrow_model
    PUBLIC Qt6::Core Qt6::Gui
    PRIVATE Qt6::Concurrent assimp::assimp embree OpenEXR::OpenEXR TinyGLTF::TinyGLTF
            tinyobjloader::tinyobjloader "${STB_LIBRARY}")
