find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
find_program(GLIMU_PYTHON python3 REQUIRED)
find_file(GLIMU_GL_REGISTRY gl.xml PATH_SUFFIXES share/khronos-api REQUIRED)

# Makes a folder a library. It can include "other/header.hpp" only from the folders that it uses,
# so a dependency that points the wrong way does not compile.
function(glimu_folder path)
  cmake_path(GET path FILENAME name)
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${path} ${view}/${name} SYMBOLIC)
  file(GLOB sources CONFIGURE_DEPENDS ${path}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|verilated_rtl)\\.cpp$")
  if(sources)
    add_library(glimu_${name} STATIC ${sources})
    set(scope PUBLIC)
  else()
    add_library(glimu_${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(glimu_${name} ${scope} ${view})
  target_link_libraries(glimu_${name} ${scope} ${ARGN})
endfunction()

glimu_folder(support fmt::fmt)
glimu_folder(requests glimu_core glimu_support)
glimu_folder(gl glimu_requests)
glimu_folder(stimulus/image glimu_gl PNG::PNG JPEG::JPEG TIFF::TIFF)
glimu_folder(stimulus/script glimu_image)

set(tables ${CMAKE_CURRENT_BINARY_DIR}/gl_tables)
add_custom_command(
  OUTPUT ${tables}/gl_enums.inc ${tables}/gl_enum_names.inc ${tables}/gl_command_names.inc
  COMMAND ${GLIMU_PYTHON} ${PROJECT_SOURCE_DIR}/scripts/generate_gl_tables.py ${GLIMU_GL_REGISTRY} ${tables}
  DEPENDS ${PROJECT_SOURCE_DIR}/scripts/generate_gl_tables.py ${GLIMU_GL_REGISTRY}
  COMMENT "Reading Khronos's registry" VERBATIM)
target_sources(glimu_gl PRIVATE ${tables}/gl_enums.inc)
target_include_directories(glimu_gl SYSTEM PUBLIC ${tables})
# Their pixel loops are vectorised only at this level.
set_source_files_properties(gl/surface.cpp gl/unpacker.cpp PROPERTIES COMPILE_OPTIONS -O3)

glimu_folder(dut/adapter glimu_core)
glimu_folder(dut/sources glimu_adapter glimu_support nlohmann_json::nlohmann_json OpenSSL::Crypto)
glimu_folder(dut/library glimu_sources)
include(${PROJECT_SOURCE_DIR}/cmake/Rtl.cmake)

glimu_folder(checker glimu_requests)
glimu_folder(driver glimu_requests)
glimu_folder(testbench glimu_library glimu_driver glimu_checker ${CMAKE_DL_LIBS})
glimu_folder(coverage glimu_testbench)
glimu_folder(stimulus/cases glimu_script)
glimu_folder(debug/waves glimu_testbench ZLIB::ZLIB)
glimu_folder(debug/diagnosis glimu_waves glimu_script)
glimu_folder(exec/server glimu_diagnosis)
add_subdirectory(exec/preload)
glimu_folder(regress/results glimu_coverage)
glimu_folder(regress/reports glimu_results)
glimu_folder(regress/runner glimu_results glimu_cases glimu_diagnosis)
glimu_folder(cli glimu_runner glimu_reports glimu_server CLI11::CLI11)

add_executable(glimu cli/main.cpp)
target_link_libraries(glimu PRIVATE glimu_cli)
target_compile_definitions(glimu_cli PUBLIC GLIMU_VERSION="${PROJECT_VERSION}")
set_target_properties(glimu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# None of this is on a hot path, and it compiles in half the time.
set_source_files_properties(cli/main.cpp cli/option_groups.cpp cli/run.cpp cli/image.cpp cli/effects.cpp cli/measure.cpp cli/session.cpp
  cli/summary.cpp cli/exec.cpp dut/sources/design.cpp dut/library/ports.cpp regress/reports/json_report.cpp
  PROPERTIES COMPILE_OPTIONS -O0)
