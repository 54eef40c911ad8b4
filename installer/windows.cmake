# This has not been run.
find_program(WINDEPLOYQT_PROGRAM NAMES windeployqt6 windeployqt HINTS "${Qt6_DIR}/../../../bin" REQUIRED)

# The other libraries are looked for beside the program, where vcpkg puts them, and on the PATH.
install(CODE "
    set(folder \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}\")
    execute_process(COMMAND \"${WINDEPLOYQT_PROGRAM}\" --no-translations \"\${folder}/furrow.exe\"
        COMMAND_ERROR_IS_FATAL ANY)
    file(GET_RUNTIME_DEPENDENCIES EXECUTABLES \"$<TARGET_FILE:furrow>\"
        RESOLVED_DEPENDENCIES_VAR libraries DIRECTORIES \$ENV{PATH}
        PRE_EXCLUDE_REGEXES ^api-ms- ^ext-ms- ^[Qq]t6 POST_EXCLUDE_REGEXES [Ss]ystem32)
    file(INSTALL \${libraries} DESTINATION \"\${folder}\")")
include(InstallRequiredSystemLibraries)

set(CPACK_GENERATOR NSIS)
set(CPACK_PACKAGE_INSTALL_DIRECTORY Furrow)
set(CPACK_PACKAGE_EXECUTABLES furrow Furrow)
set(CPACK_NSIS_DISPLAY_NAME Furrow)
set(CPACK_NSIS_ENABLE_UNINSTALL_BEFORE_INSTALL ON)
set(CPACK_NSIS_MODIFY_PATH ON)
set(CPACK_NSIS_EXTRA_INSTALL_COMMANDS [[
    WriteRegStr SHCTX "Software\Classes\.furrow" "" "Furrow.Project"
    WriteRegStr SHCTX "Software\Classes\Furrow.Project" "" "Furrow project"
    WriteRegStr SHCTX "Software\Classes\Furrow.Project\shell\open\command" "" '"$INSTDIR\bin\furrow.exe" "%1"']])
set(CPACK_NSIS_EXTRA_UNINSTALL_COMMANDS [[
    DeleteRegKey SHCTX "Software\Classes\.furrow"
    DeleteRegKey SHCTX "Software\Classes\Furrow.Project"]])
