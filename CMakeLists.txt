# Builds the module inside an ns-3 tree (as contrib/coop-cache), or alone against an installed ns-3.
if(NOT COMMAND build_lib)
  cmake_minimum_required(VERSION 3.20)
  project(coop-cache VERSION 0.3.0 DESCRIPTION "Cooperative caching for ns-3" LANGUAGES C CXX)
  include(cmake/standalone.cmake)
endif()

include(cmake/sources.cmake)
include(cmake/dependencies.cmake)
if(coop_missing)
  if(COOP_STANDALONE)
    message(FATAL_ERROR "coop-cache needs these Debian packages, or their like:${coop_missing}")
  endif()
  message(STATUS "Skipping coop-cache, which needs these Debian packages, or their like:${coop_missing}")
  return()
endif()

# ns-3 compiles a module in a target of its own, which only the folder's settings reach. It exports
# include directories, which the private headers must stay out of.
add_compile_options(-iquote${CMAKE_CURRENT_SOURCE_DIR})
if(NOT APPLE)
  add_compile_options(-fno-semantic-interposition) # lets a shared library inline its own functions
endif()
add_compile_definitions(BOOST_NO_CXX98_FUNCTION_BASE=) # Boost 1.74 would use a class that libc++ 16 lacks
include_directories(SYSTEM ${coop_include_dirs})

# In an ns-3 tree, the project and its version are ns-3's.
file(STRINGS ${CMAKE_CURRENT_LIST_FILE} coop_version REGEX "^  project")
string(REGEX MATCH "[0-9.]+" coop_version "${coop_version}")
add_compile_definitions(COOP_CACHE_VERSION="${coop_version}")

if(ENABLE_MPI)
  list(APPEND coop_libraries ${libmpi} ${MPI_CXX_LIBRARIES})
endif()

# ns-3 never rewrites the stub of a header, so one that has moved since the last build must go.
foreach(header ${coop_public_headers})
  get_filename_component(name ${header} NAME)
  if(NOT COOP_STANDALONE AND EXISTS ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${name})
    file(STRINGS ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${name} stub REGEX "/${header}")
    if(NOT stub)
      file(REMOVE ${CMAKE_HEADER_OUTPUT_DIRECTORY}/${name})
    endif()
  endif()
endforeach()

build_lib(
  LIBNAME coop-cache
  SOURCE_FILES ${coop_sources}
  HEADER_FILES ${coop_public_headers}
  LIBRARIES_TO_LINK ${libcore} ${libnetwork} ${libinternet} ${libpoint-to-point} ${coop_libraries}
  TEST_SOURCES ${coop_test_sources}
)

build_exec(
  EXECNAME coopcache
  SOURCE_FILES ${coop_program_sources}
  LIBRARIES_TO_LINK ${libcoop-cache}
  EXECUTABLE_DIRECTORY_PATH ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/contrib/coop-cache/utils
)

if(COOP_STANDALONE)
  include(cmake/unity.cmake)
  coop_compile_by_folder(${libcoop-cache})
  coop_compile_by_folder(coopcache)
  coop_compile_by_folder(${testcoop-cache})
  include(cmake/tools.cmake)
  include(cmake/python.cmake)
  if(NOT SKBUILD)
    include(cmake/install.cmake)
  endif()
endif()

if(TARGET "${testcoop-cache}")
  include(cmake/tests.cmake)
endif()
