# The library that `glimu exec` loads into a program. Of the other folders it takes only headers and
# the layout of images, and links none, so that it brings no other library into that program.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(glimu-preload MODULE ${sources} ../../gl/formats.cpp ../../gl/layout.cpp)
target_include_directories(glimu-preload PRIVATE .. ../..)
target_include_directories(glimu-preload SYSTEM PRIVATE ${tables})
add_dependencies(glimu-preload glimu_gl)
target_link_libraries(glimu-preload PRIVATE glimu_contract ${CMAKE_DL_LIBS})
set_target_properties(glimu-preload PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${GLIMU_LIBRARY_DIR})
# Its dlsym needs a tail call, and a sanitizer's runtime can't be loaded into another's program.
target_compile_options(glimu-preload PRIVATE -O2 -fno-sanitize=all -ftls-model=initial-exec)
target_link_options(glimu-preload PRIVATE -fno-sanitize=all LINKER:-z,defs LINKER:-Bsymbolic-functions)
