# How all of Furrow's targets are built.
#
# Qt's headers cost far more than our code, so they are precompiled, and sources are compiled in
# large units. Names in anonymous namespaces must therefore be unique within a unit.

include("${CMAKE_CURRENT_LIST_DIR}/units.cmake")

# A profile is a level of optimisation, with the headers that are precompiled for it.
#   hot    code whose inner loops an artist waits on
#   model  the rest of model/
#   ui     render/, widgets/ and app/, which only wire and wait
#   test   the tests, and window_test those that drive widgets
set(furrow_level_hot -O2)
set(furrow_level_model -Og)
set(furrow_level_ui -Og)
set(furrow_level_test -O0)
set(furrow_level_window_test -O0)

function(furrow_compile_settings target profile)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}")
    target_compile_definitions(${target} PRIVATE QT_NO_KEYWORDS FURROW_VERSION="${PROJECT_VERSION}")
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${FURROW_WERROR}>:/WX>)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wno-missing-field-initializers
            -fno-math-errno
            # GCC would otherwise spend a tenth of its time collecting its own garbage.
            $<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=1048576>
            $<$<CONFIG:Release>:${furrow_level_${profile}}>
            $<$<BOOL:${FURROW_SANITIZE}>:$<IF:$<STREQUAL:${profile},hot>,-O1,-O0>>
            $<$<BOOL:${FURROW_WERROR}>:-Werror>)
    endif()
endfunction()

function(furrow_profile profile)
    cmake_parse_arguments(arg "" "" "HEADERS;LIBRARIES" ${ARGN})
    set(source "${PROJECT_BINARY_DIR}/precompiled.cpp")
    file(CONFIGURE OUTPUT "${source}" CONTENT "")
    add_library(furrow_headers_${profile} OBJECT EXCLUDE_FROM_ALL "${source}")
    furrow_compile_settings(furrow_headers_${profile} ${profile})
    target_link_libraries(furrow_headers_${profile} PRIVATE ${arg_LIBRARIES})
    target_precompile_headers(furrow_headers_${profile} PRIVATE ${furrow_common_headers} ${arg_HEADERS})
endfunction()

# Gives a target the sources in and below some folders, so that a new file needs no entry.
function(furrow_sources target profile)
    cmake_parse_arguments(arg "MOC" "" "FOLDERS" ${ARGN})
    foreach(top IN LISTS arg_FOLDERS)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${top}/*.cpp" "${top}/*.h")
        list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
        target_sources(${target} PRIVATE ${sources})
        foreach(source IN LISTS sources)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(NORMAL_PATH folder)
            cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
            furrow_unit_of("${folder}" group)
            set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES
        AUTOMOC ${arg_MOC} AUTOGEN_ORIGIN_DEPENDS OFF
        UNITY_BUILD ${FURROW_UNITY} UNITY_BUILD_MODE GROUP)
    furrow_compile_settings(${target} ${profile})
    if(FURROW_PRECOMPILE)
        target_precompile_headers(${target} REUSE_FROM furrow_headers_${profile})
    endif()
endfunction()

function(furrow_library target profile)
    add_library(${target} STATIC)
    furrow_sources(${target} ${profile} ${ARGN})
    set_property(GLOBAL APPEND PROPERTY FURROW_LIBRARIES ${target})
endfunction()

# Operations, readers, export targets and tools join their lists by themselves, and nothing need
# refer to them. A program must therefore take our libraries whole.
function(furrow_link_whole program)
    get_property(libraries GLOBAL PROPERTY FURROW_LIBRARIES)
    list(JOIN libraries "," libraries)
    set_property(TARGET ${program} PROPERTY LINK_LIBRARY_OVERRIDE "WHOLE_ARCHIVE,${libraries}")
endfunction()

set(furrow_common_headers
    <algorithm> <atomic> <functional> <map> <mutex> <numeric> <set>
    <QColor> <QDir> <QFileInfo> <QImage> <QJsonArray> <QJsonObject> <QRegularExpression>
    "${PROJECT_SOURCE_DIR}/model/base/core/error.h"
    "${PROJECT_SOURCE_DIR}/model/base/core/parallel.h"
    "${PROJECT_SOURCE_DIR}/model/character/stored/character.h")
