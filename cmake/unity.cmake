# Compiles the sources of a folder as one unit. Most of a file's time goes to the headers and
# templates that it shares with its neighbours, so a first build then takes less than half as long.
# Names that are local to a file must differ within a unit; a build in an ns-3 tree does not care.
option(COOP_CACHE_UNITY "Compile the sources of each folder as one unit" ON)

function(coop_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    # The headers of the solvers and of Boost.Graph declare names that others use too.
    if(source MATCHES "(-backend|mps-test|shortest-paths).cc$")
      continue()
    endif()
    string(REGEX MATCH "^(model/placement/[^/]+|model/[^/]+|helper/[^/]+|helper|utils/coopcache|bindings|test/[^/]+)/" folder ${source})
    if(folder)
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  set_target_properties(
    ${target}
    PROPERTIES UNITY_BUILD ${COOP_CACHE_UNITY}
               UNITY_BUILD_MODE GROUP
               UNITY_BUILD_UNIQUE_ID COOP_FILE_ID
               UNITY_BUILD_CODE_BEFORE_INCLUDE "#include \"cmake/unity-names.h\""
  )
endfunction()
