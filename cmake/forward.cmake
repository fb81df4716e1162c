# Writes a forwarding header for each line of moved_headers.txt.
set(list ${CMAKE_CURRENT_LIST_DIR}/moved_headers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})
file(STRINGS ${list} moves REGEX "^[a-z]")
foreach(move IN LISTS moves)
  separate_arguments(move)
  list(POP_FRONT move old new)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/forwarding/${old} CONTENT "#include \"${new}\"\n")
endforeach()
