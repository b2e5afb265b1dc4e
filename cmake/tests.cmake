# What the test suites need besides the module: the program, a reader of MPS files, and the modules
# that users combine it with. Those are optional, and their cases are left out without them.
if(coop_test_sources MATCHES "test/program/")
  add_dependencies(${testcoop-cache} coopcache)
endif()
set_property(
  SOURCE test/program/program.cc APPEND PROPERTY COMPILE_DEFINITIONS
                                                 "COOP_CACHE_PROGRAM=\"$<TARGET_FILE:coopcache>\""
)
set_property(
  SOURCE test/harness.cc APPEND PROPERTY COMPILE_DEFINITIONS
                                         "COOP_CACHE_SAMPLES=\"${CMAKE_CURRENT_SOURCE_DIR}/test/samples\""
)
set_property(TARGET ${testcoop-cache} APPEND PROPERTY LINK_LIBRARIES ${coop_libraries})
foreach(module aodv applications bridge config-store csma dsdv lte mesh mobility nix-vector-routing olsr spectrum traffic-control wifi)
  # In an ns-3 tree, contrib/ comes before the targets of the other modules exist.
  if(TARGET "${lib${module}}" OR module IN_LIST ns3-all-enabled-modules)
    string(MAKE_C_IDENTIFIER "COOP_CACHE_HAS_${module}" flag)
    string(TOUPPER ${flag} flag)
    set_property(TARGET ${testcoop-cache} APPEND PROPERTY COMPILE_DEFINITIONS ${flag})
    set_property(TARGET ${testcoop-cache} APPEND PROPERTY LINK_LIBRARIES ${lib${module}})
  endif()
endforeach()
