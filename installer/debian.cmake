set(share "${CMAKE_INSTALL_DATAROOTDIR}")
install(FILES furrow.desktop DESTINATION "${share}/applications")
install(FILES furrow.xml DESTINATION "${share}/mime/packages")
install(FILES ../resources/icons/furrow.svg DESTINATION "${share}/icons/hicolor/scalable/apps")
install(FILES ../LICENSE DESTINATION "${manual}" RENAME copyright)
set(man_page "${CMAKE_CURRENT_BINARY_DIR}/furrow.1.gz")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS furrow.1)
file(ARCHIVE_CREATE OUTPUT "${man_page}" PATHS "${CMAKE_CURRENT_SOURCE_DIR}/furrow.1" FORMAT raw
    COMPRESSION GZip)
install(FILES "${man_page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")

set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded or run later, which the libraries do not tell.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
    libqt6svg6 qt6-image-formats-plugins libgl1-mesa-dri libglx-mesa0
    fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, xauth, xvfb")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "mesa-vulkan-drivers, slurm-client")
