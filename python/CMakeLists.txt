# The system's own Python has the packages that scripts/packages installs; another may be first on the PATH.
if(NOT Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python QUIET COMPONENTS Interpreter Development.Module)
find_path(PYBIND11_INCLUDE_DIR pybind11/pybind11.h)
if(NOT Python_FOUND OR NOT PYBIND11_INCLUDE_DIR)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS native/*.cc)
Python_add_library(taquin_python MODULE WITH_SOABI ${sources})
target_include_directories(taquin_python SYSTEM PRIVATE ${PYBIND11_INCLUDE_DIR})
target_link_libraries(taquin_python PRIVATE taquin_harness)
target_link_options(taquin_python PRIVATE -Wl,--exclude-libs,ALL)
target_compile_options(taquin_python PRIVATE ${quick_to_compile})
set_target_properties(taquin_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/taquin)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} taquin/*.py taquin/*.pyi taquin/py.typed)
foreach(file IN LISTS files)
  configure_file(${file} ${file} COPYONLY)
endforeach()

if(TAQUIN_TESTS)
  set(python_for_tests ${Python_EXECUTABLE} PARENT_SCOPE)
endif()
