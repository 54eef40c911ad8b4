find_package(assimp REQUIRED)
find_package(draco REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(embree 3 REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(TinyGLTF REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(ZLIB REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)
find_path(SQUISH_INCLUDE_DIR squish.h REQUIRED)
find_library(SQUISH_LIBRARY squish REQUIRED)
# Debian's CMake files for OpenCV come only with all of its modules.
find_path(OPENCV_INCLUDE_DIR opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(OPENCV_CORE_LIBRARY opencv_core REQUIRED)
find_library(OPENCV_IMGPROC_LIBRARY opencv_imgproc REQUIRED)
find_library(OPENCV_VIDEO_LIBRARY opencv_video REQUIRED)

# Draco's library exports an older tinygltf of its own. This links the real one before it.
target_link_libraries(TinyGLTF::TinyGLTF INTERFACE "$<LINK_ONLY:draco::draco>")

add_library(furrow_opencv INTERFACE)
target_include_directories(furrow_opencv SYSTEM INTERFACE "${OPENCV_INCLUDE_DIR}")
target_link_libraries(furrow_opencv INTERFACE
    "${OPENCV_CORE_LIBRARY}" "${OPENCV_IMGPROC_LIBRARY}" "${OPENCV_VIDEO_LIBRARY}")

furrow_profile(hot HEADERS <Eigen/Cholesky> <Eigen/Geometry> <opencv2/imgproc.hpp>
    LIBRARIES Qt6::Gui Eigen3::Eigen furrow_opencv)
furrow_profile(model HEADERS "${PROJECT_SOURCE_DIR}/model/character/scripting/typed_operation.h"
    LIBRARIES Qt6::Gui)

# Each group is a target, furrow_GROUP, that uses only the groups before it. The folders in PLAIN have
# no inner loops, and compile in half the time without full optimisation. .ci/structure.py reads
# the order from here.
set(before Qt6::Gui)
macro(furrow_group group)
    cmake_parse_arguments(arg "MOC" "" "PLAIN;LIBRARIES" ${ARGN})
    file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${group}/*)
    list(TRANSFORM arg_PLAIN PREPEND ${group}/)
    list(REMOVE_ITEM folders ${arg_PLAIN})
    furrow_library(furrow_${group} hot FOLDERS ${folders})
    target_link_libraries(furrow_${group} PUBLIC ${before}
        PRIVATE Eigen3::Eigen furrow_opencv ${arg_LIBRARIES})
    if(arg_PLAIN)
        furrow_library(furrow_${group}_plain model FOLDERS ${arg_PLAIN})
        set_target_properties(furrow_${group}_plain PROPERTIES AUTOMOC ${arg_MOC})
        target_link_libraries(furrow_${group}_plain PRIVATE ${before} ${arg_LIBRARIES})
        target_link_libraries(furrow_${group} INTERFACE furrow_${group}_plain)
    endif()
    set(before furrow_${group})
endmacro()

furrow_group(base LIBRARIES embree OpenEXR::OpenEXR ZLIB::ZLIB "${STB_LIBRARY}")
furrow_group(character MOC PLAIN document edits json operations scripting)
furrow_group(import PLAIN operations
    LIBRARIES TinyGLTF::TinyGLTF assimp::assimp draco::draco meshoptimizer::meshoptimizer)
furrow_group(anatomy)
furrow_group(authoring PLAIN operations)
furrow_group(rigging PLAIN operations)
furrow_group(capture PLAIN operations)
furrow_group(project PLAIN operations storage)
furrow_group(export PLAIN operations plan targets
    LIBRARIES TinyGLTF::TinyGLTF "${SQUISH_LIBRARY}" furrow_resources)
target_include_directories(furrow_base SYSTEM PRIVATE "${STB_INCLUDE_DIR}")
target_include_directories(furrow_export SYSTEM PRIVATE "${SQUISH_INCLUDE_DIR}")

add_library(furrow_model INTERFACE)
target_link_libraries(furrow_model INTERFACE furrow_export)
