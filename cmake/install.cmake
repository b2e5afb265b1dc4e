# Installs and packages the standalone build. What is installed can be moved to another prefix.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/coop-cache)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(coopcache PROPERTIES INSTALL_RPATH ${coop_origin}/${bin_to_lib})
set_target_properties(coopcache coop-cache PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS coopcache)
install(TARGETS coop-cache EXPORT coop-cache-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${coop_public_headers} ${PROJECT_BINARY_DIR}/include/ns3/coop-cache-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3
)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY doc examples TYPE DOC)

install(EXPORT coop-cache-targets NAMESPACE coop-cache:: DESTINATION ${package_dir})
write_basic_package_version_file(coop-cache-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/coop-cache-config.cmake cmake/find-ns3.cmake
              ${PROJECT_BINARY_DIR}/coop-cache-config-version.cmake DESTINATION ${package_dir}
)

file(RELATIVE_PATH coop_lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/coop-cache.pc.in coop-cache.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/coop-cache.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The coop-cache project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libns3-dev, gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-numpy, python3-pandas")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
