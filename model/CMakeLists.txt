# The public headers. A program that names no standard gets C++20, and one that does needs C++17.
add_library(glimu_contract INTERFACE)
target_include_directories(glimu_contract INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(glimu_contract INTERFACE
  $<IF:$<BOOL:$<TARGET_PROPERTY:CXX_STANDARD>>,cxx_std_17,cxx_std_20>)

# The rules of value and time, and the masters that play traffic on them. Their headers are not
# installed.
file(GLOB sources CONFIGURE_DEPENDS core/*.cpp masters/*.cpp src/*.cpp)
add_library(glimu_core_objects OBJECT ${sources})
target_include_directories(glimu_core_objects PUBLIC . PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(glimu_core_objects PUBLIC glimu_contract)
add_library(glimu_core STATIC)
target_link_libraries(glimu_core PUBLIC glimu_core_objects)

# All that touches SystemC is in the headers, so that one archive serves any version of it.
add_library(glimu_model STATIC $<TARGET_OBJECTS:glimu_core_objects>)
target_link_libraries(glimu_model INTERFACE glimu_contract glimu::systemc)
