find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(meshoptimizer REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_package(TinyGLTF REQUIRED)

furrow_profile(test HEADERS <QTemporaryDir> <QTest> LIBRARIES Qt6::Gui Qt6::Test)
furrow_profile(window_test HEADERS <QTemporaryDir> <QTest> LIBRARIES Qt6::Widgets Qt6::Test)

add_library(furrow_test_support STATIC)
furrow_sources(furrow_test_support test FOLDERS support)
target_link_libraries(furrow_test_support PUBLIC furrow_model Qt6::Test
    PRIVATE Eigen3::Eigen meshoptimizer::meshoptimizer)
target_compile_definitions(furrow_test_support PUBLIC FURROW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Without the sanitizers the fuzzer is only compiled, so that it cannot rot.
if(FURROW_SANITIZE)
    add_executable(fuzzer)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
    furrow_link_whole(fuzzer)
    set(timeout 9000)
else()
    add_library(fuzzer OBJECT)
    set(timeout 900)
endif()
furrow_sources(fuzzer test FOLDERS fuzz)
target_link_libraries(fuzzer PRIVATE furrow_test_support)

# One program for each layer, and "readers" for what other programs make of the exports. There is
# one CTest test for each suite: "mesh_test.cpp" holds MeshTest.
# A suite that needs the real data shows as skipped without it.
function(furrow_tests layer profile)
    set(target ${layer}_tests)
    add_executable(${target})
    furrow_sources(${target} ${profile} MOC FOLDERS ${layer})
    target_link_libraries(${target} PRIVATE furrow_test_support ${ARGN})
    furrow_link_whole(${target})
    file(GLOB_RECURSE suites CONFIGURE_DEPENDS "${layer}/*_test.cpp")
    foreach(suite IN LISTS suites)
        cmake_path(GET suite STEM name)
        add_test(NAME ${layer}/${name} COMMAND ${target} ${name})
        set_tests_properties(${layer}/${name} PROPERTIES TIMEOUT ${timeout} SKIP_RETURN_CODE 77
            ENVIRONMENT QTEST_FUNCTION_TIMEOUT=${timeout}000)
    endforeach()
endfunction()

furrow_tests(model test Eigen3::Eigen OpenEXR::OpenEXR TinyGLTF::TinyGLTF)
furrow_tests(readers test)
target_compile_definitions(readers_tests PRIVATE FURROW_NODE_MODULES="${PROJECT_BINARY_DIR}/node_modules")
furrow_tests(render test furrow_render)
furrow_tests(app window_test furrow_app)
target_compile_definitions(app_tests PRIVATE FURROW_PROGRAM="$<TARGET_FILE:furrow>")
add_dependencies(app_tests furrow)
