# Verilator's own output as libraries, for the benchmark's baselines and for tests at the pins. They
# have the same flags as the libraries that glimu loads.
set(runtime ${GLIMU_VERILATOR_INCLUDE}/verilated.cpp ${GLIMU_VERILATOR_INCLUDE}/verilated_threads.cpp)
add_library(verilated STATIC EXCLUDE_FROM_ALL ${runtime})
target_include_directories(verilated SYSTEM PUBLIC ${GLIMU_VERILATOR_INCLUDE} ${GLIMU_VERILATOR_INCLUDE}/vltstd)
target_compile_options(verilated PRIVATE ${GLIMU_RTL_CXX_FLAGS} -w)
target_compile_definitions(verilated PUBLIC VL_TIME_CONTEXT)

# The linters need the headers.
add_custom_target(verilated-sources)

# Makes the class and the library `name` from the Verilog in `folder`. `mode` is --cc or --sc,
# and any more arguments are Verilator's.
function(glimu_verilated name mode config folder)
  list(GET GLIMU_ARGUMENTS_OF_${config} 1 top)
  set(out ${CMAKE_CURRENT_BINARY_DIR}/${name})
  # Verilator insists on SystemC's folders, but only for its makefile, which is not used.
  add_custom_command(OUTPUT ${out}.cc
    COMMAND rm -rf ${out}
    COMMAND ${CMAKE_COMMAND} -E env SYSTEMC_INCLUDE=unused SYSTEMC_LIBDIR=unused
      ${GLIMU_VERILATOR} ${mode} ${GLIMU_VERILATOR_FLAGS} ${ARGN} ${GLIMU_ARGUMENTS_OF_${config}} --prefix ${name}
      --Mdir ${out} -y ${folder} -y ${folder}/pipeline ${top}.v
    COMMAND sh -c "cat \"$0\"/*.cpp >\"$0\".cc" ${out}
    DEPENDS ${folder}/glimu_top.v ${GLIMU_RTL_SOURCES} ${PROJECT_SOURCE_DIR}/scripts/rtl-flags.env
    COMMENT "Verilating ${name}" VERBATIM)
  add_custom_target(${name}-sources DEPENDS ${out}.cc)
  add_dependencies(verilated-sources ${name}-sources)

  add_library(${name} STATIC EXCLUDE_FROM_ALL ${out}.cc)
  add_dependencies(${name} ${name}-sources)
  target_include_directories(${name} SYSTEM PUBLIC ${out})
  target_compile_options(${name} PRIVATE ${GLIMU_RTL_CXX_FLAGS} -w)
  target_link_libraries(${name} PUBLIC verilated glimu::systemc)
endfunction()

glimu_verilated(Vsignals --sc default ${PROJECT_SOURCE_DIR}/rtl)
