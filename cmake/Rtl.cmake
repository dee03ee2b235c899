# The RTL as libraries that glimu loads.
# Verilator is looked for anew each time, and as glimu itself does.
unset(GLIMU_VERILATOR CACHE)
if(DEFINED ENV{VERILATOR_ROOT})
  set(root "$ENV{VERILATOR_ROOT}/bin")
endif()
find_program(GLIMU_VERILATOR verilator PATHS ${root} ENV PATH NO_DEFAULT_PATH REQUIRED)
execute_process(COMMAND ${GLIMU_VERILATOR} --getenv VERILATOR_ROOT
  OUTPUT_VARIABLE root OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(GLIMU_VERILATOR_INCLUDE ${root}/include CACHE INTERNAL "")

set(flags_file ${PROJECT_SOURCE_DIR}/scripts/rtl-flags.env)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${flags_file})
foreach(name VERILATOR_FLAGS RTL_CXX_FLAGS)
  file(STRINGS ${flags_file} line REGEX "^${name}=")
  string(REGEX REPLACE "^[A-Z_]+=\"(.*)\"$" "\\1" line "${line}")
  separate_arguments(flags UNIX_COMMAND "${line}")
  set(GLIMU_${name} ${flags} CACHE INTERNAL "")
endforeach()

# The program carries the flags, and the sources that it compiles into each library.
list(JOIN GLIMU_VERILATOR_FLAGS " " verilator_flags)
list(JOIN GLIMU_RTL_CXX_FLAGS " " compiler_flags)
foreach(file sim/dut/adapter/prelude.hpp sim/dut/adapter/rtl.hpp sim/dut/adapter/file_names.hpp
    sim/dut/adapter/bits.hpp sim/dut/adapter/messages.hpp sim/dut/adapter/verilated_rtl.cpp
    model/core/pins.hpp model/include/glimu/detail/pins.hpp
    model/include/glimu/detail/port_list.hpp model/include/glimu/pixel.hpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${file})
  file(READ ${PROJECT_SOURCE_DIR}/${file} text)
  string(APPEND embedded "    Embedded{\"${file}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(CONFIGURE OUTPUT adapter/adapter.inc @ONLY CONTENT [[
constexpr std::string_view kVerilatorFlags = "@verilator_flags@";
constexpr std::string_view kCompilerFlags = "@compiler_flags@";
constexpr std::array kAdapter{
@embedded@};
]])
target_include_directories(glimu_library SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/adapter)

add_executable(glimu-build cli/build_main.cpp)
target_link_libraries(glimu-build PRIVATE glimu_kinds)
target_compile_options(glimu-build PRIVATE -O0)
set_target_properties(glimu-build PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
file(MAKE_DIRECTORY ${GLIMU_LIBRARY_DIR})

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v ${PROJECT_SOURCE_DIR}/rtl/pipeline/*.v)
set(GLIMU_RTL_SOURCES ${sources} CACHE INTERNAL "")

# Builds SOURCES into `folder` for each of CONFIGS and VARIANTS, and adds the files to `list`.
function(glimu_rtl_libraries list folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;CONFIGS;VARIANTS;DEPENDS")
  foreach(config IN LISTS arg_CONFIGS)
    foreach(variant IN LISTS arg_VARIANTS)
      set(library ${folder}/${config}-${variant}.so)
      file(RELATIVE_PATH shown ${PROJECT_BINARY_DIR} ${library})
      add_custom_command(OUTPUT ${library}
        COMMAND glimu-build ${folder} ${config} ${variant} ${arg_SOURCES}
        DEPENDS glimu-build ${GLIMU_RTL_SOURCES} ${arg_DEPENDS}
        WORKING_DIRECTORY ${PROJECT_BINARY_DIR} COMMENT "Verilating ${shown}" VERBATIM)
      list(APPEND ${list} ${library})
    endforeach()
  endforeach()
  set(${list} ${${list}} PARENT_SCOPE)
endfunction()

set(own ${GLIMU_LIBRARY_DIR} SOURCES ${GLIMU_RTL_SOURCES})
glimu_rtl_libraries(fast ${own} CONFIGS ${GLIMU_ALWAYS_CONFIGS} VARIANTS fast)
glimu_rtl_libraries(traced ${own} CONFIGS ${GLIMU_ALWAYS_CONFIGS} VARIANTS traced)
set(GLIMU_FAST_LIBRARIES ${fast} CACHE INTERNAL "")
set(GLIMU_TRACED_LIBRARIES ${traced} CACHE INTERNAL "")
add_custom_target(rtl-fast DEPENDS ${fast})
add_custom_target(rtl ALL DEPENDS ${traced})
add_dependencies(rtl rtl-fast)

# The standard headers that Verilator's include take a third of a small design's compile time. A
# compiler that can't use the precompiled ones reads the plain ones.
set(standard ${GLIMU_LIBRARY_DIR}/standard.hpp)
set(headers algorithm array atomic cmath deque functional map memory mutex set span string thread
  unordered_map unordered_set vector)
list(TRANSFORM headers REPLACE .+ "#include <\\0>\n" OUTPUT_VARIABLE lines)
string(JOIN "" lines ${lines})
file(CONFIGURE OUTPUT ${standard} CONTENT "${lines}")
add_custom_command(OUTPUT ${standard}.gch
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 ${GLIMU_RTL_CXX_FLAGS} -x c++-header ${standard} -o ${standard}.part
  COMMAND mv ${standard}.part ${standard}.gch
  DEPENDS ${standard} ${flags_file} COMMENT "Precompiling headers for the RTL" VERBATIM)

# What other builds share: those headers, and Verilator's runtime from the first two.
add_custom_target(rtl-runtime DEPENDS ${standard}.gch
  ${GLIMU_LIBRARY_DIR}/default-fast.so ${GLIMU_LIBRARY_DIR}/default-traced.so)
add_dependencies(rtl rtl-runtime)
add_dependencies(rtl-fast rtl-runtime)

# The least that runs. glimu builds any other library when it is first needed.
add_custom_target(first-run DEPENDS ${GLIMU_LIBRARY_DIR}/default-fast.so)
add_dependencies(first-run glimu glimu-preload)

glimu_rtl_libraries(others ${own} CONFIGS ${GLIMU_SIGNOFF_CONFIGS} VARIANTS fast traced)
glimu_rtl_libraries(others ${own} CONFIGS ${GLIMU_ALWAYS_CONFIGS} VARIANTS coverage)
add_custom_target(all-rtl DEPENDS ${others})
add_dependencies(all-rtl rtl)
