add_library(furrow_resources STATIC resources.cpp)
target_link_libraries(furrow_resources PUBLIC Qt6::Core)
target_include_directories(furrow_resources PUBLIC "${PROJECT_SOURCE_DIR}")

# Compiles Vulkan-style GLSL for every back end. Qt does not follow #include, so each shader is
# made to depend on all the included files.
function(furrow_shaders target name)
    cmake_parse_arguments(arg "" "SUFFIX" "FILES;DEFINES" ${ARGN})
    list(TRANSFORM arg_FILES APPEND "${arg_SUFFIX}.qsb" OUTPUT_VARIABLE outputs)
    qt6_add_shaders(${target} ${name} PREFIX "/" GLSL "330" HLSL 50 MSL 12 QUIET
        DEFINES ${arg_DEFINES} FILES ${arg_FILES} OUTPUTS ${outputs})
    file(GLOB includes CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/resources/shaders/*.glsl")
    foreach(output IN LISTS outputs)
        add_custom_command(OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/.qsb/${output}" APPEND
            DEPENDS ${includes})
    endforeach()
endfunction()

file(GLOB shaders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
    shaders/*.vert shaders/*.frag)
furrow_shaders(furrow_resources shaders FILES ${shaders})
furrow_shaders(furrow_resources draft_shaders SUFFIX ".draft" DEFINES DRAFT
    FILES shaders/eye.frag shaders/light.frag shaders/scatter_across.frag shaders/scatter_down.frag
          shaders/see_through.frag shaders/surface.frag)

furrow_shaders(furrow_resources full_shaders SUFFIX ".m" DEFINES FULL_MATERIAL
    FILES shaders/see_through.frag shaders/surface.vert)
furrow_shaders(furrow_resources draft_full_shaders SUFFIX ".m.draft" DEFINES DRAFT FULL_MATERIAL
    FILES shaders/see_through.frag)

# render/passes/surface_pass.cpp chooses among these.
foreach(variant 1 2 4 8 2t 8t 0p 1p 2p 4p 8p 2tp 8tp 0m 2m 8m 2tm 8tm 8tpm)
    string(REPLACE "t" ";TINTS" defines "LAYERS=${variant}")
    string(REPLACE "p" ";PLAYS" defines "${defines}")
    string(REPLACE "m" ";FULL_MATERIAL" defines "${defines}")
    furrow_shaders(furrow_resources layers_${variant} SUFFIX ".${variant}" DEFINES ${defines}
        FILES shaders/surface.frag)
    furrow_shaders(furrow_resources draft_layers_${variant} SUFFIX ".${variant}.draft"
        DEFINES DRAFT ${defines} FILES shaders/surface.frag)
endforeach()

file(GLOB theme CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" icons/*.svg theme.qss
    scan_shaders/*)
qt6_add_resources(furrow_resources theme PREFIX "/" FILES ${theme})

file(GLOB_RECURSE runtimes CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" runtimes/*)
qt6_add_resources(furrow_resources runtimes PREFIX "/" FILES ${runtimes})
include(three.cmake)
