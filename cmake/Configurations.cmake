# Reads rtl/configurations.txt into GLIMU_CONFIGS, GLIMU_SIGNOFF_CONFIGS and a table for the model.
set(GLIMU_CONFIG_FILE ${PROJECT_SOURCE_DIR}/rtl/configurations.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${GLIMU_CONFIG_FILE})
file(STRINGS ${GLIMU_CONFIG_FILE} lines REGEX "^[^#]")

set(number "[ \t]+([0-9]+)")
foreach(line IN LISTS lines)
  if(NOT line MATCHES "^([a-z_][a-z0-9_]*)${number}${number}${number}${number}[ \t]+(always|signoff)")
    message(FATAL_ERROR "${GLIMU_CONFIG_FILE}: expected a name, four numbers and always or signoff: ${line}")
  endif()
  string(APPEND rows "NamedConfig{\"${CMAKE_MATCH_1}\", "
    "{${CMAKE_MATCH_2}, ${CMAKE_MATCH_3}, ${CMAKE_MATCH_4}, ${CMAKE_MATCH_5}}},\n")
  if(CMAKE_MATCH_6 STREQUAL "always")
    list(APPEND GLIMU_CONFIGS ${CMAKE_MATCH_1})
  else()
    list(APPEND GLIMU_SIGNOFF_CONFIGS ${CMAKE_MATCH_1})
  endif()
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/model/configurations.inc CONTENT "${rows}")
