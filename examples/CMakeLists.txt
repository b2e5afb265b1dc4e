build_lib_example(
  NAME coop-cache-own-network
  SOURCE_FILES coop-cache-own-network.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-rocketfuel
  SOURCE_FILES coop-cache-rocketfuel.cc
  LIBRARIES_TO_LINK ${libcoop-cache}
)

build_lib_example(
  NAME coop-cache-flash-crowd
  SOURCE_FILES coop-cache-flash-crowd.cc
  LIBRARIES_TO_LINK ${libcoop-cache}
)

build_lib_example(
  NAME coop-cache-size-sweep
  SOURCE_FILES coop-cache-size-sweep.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-tracing
  SOURCE_FILES coop-cache-tracing.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libflow-monitor} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-extending
  SOURCE_FILES coop-cache-extending.cc
  LIBRARIES_TO_LINK ${libcoop-cache}
)

build_lib_example(
  NAME coop-cache-trace-results
  SOURCE_FILES coop-cache-trace-results.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-wifi
  SOURCE_FILES coop-cache-wifi.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libmobility} ${libpoint-to-point} ${libwifi}
)

build_lib_example(
  NAME coop-cache-lte
  SOURCE_FILES coop-cache-lte.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${liblte} ${libmobility} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-manet
  SOURCE_FILES coop-cache-manet.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libmobility} ${libolsr} ${libwifi}
)

build_lib_example(
  NAME coop-cache-video
  SOURCE_FILES coop-cache-video.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libpoint-to-point}
)

build_lib_example(
  NAME coop-cache-vehicles
  SOURCE_FILES coop-cache-vehicles.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libbridge} ${libcsma} ${libinternet} ${libmobility} ${libpoint-to-point} ${libwifi}
)

build_lib_example(
  NAME coop-cache-satellites
  SOURCE_FILES coop-cache-satellites.cc
  LIBRARIES_TO_LINK ${libcoop-cache} ${libinternet} ${libpoint-to-point}
)
