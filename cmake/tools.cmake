# The programs for developers, which only the standalone build has.
add_executable(benchmark EXCLUDE_FROM_ALL ${coop_benchmark_sources})
target_link_libraries(benchmark ${libcoop-cache})
add_executable(outside EXCLUDE_FROM_ALL test/install/outside.cc) # so that the linters know its flags
target_link_libraries(outside ${libcoop-cache})
add_executable(study EXCLUDE_FROM_ALL ${coop_study_sources})
target_link_libraries(study ${libcoop-cache})
add_executable(reference EXCLUDE_FROM_ALL utils/reference.cc)
target_link_libraries(reference ${libcoop-cache})
add_dependencies(checks benchmark study)

# Plug-ins for the tests. A user builds the first with the CMakeLists.txt beside it.
add_library(example-plugin MODULE EXCLUDE_FROM_ALL examples/plugin/second-chance.cc)
add_library(test-plugin MODULE EXCLUDE_FROM_ALL test/install/all-kinds.cc)
foreach(plugin example-plugin test-plugin)
  target_link_libraries(${plugin} ${libcoop-cache})
  add_dependencies(checks ${plugin})
endforeach()
set_property(
  SOURCE test/program/plugins-test.cc APPEND PROPERTY COMPILE_DEFINITIONS
                                                      "COOP_CACHE_PLUGINS=\"${CMAKE_LIBRARY_OUTPUT_DIRECTORY}\""
)

# The examples of earlier releases, which must compile and run unchanged.
file(GLOB examples RELATIVE ${PROJECT_SOURCE_DIR} test/compatibility/*/examples/*.cc)
foreach(example ${examples})
  string(REGEX REPLACE "test/compatibility/(.*)/examples/(.*).cc" "\\1-\\2" name ${example})
  file(STRINGS ${example} modules REGEX "^#include .ns3/(flow-monitor|lte|mobility|olsr|wifi)-module")
  list(TRANSFORM modules REPLACE ".*ns3/(.*)-module.*" "ns3::lib\\1")
  build_lib_example(NAME ${name} SOURCE_FILES ${example} LIBRARIES_TO_LINK ${libcoop-cache} ${modules})
  if(TARGET ${name})
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endforeach()

# utils/fuzz builds this with Clang, from the readers alone.
coop_select(coop_reader_sources "^model/(base|scenario)/.*\\.cc$")
if(NOT COOP_CACHE_FUZZ)
  set(coop_reader_sources)
endif()
add_executable(fuzzer EXCLUDE_FROM_ALL utils/fuzz-targets.cc ${coop_reader_sources})
target_include_directories(fuzzer PRIVATE ${PROJECT_BINARY_DIR}/include)
target_link_libraries(fuzzer ${coop_libraries} -fsanitize=fuzzer)
