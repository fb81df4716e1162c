include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set_target_properties(taquin_engine PROPERTIES EXPORT_NAME core)
set_target_properties(taquin_formats PROPERTIES EXPORT_NAME engine)
set_target_properties(taquin_generator PROPERTIES EXPORT_NAME generator)
set_target_properties(taquin_solver PROPERTIES EXPORT_NAME solver)
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/taquin)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/taquin)
install(TARGETS taquin_engine taquin_formats taquin_generator taquin_solver EXPORT taquinTargets INCLUDES DESTINATION ${headers})
install(DIRECTORY engine formats fsmgen solver ${PROJECT_BINARY_DIR}/generated/engine
        DESTINATION ${headers} FILES_MATCHING PATTERN *.h PATTERN batch EXCLUDE)
install(EXPORT taquinTargets NAMESPACE taquin:: DESTINATION ${config})
write_basic_package_version_file(taquinConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/taquinConfig.cmake ${PROJECT_BINARY_DIR}/taquinConfigVersion.cmake DESTINATION ${config})

if(NOT TAQUIN_PROGRAMS)
  return()
endif()

install(TARGETS taquin fsmgen)
if(TARGET taquin-mpi)
  install(TARGETS taquin-mpi)
endif()
configure_file(benchmarks/plot.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/taquin-plot COPYONLY)
install(PROGRAMS benchmarks/plot.py TYPE BIN RENAME taquin-plot)
foreach(program taquin fsmgen)
  set(made ${PROJECT_BINARY_DIR}/generated/${program})
  add_custom_command(OUTPUT ${made}.1 ${made} DEPENDS ${program}
                     COMMAND ${program} --man-page > ${made}.1
                     COMMAND ${program} --bash-completion > ${made})
  add_custom_target(${program}_manual ALL DEPENDS ${made}.1)
  install(FILES ${made}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${made} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
install(FILES docs/taquin-plot.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
# The programs carry the sets and partitions inside them; these copies are to read and adapt.
install(DIRECTORY benchmarks/instances databases DESTINATION ${CMAKE_INSTALL_DATADIR}/taquin)
install(DIRECTORY docs examples results TYPE DOC)
install(FILES README.md CHANGELOG.md LICENSE CITATION.cff TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Taquin developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# scripts/package gives the dependencies, since CPack would count those of taquin-mpi too.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-matplotlib, openmpi-bin, libabsl-dev, libhwy-dev")
include(CPack)
