# The options of our own targets. None of them reaches a project that uses the library.
function(errorfloor_compile_options target)
  # Without fused multiply-add, every vector width and processor gives the same numbers.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -ffp-contract=off)
  # A parent project that chose no build type should still get a fast library.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2>)
  if(ERRORFLOOR_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(ERRORFLOOR_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Lets the installed target find HiGHS in a folder relative to itself.
function(errorfloor_find_highs_at target folder)
  if(APPLE)
    set(origin "@loader_path")
  else()
    set(origin "$ORIGIN")
  endif()
  set_target_properties(${target} PROPERTIES
    INSTALL_RPATH "${origin}/${folder}" INSTALL_RPATH_USE_LINK_PATH ${ERRORFLOOR_SYSTEM_HIGHS})
endfunction()
