# Sorts the files in sources.txt by the folder that they are in.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sources.txt)

function(coop_select variable pattern)
  file(STRINGS ${CMAKE_CURRENT_SOURCE_DIR}/sources.txt files REGEX "${pattern}")
  set(${variable} ${files} PARENT_SCOPE)
endfunction()

coop_select(coop_sources "^(model|helper)/.*\\.cc$")
coop_select(coop_public_headers "^(model|helper)/.*\\.h$")
set(COOP_CACHE_TESTS ".*" CACHE STRING "The files under test/ to build, as a regular expression")
coop_select(coop_test_sources "^test/(harness.cc|${COOP_CACHE_TESTS})")
coop_select(coop_program_sources "^utils/coopcache/")
coop_select(coop_benchmark_sources "^utils/benchmarks/")
coop_select(coop_study_sources "^utils/(studies/|.*/(references|problems).cc)")
