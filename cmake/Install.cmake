# `make install` and `make package`. Every path is relative, so an installation can be moved.
include(CMakePackageConfigHelpers)
set(templates ${PROJECT_SOURCE_DIR}/cmake/package)
set(generated ${PROJECT_BINARY_DIR}/package)

install(TARGETS glimu RUNTIME DESTINATION bin)
install(TARGETS glimu-preload LIBRARY DESTINATION lib/glimu)
install(PROGRAMS ${GLIMU_FAST_LIBRARIES} DESTINATION lib/glimu)
# `make install` has built these, but `make test` has not.
install(PROGRAMS ${GLIMU_TRACED_LIBRARIES} DESTINATION lib/glimu OPTIONAL)
install(PROGRAMS scripts/farm.sh DESTINATION share/glimu)

# The build tree has the conformance scripts where an installation has them.
install(DIRECTORY tests/conformance tests/imaging DESTINATION share/glimu)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/glimu)
foreach(scripts conformance imaging)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/tests/${scripts} ${PROJECT_BINARY_DIR}/share/glimu/${scripts} SYMBOLIC)
endforeach()

# The model, as glimu::model.
set_target_properties(glimu_model PROPERTIES EXPORT_NAME model)
set_target_properties(glimu_contract PROPERTIES EXPORT_NAME contract)
install(TARGETS glimu_model glimu_contract EXPORT glimu ARCHIVE DESTINATION lib)
install(DIRECTORY model/include/glimu DESTINATION include)
install(EXPORT glimu NAMESPACE glimu:: FILE glimuTargets.cmake DESTINATION lib/cmake/glimu)
write_basic_package_version_file(${generated}/glimuConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${templates}/glimuConfig.cmake ${generated}/glimuConfigVersion.cmake ${templates}/glimuSystemC.cmake
  DESTINATION lib/cmake/glimu)

# The RTL, with a file list for each top and a FuseSoC core.
function(glimu_files_of module result)
  set(files ${module}.v)
  if(NOT EXISTS ${PROJECT_SOURCE_DIR}/rtl/${files})
    set(files pipeline/${module}.v)
  endif()
  file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/${files} instances REGEX "^ +glimu_[a-z_]+ ")
  string(REGEX MATCHALL " glimu_[a-z_]+" instances "${instances}")
  foreach(inner IN LISTS instances)
    string(STRIP ${inner} inner)
    glimu_files_of(${inner} more)
    list(APPEND files ${more})
  endforeach()
  list(REMOVE_DUPLICATES files)
  list(SORT files)
  set(${result} ${files} PARENT_SCOPE)
endfunction()

foreach(top glimu_top glimu_pipeline)
  glimu_files_of(${top} files)
  list(JOIN files ", " ${top}_files)
  list(JOIN files "\n" lines)
  string(REPLACE _top "" name ${top})
  file(CONFIGURE OUTPUT ${generated}/${name}.f CONTENT "${lines}\n")
endforeach()
configure_file(${templates}/glimu.core.in ${generated}/glimu.core @ONLY)
install(FILES ${generated}/glimu.f ${generated}/glimu_pipeline.f ${generated}/glimu.core DESTINATION share/glimu/rtl)
install(DIRECTORY rtl DESTINATION share/glimu FILES_MATCHING PATTERN *.v PATTERN *registers.toml
  PATTERN formal EXCLUDE PATTERN synth EXCLUDE)

install(FILES docs/glimu.1 DESTINATION share/man/man1)
install(FILES scripts/glimu.bash DESTINATION share/bash-completion/completions RENAME glimu)
install(FILES README.md DESTINATION share/doc/glimu)
install(DIRECTORY docs examples DESTINATION share/doc/glimu)
