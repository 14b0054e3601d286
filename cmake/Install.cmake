# Installs the shared library, its headers and its package configuration.
include(CMakePackageConfigHelpers)
set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/errorfloor")

# Our copy of HiGHS goes in a folder of its own, where it cannot replace the system's.
errorfloor_find_highs_at(errorfloor errorfloor)
install(FILES ${ERRORFLOOR_HIGHS_FILES} DESTINATION "${CMAKE_INSTALL_LIBDIR}/errorfloor")
install(FILES ${ERRORFLOOR_HIGHS_LICENCE} DESTINATION "${CMAKE_INSTALL_DOCDIR}/highs")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")

install(TARGETS errorfloor EXPORT errorfloor)
install(DIRECTORY cpp/include/ TYPE INCLUDE)
install(EXPORT errorfloor NAMESPACE errorfloor:: FILE errorfloor-config.cmake
  DESTINATION "${config_dir}")
write_basic_package_version_file(errorfloor-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/errorfloor-config-version.cmake" DESTINATION "${config_dir}")
