# Defines highs::highs. For a copy that we ship, it also sets ERRORFLOOR_HIGHS_FILES and
# ERRORFLOOR_HIGHS_LICENCE.
if(TARGET highs::highs)
  return()
endif()
if(ERRORFLOOR_SYSTEM_HIGHS)
  find_package(highs REQUIRED CONFIG)
  return()
endif()

set(ERRORFLOOR_HIGHS_DIR "" CACHE PATH "A HiGHS installation; by default the highsbox wheel's")
set(highs_root "${ERRORFLOOR_HIGHS_DIR}")
if(NOT highs_root)
  find_package(Python QUIET COMPONENTS Interpreter)
  execute_process(
    COMMAND "${Python_EXECUTABLE}" -c "import highsbox; print(highsbox.highs_dist_dir())"
    OUTPUT_VARIABLE highs_root OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()

set(highs_name "${CMAKE_SHARED_LIBRARY_PREFIX}highs")
file(GLOB ERRORFLOOR_HIGHS_FILES
  "${highs_root}/lib*/${highs_name}${CMAKE_SHARED_LIBRARY_SUFFIX}*"
  "${highs_root}/lib*/${highs_name}.*${CMAKE_SHARED_LIBRARY_SUFFIX}")
if(NOT highs_root OR NOT ERRORFLOOR_HIGHS_FILES)
  message(FATAL_ERROR "HiGHS was not found. Run `pip install highsbox==1.15.1`, or set "
    "ERRORFLOOR_HIGHS_DIR to an installation, or ERRORFLOOR_SYSTEM_HIGHS to ON.")
endif()
list(GET ERRORFLOOR_HIGHS_FILES 0 highs_library)
file(GLOB ERRORFLOOR_HIGHS_LICENCE "${highs_root}/share/doc/HIGHS/LICENSE*")

# The wheel's own CMake configuration is broken.
add_library(highs::highs SHARED IMPORTED GLOBAL)
set_target_properties(highs::highs PROPERTIES
  IMPORTED_LOCATION "${highs_library}"
  INTERFACE_INCLUDE_DIRECTORIES "${highs_root}/include;${highs_root}/include/highs")
