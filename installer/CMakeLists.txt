# What `cmake --install` and CPack ship.
include(GNUInstallDirs)

install(TARGETS furrow RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
string(TOLOWER "${CMAKE_INSTALL_DOCDIR}" manual)
install(FILES ../README.md ../LICENSE DESTINATION "${manual}")
install(FILES NOTICES.md DESTINATION "${manual}/installer")
install(FILES ${FURROW_THREE_LICENCE} DESTINATION "${manual}/installer" RENAME LICENSE.three)
install(DIRECTORY ../docs DESTINATION "${manual}")

set(CPACK_PACKAGE_NAME furrow)
set(CPACK_PACKAGE_VENDOR "The Furrow developers")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}" CACHE STRING "The maintainer that a package names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Studio for real-time digital faces")
set(CPACK_PACKAGE_DESCRIPTION "Turns scans into blendshapes, grows and paints dynamic wrinkles, tunes skin
and eyes on the live character, and exports game assets.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

if(WIN32)
    include(windows.cmake)
else()
    include(debian.cmake)
endif()
include(CPack)
