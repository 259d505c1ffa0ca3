# The program, the library with its CMake package, the docs, and a .deb of them all.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/gauntlet)

install(TARGETS gauntlet_cli)
install(EXPORT gauntlet NAMESPACE gauntlet:: FILE gauntletTargets.cmake DESTINATION ${package_folder})
configure_file(cmake/gauntletConfig.cmake.in gauntletConfig.cmake @ONLY)
write_basic_package_version_file(gauntletConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/gauntletConfig.cmake
              ${PROJECT_BINARY_DIR}/gauntletConfigVersion.cmake
              cmake/FindClp.cmake cmake/FindGMP.cmake cmake/FindZ3.cmake cmake/PlainLibrary.cmake
        DESTINATION ${package_folder})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Gauntlet developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Strategy files need the first two; linking the library needs the rest.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "python3 (>= 3.9), g++, libgmp-dev, libfmt-dev, zlib1g-dev, libtbb-dev, libz3-dev, coinor-libclp-dev, libhowardhinnant-date-dev")
include(CPack)
