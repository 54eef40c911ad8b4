cmake_minimum_required(VERSION 3.22)
project(Furrow VERSION 0.1.0 LANGUAGES C CXX)

option(FURROW_TESTS "Build the tests" ON)
option(FURROW_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Qt6 6.4 REQUIRED COMPONENTS Concurrent Core Gui ShaderTools Svg Widgets)

# Settings common to all our targets. Sources are found by folder, so a new file needs no entry.
# OPTIMISE is for code whose inner loops an artist waits on; the rest is built for size, which
# compiles faster.
function(furrow_sources target)
    cmake_parse_arguments(arg "OPTIMISE" "" "FOLDERS;PRECOMPILE" ${ARGN})
    foreach(folder IN LISTS arg_FOLDERS)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp" "${folder}/*.h")
        list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
        target_sources(${target} PRIVATE ${sources})
    endforeach()
    set_target_properties(${target} PROPERTIES AUTOMOC ON)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}")
    target_compile_definitions(${target} PRIVATE QT_NO_KEYWORDS FURROW_VERSION="${PROJECT_VERSION}")
    if(arg_PRECOMPILE)
        target_precompile_headers(${target} PRIVATE ${arg_PRECOMPILE})
    endif()
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${FURROW_WERROR}>:/WX>)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wno-missing-field-initializers
            -fno-math-errno
            $<$<CONFIG:Release>:$<IF:$<BOOL:${arg_OPTIMISE}>,-O2,-Os>>
            $<$<BOOL:${FURROW_WERROR}>:-Werror>)
    endif()
endfunction()

add_subdirectory(model)
add_subdirectory(resources)
add_subdirectory(render)
add_subdirectory(widgets)
add_subdirectory(app)

if(FURROW_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
