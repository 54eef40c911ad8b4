# Builds in the files of three.js that a three.js export takes with it, so that it works offline.
# Debian's three.js is from 2019 and blends only eight shapes, so this one comes from npm.
set(three_version 0.187.0)
set(three_sha256 ff540832ded0cfe919764d24a3d88f3e2a05f23303f876423e4f893841e90728)
set(three_files
    LICENSE build/three.core.js build/three.module.js examples/jsm/controls/OrbitControls.js
    examples/jsm/loaders/GLTFLoader.js examples/jsm/utils/BufferGeometryUtils.js
    examples/jsm/utils/SkeletonUtils.js)
set(FURROW_THREE_ARCHIVE "${CMAKE_CURRENT_BINARY_DIR}/three-${three_version}.tgz" CACHE FILEPATH
    "What 'npm pack three@${three_version}' writes. It is fetched if it is missing.")

find_program(NPM_PROGRAM NAMES npm.cmd npm)
if(NPM_PROGRAM AND NOT EXISTS "${FURROW_THREE_ARCHIVE}")
    execute_process(COMMAND "${NPM_PROGRAM}" pack --silent --prefer-offline three@${three_version}
        WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" OUTPUT_QUIET TIMEOUT 300)
endif()
if(NOT EXISTS "${FURROW_THREE_ARCHIVE}")
    message(WARNING "npm could not fetch three.js, so three.js exports will lack it. Run "
        "'npm pack three@${three_version}' elsewhere, and set FURROW_THREE_ARCHIVE to that file.")
    return()
endif()

file(SHA256 "${FURROW_THREE_ARCHIVE}" found_sha256)
if(NOT found_sha256 STREQUAL three_sha256)
    message(FATAL_ERROR "${FURROW_THREE_ARCHIVE} is damaged, or is not three.js ${three_version}.")
endif()
set(unpacked "${CMAKE_CURRENT_BINARY_DIR}/three-${three_version}")
list(TRANSFORM three_files PREPEND "package/")
if(NOT EXISTS "${unpacked}")
    file(ARCHIVE_EXTRACT INPUT "${FURROW_THREE_ARCHIVE}" DESTINATION "${unpacked}"
        PATTERNS ${three_files})
endif()
list(TRANSFORM three_files PREPEND "${unpacked}/")
set(FURROW_THREE_LICENCE "${unpacked}/package/LICENSE" PARENT_SCOPE)
qt6_add_resources(furrow_resources three PREFIX "/three" BASE "${unpacked}/package"
    FILES ${three_files})
