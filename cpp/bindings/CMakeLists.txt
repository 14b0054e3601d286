find_package(pybind11 REQUIRED CONFIG)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
# Link-time optimisation could inline a kernel's instructions into code that every processor runs.
pybind11_add_module(_core NO_EXTRAS ${sources})
target_link_libraries(_core PRIVATE errorfloor_objects)
# pybind11's headers take far longer to compile than the bindings do, so they are read only once.
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
errorfloor_compile_options(_core)
target_compile_options(_core PRIVATE -O1)  # Nothing hot is here, and it halves the build time.

errorfloor_find_highs_at(_core .)
install(TARGETS _core DESTINATION errorfloor)
install(FILES ${ERRORFLOOR_HIGHS_FILES} DESTINATION errorfloor)
install(FILES ${ERRORFLOOR_HIGHS_LICENCE} DESTINATION errorfloor RENAME LICENSE-HiGHS.txt)
