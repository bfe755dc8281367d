# Finds OCCT, and defines mssi_link_occt().

# No version is asked for: OCCT's package accepts only an exact match.
find_package(OpenCASCADE CONFIG REQUIRED)
if(OpenCASCADE_VERSION VERSION_LESS 7.6)
  message(FATAL_ERROR "mssi needs OCCT 7.6 or later; ${OpenCASCADE_DIR} has ${OpenCASCADE_VERSION}")
endif()
message(STATUS "mssi: OCCT ${OpenCASCADE_VERSION} in ${OpenCASCADE_INSTALL_PREFIX}")

set(MSSI_OCCT_MODELLING TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo)
if(TARGET TKDESTEP)
  set(MSSI_OCCT_EXCHANGE TKXSBase TKCDF TKLCAF TKXCAF TKDESTEP TKDEIGES)
else()
  set(MSSI_OCCT_EXCHANGE TKXSBase TKCDF TKLCAF TKXCAF TKSTEPBase TKSTEP TKXDESTEP TKIGES)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/MssiLinkOcct.cmake)
