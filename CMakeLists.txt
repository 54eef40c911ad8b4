cmake_minimum_required(VERSION 3.24)
project(Furrow VERSION 0.1.0 LANGUAGES C CXX)

option(FURROW_TESTS "Build the tests" ON)
option(FURROW_UNITY "Compile each folder as one unit" ON)
option(FURROW_PRECOMPILE "Precompile the common headers" ON)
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

include(installer/targets.cmake)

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
