# Makes a target ns3::libMODULE for each of these modules of an installed ns-3, unless it exists.
# Sets coop_ns3_missing to those that are not found.
#
# The CMake package in Debian's libns3-dev names files that it does not ship, so ns-3 is found by its
# headers and libraries. Another installation's libraries may be named like ns3.42-core-default.
function(coop_find_ns3)
  find_path(COOP_NS3_INCLUDE ns3/core-module.h)
  set(missing)
  foreach(module ${ARGN})
    set(prefix ${COOP_NS3_INCLUDE}/../lib*/libns3*-${module})
    set(suffix ${CMAKE_SHARED_LIBRARY_SUFFIX})
    file(GLOB versioned ${prefix}${suffix} ${prefix}-default${suffix} ${prefix}-optimized${suffix})
    list(TRANSFORM versioned REPLACE ".*/" "")
    find_library(COOP_NS3_${module} NAMES ${versioned} ns3-${module})
    if(NOT COOP_NS3_INCLUDE OR NOT COOP_NS3_${module})
      list(APPEND missing ${module})
    elseif(NOT TARGET ns3::lib${module})
      add_library(ns3::lib${module} SHARED IMPORTED)
      set_target_properties(
        ns3::lib${module} PROPERTIES IMPORTED_LOCATION ${COOP_NS3_${module}}
                                     INTERFACE_INCLUDE_DIRECTORIES ${COOP_NS3_INCLUDE}
      )
    endif()
    set(lib${module} ns3::lib${module} PARENT_SCOPE)
  endforeach()
  set(coop_ns3_missing ${missing} PARENT_SCOPE)
endfunction()
