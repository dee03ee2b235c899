find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)
set(OpenGL_GL_PREFERENCE LEGACY)  # libGL.so, as the programs of the imaging subset's day link it
find_package(OpenGL REQUIRED COMPONENTS OpenGL EGL)
find_library(OSMESA OSMesa REQUIRED)
find_package(X11 REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
include(GoogleTest)

# Bugs are injected into copies of the RTL.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/bugs/*.patch)
foreach(patch IN LISTS examples ITEMS rtl/faults/hang.patch rtl/faults/unstable-output.patch)
  cmake_path(ABSOLUTE_PATH patch)
  # Those of the pipeline take long to build, and so are left to the sign-off, but for one.
  file(STRINGS ${patch} config REGEX "^Config: ")
  if(config AND NOT patch MATCHES "window")
    continue()
  endif()
  cmake_path(GET patch STEM name)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/bugs/${name})
  add_custom_command(OUTPUT ${folder}/glimu_top.v
    COMMAND ${PROJECT_SOURCE_DIR}/scripts/apply-patch.sh ${patch} ${folder}
    DEPENDS ${patch} ${GLIMU_RTL_SOURCES} COMMENT "Injecting ${name}" VERBATIM)
  set(variants fast)
  set(configs default)
  if(config)
    set(configs hd)
  endif()
  if(patch IN_LIST examples)
    list(APPEND variants traced)
  endif()
  glimu_rtl_libraries(bugs ${folder} SOURCES ${folder} CONFIGS ${configs} VARIANTS ${variants}
    DEPENDS rtl-runtime ${folder}/glimu_top.v)
endforeach()

