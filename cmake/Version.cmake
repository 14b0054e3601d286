# The version macros are in an ordinary header, so that it also serves builds without CMake.
set(version_header "${PROJECT_SOURCE_DIR}/cpp/include/errorfloor/version.h")
file(STRINGS "${version_header}" version_macros REGEX "^#define ERRORFLOOR_VERSION")
foreach(macro "MAJOR ${PROJECT_VERSION_MAJOR}" "MINOR ${PROJECT_VERSION_MINOR}"
    "PATCH ${PROJECT_VERSION_PATCH}" "STRING \"${PROJECT_VERSION}\"")
  if(NOT "#define ERRORFLOOR_VERSION_${macro}" IN_LIST version_macros)
    message(FATAL_ERROR "${version_header} must define ERRORFLOOR_VERSION_${macro}")
  endif()
endforeach()
