find_package(assimp REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(embree 3 REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(tinyobjloader REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)
find_path(SQUISH_INCLUDE_DIR squish.h REQUIRED)
find_library(SQUISH_LIBRARY squish REQUIRED)
# Debian's CMake files for OpenCV come only with all of its modules.
find_path(OPENCV_INCLUDE_DIR opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(OPENCV_CORE_LIBRARY opencv_core REQUIRED)
find_library(OPENCV_IMGPROC_LIBRARY opencv_imgproc REQUIRED)
find_library(OPENCV_VIDEO_LIBRARY opencv_video REQUIRED)

add_library(furrow_model STATIC)
furrow_sources(furrow_model OPTIMISE FOLDER .)
target_include_directories(furrow_model SYSTEM PRIVATE "${STB_INCLUDE_DIR}" "${OPENCV_INCLUDE_DIR}"
    "${SQUISH_INCLUDE_DIR}")
target_link_libraries(furrow_model
    PUBLIC Qt6::Core Qt6::Gui
    PRIVATE assimp::assimp Eigen3::Eigen embree OpenEXR::OpenEXR TinyGLTF::TinyGLTF
            tinyobjloader::tinyobjloader "${OPENCV_CORE_LIBRARY}" "${OPENCV_IMGPROC_LIBRARY}"
            "${OPENCV_VIDEO_LIBRARY}" "${STB_LIBRARY}" "${SQUISH_LIBRARY}" furrow_resources)
