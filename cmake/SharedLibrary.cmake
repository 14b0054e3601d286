# The library that C and C++ programs link. It hides HiGHS and the C++ runtime from C callers.
add_library(errorfloor SHARED)
add_library(errorfloor::errorfloor ALIAS errorfloor)
target_link_libraries(errorfloor PRIVATE $<BUILD_INTERFACE:errorfloor_objects>)
target_include_directories(errorfloor
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>)
target_compile_features(errorfloor PUBLIC cxx_std_20)
errorfloor_compile_options(errorfloor)

# Before release 1.0 the public structs may grow with each minor version.
set(binary_version ${PROJECT_VERSION_MAJOR})
if(PROJECT_VERSION_MAJOR EQUAL 0)
  string(APPEND binary_version .${PROJECT_VERSION_MINOR})
endif()
set_target_properties(errorfloor PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${binary_version})

# Hidden visibility does not reach the standard library's templates, so the linker hides those.
if(NOT APPLE)
  set(exports ${CMAKE_CURRENT_LIST_DIR}/exports.map)
  target_link_options(errorfloor PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(errorfloor PROPERTIES LINK_DEPENDS ${exports})
endif()
