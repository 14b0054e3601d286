# The objects go into the Python extension, or else into the shared library. The tests link them
# directly, since the shared library exports only the public interface.
add_library(errorfloor_objects OBJECT)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(kernels/kernels_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
  set_source_files_properties(kernels/kernels_avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512bw")
else()
  list(FILTER sources EXCLUDE REGEX "kernels_avx")
endif()
target_sources(errorfloor_objects PRIVATE ${sources})

# Reading the standard headers takes most of the compile time, so each folder is compiled as one
# unit, and a small folder joins a neighbour's. Private names must be unique within a unit. The
# kernels stay apart, since each needs its own flags.
set(unit_of_channels graph)
set(unit_of_descent search)
set(unit_of_design enumeration)
set(unit_of_kernels c_api)
set(unit_of_sampling enumeration)
set(unit_of_simulation iterative)
set_target_properties(errorfloor_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  if(NOT source MATCHES "/kernels_[^/]*$" AND source MATCHES "([^/]+)/[^/]+$")
    set(unit ${CMAKE_MATCH_1})
    if(DEFINED unit_of_${unit})
      set(unit ${unit_of_${unit}})
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endif()
endforeach()

target_link_libraries(errorfloor_objects PUBLIC highs::highs Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(errorfloor_objects PUBLIC ${PROJECT_SOURCE_DIR}/cpp/include .)
target_compile_features(errorfloor_objects PUBLIC cxx_std_20)
set_target_properties(errorfloor_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
errorfloor_compile_options(errorfloor_objects)

if(ERRORFLOOR_PYTHON)
  target_compile_definitions(errorfloor_objects PUBLIC ERRORFLOOR_NO_EXPORTS)
else()
  include(${PROJECT_SOURCE_DIR}/cmake/SharedLibrary.cmake)
endif()
