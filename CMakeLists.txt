cmake_minimum_required(VERSION 3.22)
project(Furrow VERSION 0.1.0 LANGUAGES C CXX)

option(FURROW_TESTS "Build the tests" ON)
option(FURROW_UNITY "Compile each folder as one unit" ON)
option(FURROW_SANITIZE "Build with Clang's sanitizers, and the fuzzer" OFF)
option(FURROW_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(FURROW_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -fsanitize=fuzzer-no-link -gline-tables-only
        "-fsanitize-coverage-allowlist=${PROJECT_SOURCE_DIR}/tests/fuzz/covered.txt")
    add_link_options(${sanitizers})
    add_compile_definitions(FURROW_SANITIZED _GLIBCXX_ASSERTIONS)
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui ShaderTools Svg Widgets)

# Settings common to all our targets. Sources are found by folder, so a new file needs no entry.
# OPTIMISE is for code whose inner loops an artist waits on; the rest is built for size, which
# compiles faster.
#
# Qt's headers cost far more than our code, both to compile and to lint, so each folder is one
# unit. Names in anonymous namespaces must therefore be unique within a folder.
function(furrow_sources target)
    cmake_parse_arguments(arg "OPTIMISE" "FOLDER" "" ${ARGN})
    if(arg_FOLDER)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${arg_FOLDER}/*.cpp" "${arg_FOLDER}/*.h")
        list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
        target_sources(${target} PRIVATE ${sources})
    endif()
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(NORMAL_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY "${PROJECT_SOURCE_DIR}")
        # Clang's analyser follows includes only from a file with "UnifiedSource" in its name.
        string(MAKE_C_IDENTIFIER "UnifiedSource_${folder}" group)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES
        AUTOMOC ON UNITY_BUILD ${FURROW_UNITY} UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}")
    target_compile_definitions(${target} PRIVATE QT_NO_KEYWORDS FURROW_VERSION="${PROJECT_VERSION}")
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 $<$<BOOL:${FURROW_WERROR}>:/WX>)
    else()
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wno-missing-field-initializers
            -fno-math-errno
            $<$<CONFIG:Release>:$<IF:$<BOOL:${arg_OPTIMISE}>,-O2,-Os>>
            $<$<BOOL:${FURROW_SANITIZE}>:$<IF:$<BOOL:${arg_OPTIMISE}>,-O1,-O0>>
            $<$<BOOL:${FURROW_WERROR}>:-Werror>)
    endif()
endfunction()

add_subdirectory(model)
add_subdirectory(resources)
add_subdirectory(render)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(installer)

if(FURROW_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
