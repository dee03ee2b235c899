# Gives GLIMU_ALWAYS_CONFIGS, GLIMU_SIGNOFF_CONFIGS, Verilator's GLIMU_ARGUMENTS_OF_<name>, a table
# for the model, and one of the tops.
find_program(GLIMU_PYTHON python3 REQUIRED)
set(reader ${PROJECT_SOURCE_DIR}/scripts/configurations.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${reader} ${PROJECT_SOURCE_DIR}/rtl/configurations.txt)

execute_process(COMMAND ${GLIMU_PYTHON} ${reader} cmake OUTPUT_VARIABLE code COMMAND_ERROR_IS_FATAL ANY)
cmake_language(EVAL CODE "${code}")
execute_process(COMMAND ${GLIMU_PYTHON} ${reader} c++ OUTPUT_VARIABLE rows COMMAND_ERROR_IS_FATAL ANY)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/model/configurations.inc CONTENT "${rows}")
execute_process(COMMAND ${GLIMU_PYTHON} ${reader} tops OUTPUT_VARIABLE rows COMMAND_ERROR_IS_FATAL ANY)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/tops/tops.inc CONTENT "${rows}")
