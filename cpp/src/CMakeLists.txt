# The extension takes the core in. Everyone else gets a shared library, which hides HiGHS and the
# C++ runtime from C callers.
if(ERRORFLOOR_PYTHON)
  add_library(errorfloor STATIC)
  set_target_properties(errorfloor PROPERTIES CXX_VISIBILITY_PRESET hidden)
else()
  add_library(errorfloor SHARED)
  set_target_properties(errorfloor PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endif()
add_library(errorfloor::errorfloor ALIAS errorfloor)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(simd/kernels_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
  set_source_files_properties(simd/kernels_avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f")
else()
  list(FILTER sources EXCLUDE REGEX "kernels_avx")
endif()
target_sources(errorfloor PRIVATE ${sources})

# Reading the standard headers takes most of the compile time, so each folder is compiled as one
# unit. Private names must therefore be unique within a folder. The kernels need their own flags.
set_target_properties(errorfloor PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  if(NOT source MATCHES "/kernels_[^/]*$" AND source MATCHES "([^/]+)/[^/]+$")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
  endif()
endforeach()

target_link_libraries(errorfloor PRIVATE highs::highs Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(errorfloor
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>
  PRIVATE .)
target_compile_features(errorfloor PUBLIC cxx_std_20)
set_target_properties(errorfloor PROPERTIES POSITION_INDEPENDENT_CODE ON)
errorfloor_compile_options(errorfloor)
