# The options of our own targets. None of them reaches a project that uses the library.
function(errorfloor_compile_options target)
  # Without fused multiply-add, every vector width and processor gives the same numbers.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -ffp-contract=off)
  if(ERRORFLOOR_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(ERRORFLOOR_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()
