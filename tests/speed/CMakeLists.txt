find_package(benchmark REQUIRED)

glimu_verilated(Vbare --cc default ${PROJECT_SOURCE_DIR}/rtl)
glimu_verilated(Vfull --cc full ${PROJECT_SOURCE_DIR}/rtl)
add_library(baselines STATIC EXCLUDE_FROM_ALL baselines.cpp)
target_compile_options(baselines PRIVATE ${GLIMU_RTL_CXX_FLAGS})
target_link_libraries(baselines PRIVATE Vbare Vfull Vsignals glimu_model)

add_executable(glimu_bench EXCLUDE_FROM_ALL bench.cpp)
target_link_libraries(glimu_bench PRIVATE baselines glimu_cosim glimu_gl benchmark::benchmark)
set_target_properties(glimu_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
