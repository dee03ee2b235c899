find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)

# Pixels, transfers and registers: the headers that need no SystemC.
add_library(glimu_contract INTERFACE)
target_include_directories(glimu_contract INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(glimu_contract INTERFACE cxx_std_20)

add_library(glimu_model STATIC
  src/config.cpp src/device.cpp src/model.cpp src/register_file.cpp src/statistics.cpp
  src/statistics_fast.cpp src/timeline.cpp)
target_include_directories(glimu_model PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(glimu_model PUBLIC glimu_contract PkgConfig::SystemC)
# Debian's SystemC is built as C++17, and refuses to link with code that claims another standard.
target_compile_definitions(glimu_model PUBLIC SC_CPLUSPLUS=201703L)
set_source_files_properties(src/timeline.cpp PROPERTIES COMPILE_OPTIONS -O3)
