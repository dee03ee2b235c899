# Verilator's runtime, and the RTL as libraries that glimu loads.
find_program(GLIMU_VERILATOR verilator REQUIRED)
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

set(runtime verilated.cpp verilated_threads.cpp verilated_vcd_c.cpp verilated_cov.cpp)
list(TRANSFORM runtime PREPEND ${GLIMU_VERILATOR_INCLUDE}/)
add_library(verilated STATIC ${runtime})
target_include_directories(verilated SYSTEM PUBLIC ${GLIMU_VERILATOR_INCLUDE} ${GLIMU_VERILATOR_INCLUDE}/vltstd)
target_compile_options(verilated PRIVATE ${GLIMU_RTL_CXX_FLAGS} -w -fno-sanitize=all)
set_target_properties(verilated PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# GTKWave's FST library, which comes with Verilator.
set(fst fstapi.c fastlz.c lz4.c)
list(TRANSFORM fst PREPEND ${GLIMU_VERILATOR_INCLUDE}/gtkwave/)
add_library(glimu_fst STATIC ${fst})
target_include_directories(glimu_fst SYSTEM PUBLIC ${GLIMU_VERILATOR_INCLUDE}/gtkwave)
target_compile_definitions(glimu_fst PRIVATE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(glimu_fst PRIVATE -O2 -w -fno-sanitize=all)
target_link_libraries(glimu_fst PRIVATE ZLIB::ZLIB)

file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v)
set(GLIMU_RTL_SOURCES ${sources} CACHE INTERNAL "")

# Builds `rtl_dir` into `folder` for each of CONFIGS and VARIANTS, and adds the files to `list`.
function(glimu_rtl_libraries list rtl_dir folder)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "CONFIGS;VARIANTS;DEPENDS")
  set(script ${PROJECT_SOURCE_DIR}/scripts/build-rtl.sh)
  foreach(config IN LISTS arg_CONFIGS)
    foreach(variant IN LISTS arg_VARIANTS)
      set(library ${folder}/${config}-${variant}.so)
      file(RELATIVE_PATH shown ${PROJECT_BINARY_DIR} ${library})
      add_custom_command(OUTPUT ${library}
        COMMAND ${script} ${rtl_dir} ${config} ${variant} $<TARGET_FILE:verilated> ${library}
        DEPENDS verilated ${script} ${GLIMU_RTL_SOURCES} ${GLIMU_CONFIG_FILE} ${arg_DEPENDS}
          ${PROJECT_SOURCE_DIR}/scripts/rtl-flags.env ${PROJECT_SOURCE_DIR}/sim/rtl/rtl.hpp
          ${PROJECT_SOURCE_DIR}/sim/rtl/verilated_rtl.cpp
        COMMENT "Verilating ${shown}" VERBATIM)
      list(APPEND ${list} ${library})
    endforeach()
  endforeach()
  set(${list} ${${list}} PARENT_SCOPE)
endfunction()

set(rtl ${PROJECT_SOURCE_DIR}/rtl)
glimu_rtl_libraries(usual ${rtl} ${GLIMU_LIBRARY_DIR} CONFIGS ${GLIMU_CONFIGS} VARIANTS fast traced)
add_custom_target(rtl ALL DEPENDS ${usual})
set(GLIMU_RTL_LIBRARIES ${usual} CACHE INTERNAL "")

glimu_rtl_libraries(others ${rtl} ${GLIMU_LIBRARY_DIR} CONFIGS ${GLIMU_SIGNOFF_CONFIGS} VARIANTS fast traced)
glimu_rtl_libraries(others ${rtl} ${GLIMU_LIBRARY_DIR} CONFIGS ${GLIMU_CONFIGS} tiny VARIANTS coverage)
add_custom_target(all-rtl DEPENDS ${others})
add_dependencies(all-rtl rtl)
