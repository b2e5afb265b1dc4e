# Stands in for the part of ns-3's build system that a contrib module uses, so that the same
# CMakeLists.txt builds against an installed ns-3.
set(COOP_STANDALONE ON)
option(COOP_CACHE_WERROR "Treat warnings as errors" $ENV{COOP_CACHE_WERROR})

set(CMAKE_CXX_STANDARD 17 CACHE STRING "The C++ standard of the installed ns-3")
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "" FORCE)
endif()
add_compile_options(-Wall -Wextra $<$<BOOL:${COOP_CACHE_WERROR}>:-Werror>)

# What an installed binary's search path calls the binary's own folder.
set(coop_origin $ORIGIN)
if(APPLE)
  set(coop_origin @loader_path)
endif()

include(cmake/find-ns3.cmake)
coop_find_ns3(core network internet point-to-point)
if(coop_ns3_missing)
  message(FATAL_ERROR "ns-3 is not installed: get libns3-dev, or set CMAKE_PREFIX_PATH")
endif()
# The modules that only tests and examples use.
coop_find_ns3(aodv applications bridge config-store csma dsdv lte mesh mobility nix-vector-routing olsr spectrum traffic-control wifi flow-monitor)
set(libcoop-cache coop-cache)

# `all` is the library and the program; this target adds the tests and the examples.
add_custom_target(checks)

function(build_lib)
  cmake_parse_arguments(ARG "" LIBNAME "SOURCE_FILES;HEADER_FILES;LIBRARIES_TO_LINK;TEST_SOURCES" ${ARGN})

  # Public headers are included from one flat folder, as in ns-3.
  set(flat ${PROJECT_BINARY_DIR}/include/ns3)
  set(includes)
  file(MAKE_DIRECTORY ${flat})
  foreach(header ${ARG_HEADER_FILES})
    get_filename_component(name ${header} NAME)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${header} ${flat}/${name} SYMBOLIC)
    string(APPEND includes "#include \"ns3/${name}\"\n")
  endforeach()
  file(CONFIGURE OUTPUT ${flat}/${ARG_LIBNAME}-module.h CONTENT "${includes}")

  add_library(${ARG_LIBNAME} SHARED ${ARG_SOURCE_FILES})
  set_target_properties(${ARG_LIBNAME} PROPERTIES OUTPUT_NAME ns3-${ARG_LIBNAME} SOVERSION ${PROJECT_VERSION_MAJOR})
  target_compile_features(${ARG_LIBNAME} PUBLIC cxx_std_${CMAKE_CXX_STANDARD})
  target_include_directories(${ARG_LIBNAME} PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  foreach(library ${ARG_LIBRARIES_TO_LINK})
    if(library MATCHES "^ns3::")
      target_link_libraries(${ARG_LIBNAME} PUBLIC ${library})
    else()
      target_link_libraries(${ARG_LIBNAME} PRIVATE ${library})
    endif()
  endforeach()

  add_executable(test-runner EXCLUDE_FROM_ALL utils/test-runner.cc ${ARG_TEST_SOURCES})
  target_link_libraries(test-runner ${ARG_LIBNAME})
  add_dependencies(checks test-runner)
  set(test${ARG_LIBNAME} test-runner PARENT_SCOPE)
  add_subdirectory(examples EXCLUDE_FROM_ALL)
endfunction()

function(build_exec)
  cmake_parse_arguments(ARG "" "EXECNAME;EXECUTABLE_DIRECTORY_PATH" "SOURCE_FILES;LIBRARIES_TO_LINK" ${ARGN})
  add_executable(${ARG_EXECNAME} ${ARG_SOURCE_FILES})
  target_link_libraries(${ARG_EXECNAME} ${ARG_LIBRARIES_TO_LINK})
  add_dependencies(checks ${ARG_EXECNAME})
endfunction()

function(build_lib_example)
  cmake_parse_arguments(ARG "" NAME "" ${ARGN})
  foreach(module ${coop_ns3_missing})
    if(ns3::lib${module} IN_LIST ARGN)
      return()
    endif()
  endforeach()
  build_exec(EXECNAME ${ARG_NAME} ${ARG_UNPARSED_ARGUMENTS})
endfunction()
