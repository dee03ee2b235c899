find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
find_file(GLIMU_GL_REGISTRY gl.xml PATH_SUFFIXES share/khronos-api REQUIRED)

# Most of a folder's time would go on these headers. GCC needs a copy for code that is not optimised.
set(headers <algorithm> <array> <bit> <chrono> <cmath> <deque> <filesystem> <functional> <map> <memory>
  <optional> <set> <span> <string> <variant> <vector> <fmt/ranges.h>)
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
foreach(level O2 O0)
  add_library(glimu_headers_${level} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_link_libraries(glimu_headers_${level} PRIVATE fmt::fmt)
  target_precompile_headers(glimu_headers_${level} PRIVATE ${headers})
endforeach()
target_compile_options(glimu_headers_O0 PRIVATE -O0)
target_precompile_headers(glimu_headers_O0 PRIVATE <nlohmann/json.hpp>)

# `level` is O2 for code that runs in every cycle or for every pixel, O1 for code that runs for every
# call, and O0 for the rest, which so compiles in a third of the time.
function(glimu_optimise target level)
  if(NOT level STREQUAL O2)
    target_compile_options(${target} PRIVATE -${level})
  endif()
  string(REPLACE O1 O2 level ${level})
  target_precompile_headers(${target} REUSE_FROM glimu_headers_${level})
endfunction()

# Makes a folder a library. It can include "other/header.hpp" only from the folders that it uses,
# so a dependency that points the wrong way does not compile.
function(glimu_folder path level)
  cmake_path(GET path FILENAME name)
  set(view ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${path} ${view}/${name} SYMBOLIC)
  file(GLOB sources CONFIGURE_DEPENDS ${path}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(build_main|verilated_rtl)\\.cpp$")
  if(sources)
    add_library(glimu_${name} STATIC ${sources})
    glimu_optimise(glimu_${name} ${level})
    set(scope PUBLIC)
  else()
    add_library(glimu_${name} INTERFACE)
    set(scope INTERFACE)
  endif()
  target_include_directories(glimu_${name} ${scope} ${view})
  list(TRANSFORM ARGN PREPEND glimu_ REGEX "^[a-z]+$")
  target_link_libraries(glimu_${name} ${scope} ${ARGN})
endfunction()

# From the bottom of docs/architecture.md's diagram to its top.
glimu_folder(support O2 fmt::fmt)
glimu_folder(requests O1 core support)
glimu_folder(description O1 core support)
glimu_folder(checker O2 requests description)
glimu_folder(coverage O2 checker)
glimu_folder(dut/adapter O2 core)
glimu_folder(dut/vhdl O1 adapter support)
glimu_folder(dut/sources O1 vhdl OpenSSL::Crypto)
glimu_folder(dut/ports O0 description)
glimu_folder(dut/library O0 sources ports nlohmann_json::nlohmann_json)
glimu_folder(driver O2 checker)
glimu_folder(testbench O2 library driver checker -l${CMAKE_DL_LIBS})
glimu_folder(gl O2 requests)
glimu_folder(stimulus/image O2 gl PNG::PNG JPEG::JPEG TIFF::TIFF)
glimu_folder(stimulus/script O1 image)
glimu_folder(stimulus/cases O1 script description)
glimu_folder(kinds O0 cases coverage testbench)
glimu_folder(debug/waves O2 testbench ZLIB::ZLIB)
glimu_folder(debug/diagnosis O1 waves script)
glimu_folder(exec/server O1 diagnosis)
glimu_folder(regress/results O0 testbench)
glimu_folder(regress/reports O0 results)
glimu_folder(regress/runner O0 results kinds diagnosis)
glimu_folder(cli O0 runner reports server CLI11::CLI11 tomlplusplus::tomlplusplus)

target_include_directories(glimu_kinds SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/tops)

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

# Its main() is in the library.
add_executable(glimu ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(glimu PRIVATE glimu_cli)
target_compile_definitions(glimu_cli PRIVATE GLIMU_VERSION="${PROJECT_VERSION}")
set_target_properties(glimu PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(exec/preload)
include(${PROJECT_SOURCE_DIR}/cmake/Rtl.cmake)