# Right designs with other timing.
file(GLOB common CONFIGURE_DEPENDS rtl/designs/common/*.v)
foreach(name other-constants other-rules)
  set(files ${common} ${CMAKE_CURRENT_SOURCE_DIR}/rtl/designs/${name}/glimu_top.v)
  glimu_rtl_libraries(designs ${CMAKE_CURRENT_BINARY_DIR}/designs/${name} SOURCES ${files}
    CONFIGS default VARIANTS fast DEPENDS rtl-runtime ${files})
endforeach()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
list(FILTER support EXCLUDE REGEX _test.cpp$)
add_library(glimu_testing STATIC EXCLUDE_FROM_ALL ${support})
target_include_directories(glimu_testing PUBLIC support)
target_link_libraries(glimu_testing PUBLIC glimu_runner glimu_reports GTest::gmock)
list(JOIN GLIMU_SANITIZERS " " sanitizers)
target_compile_definitions(glimu_testing PUBLIC GLIMU_SANITIZERS="${sanitizers}"
  GLIMU_SOURCE_DIR="${PROJECT_SOURCE_DIR}" GLIMU_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(glimu_testing PUBLIC -O0)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
file(GLOB socket_sources CONFIGURE_DEPENDS model/socket*_test.cpp)
file(GLOB platform_sources CONFIGURE_DEPENDS model/platform/*_test.cpp)
list(REMOVE_ITEM sources ${socket_sources} ${platform_sources})
add_executable(glimu_tests EXCLUDE_FROM_ALL ${sources})
target_link_libraries(glimu_tests PRIVATE glimu_testing GTest::gtest_main rapidcheck ZLIB::ZLIB TIFF::TIFF)
set(systemc_includes "$<FILTER:$<TARGET_PROPERTY:glimu::systemc,INTERFACE_INCLUDE_DIRECTORIES>,EXCLUDE,^/usr/include/?$>")
target_compile_definitions(glimu_tests PRIVATE
  "GLIMU_COMPILE=\"${CMAKE_CXX_COMPILER} -I. $<$<BOOL:${systemc_includes}>:-I$<JOIN:${systemc_includes}, -I>>\"")
set_target_properties(glimu_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 25)
gtest_discover_tests(glimu_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
  PROPERTIES TIMEOUT 600 ENVIRONMENT RC_PARAMS=seed=1)

# These run in a SystemC thread, and so need a program of their own.
add_executable(socket_tests EXCLUDE_FROM_ALL ${socket_sources})
target_link_libraries(socket_tests PRIVATE glimu_model glimu_testing)
add_test(NAME Model.Sockets COMMAND socket_tests)

# Each of these builds a platform, and so needs a process of its own.
glimu_verilated(Vwide --sc wide ${PROJECT_SOURCE_DIR}/rtl)
glimu_verilated(Vpipeline --sc hd ${PROJECT_SOURCE_DIR}/rtl)
glimu_verilated(Vbuggy --sc default ${CMAKE_CURRENT_BINARY_DIR}/bugs/missing-forwarding)
add_executable(platform_tests EXCLUDE_FROM_ALL model/platform/main.cpp ${platform_sources})
target_link_libraries(platform_tests PRIVATE Vsignals Vwide Vpipeline Vbuggy glimu_model glimu_testing)
gtest_discover_tests(platform_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 120)

# Beside glimu, they find the RTL libraries as glimu does.
set_target_properties(glimu_tests socket_tests platform_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# GL programs stand for other people's, so they are never instrumented.
file(GLOB programs CONFIGURE_DEPENDS exec/programs/*.cpp)
add_library(gl_cases OBJECT EXCLUDE_FROM_ALL ${programs})
add_executable(gl_programs EXCLUDE_FROM_ALL $<TARGET_OBJECTS:gl_cases>)
add_executable(osmesa_programs EXCLUDE_FROM_ALL $<TARGET_OBJECTS:gl_cases>)
add_executable(equalize EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/equalize/equalize.c)
add_executable(viewer EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/viewer/viewer.c)
target_link_libraries(osmesa_programs PRIVATE ${OSMESA})  # first, so that the GL is OSMesa's
foreach(program gl_cases gl_programs osmesa_programs equalize viewer)
  target_link_libraries(${program} PRIVATE OpenGL::GL X11::X11 m ${CMAKE_DL_LIBS})
  target_compile_options(${program} PRIVATE -Wall -Wextra -O0 -fno-sanitize=all)
  target_link_options(${program} PRIVATE -fno-sanitize=all)
endforeach()
foreach(program gl_programs osmesa_programs)
  target_link_libraries(${program} PRIVATE OpenGL::EGL ${OSMESA} GTest::gmock GTest::gtest_main)
endforeach()

add_test(NAME Rtl.RefusesIllegalParameters COMMAND ${GLIMU_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/rtl/parameters_test.py)
add_test(NAME SignOff.ItsChecksCanFail COMMAND ${GLIMU_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/scripts/signoff_checks_test.py)
add_test(NAME Regression COMMAND glimu regress ${CMAKE_CURRENT_SOURCE_DIR}/conformance ${CMAKE_CURRENT_SOURCE_DIR}/imaging --seeds 120 --out regression)

add_library(cxx17_headers OBJECT EXCLUDE_FROM_ALL model/platform/cxx17.cpp)
target_link_libraries(cxx17_headers PRIVATE glimu_model)
target_compile_options(cxx17_headers PRIVATE -O0)
set_target_properties(cxx17_headers PROPERTIES CXX_STANDARD 17)

# A program that was written against 1.0.0, with the values that it gave then.
add_executable(platform_of_1_0_0 EXCLUDE_FROM_ALL stored/1.0.0/platform.cpp)
target_link_libraries(platform_of_1_0_0 PRIVATE glimu_model)
target_compile_options(platform_of_1_0_0 PRIVATE -O0 -Wno-deprecated-declarations)
add_test(NAME Stored.Platform COMMAND platform_of_1_0_0)
set_tests_properties(Stored.Platform PROPERTIES
  PASS_REGULAR_EXPRESSION "gain 8: 9600 19200 19200 28800 .*the display got 307200 pixels")

add_custom_target(test-programs DEPENDS ${bugs} ${designs})
# glimu builds its own traced libraries when a test first needs one.
add_dependencies(test-programs glimu glimu-preload rtl-fast glimu_model glimu_tests socket_tests platform_tests cxx17_headers platform_of_1_0_0 gl_programs osmesa_programs equalize viewer)

# These are built elsewhere. Here they only get compile commands, for clang-tidy.
file(GLOB cases CONFIGURE_DEPENDS exec/cases/*.c)
add_library(cases_check OBJECT EXCLUDE_FROM_ALL ${cases})
add_library(fuzz_check OBJECT EXCLUDE_FROM_ALL stimulus/fuzz/script_fuzzer.cpp stimulus/fuzz/image_fuzzer.cpp)
set_target_properties(cases_check fuzz_check PROPERTIES UNITY_BUILD OFF)
target_link_libraries(fuzz_check PRIVATE glimu_kinds)
add_executable(platform_example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/platform/platform.cpp)
target_link_libraries(platform_example PRIVATE glimu_model)
set_target_properties(platform_example PROPERTIES CXX_STANDARD 17)
