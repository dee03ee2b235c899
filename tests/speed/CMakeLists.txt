find_package(benchmark REQUIRED)

# The bare loops get every option that has been found to help, also those that glimu can't use.
# Profile-guided builds add nothing to these.
set(fastest -O3 -march=native -fPIE)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND fastest -fno-tree-pre -fno-code-hoisting -fno-tree-fre -fno-tree-dominator-opts -fno-gcse)
endif()
foreach(pair Vbare:default Vbare4:wide Vfull:full)
  string(REPLACE : ";" pair ${pair})
  list(POP_FRONT pair name config)
  glimu_verilated(${name} --cc ${config} ${PROJECT_SOURCE_DIR}/rtl --x-assign fast --x-initial fast --noassert)
  target_compile_options(${name} PRIVATE ${fastest})
endforeach()
add_library(baselines STATIC EXCLUDE_FROM_ALL baselines.cpp)
target_compile_options(baselines PRIVATE ${GLIMU_RTL_CXX_FLAGS})
target_link_libraries(baselines PRIVATE Vbare Vbare4 Vfull Vsignals glimu_model)

add_executable(glimu_bench EXCLUDE_FROM_ALL bench.cpp)
target_link_libraries(glimu_bench PRIVATE baselines glimu_kinds benchmark::benchmark)
set_target_properties(glimu_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
