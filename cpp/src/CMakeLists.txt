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

target_link_libraries(errorfloor PRIVATE highs::highs Threads::Threads)
target_include_directories(errorfloor
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include> $<INSTALL_INTERFACE:include>
  PRIVATE .)
target_compile_features(errorfloor PUBLIC cxx_std_20)
set_target_properties(errorfloor PROPERTIES POSITION_INDEPENDENT_CODE ON)
errorfloor_compile_options(errorfloor)
