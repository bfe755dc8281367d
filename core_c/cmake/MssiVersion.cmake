# Sets MSSI_VERSION from the public header, the one place that states it.
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/../include/mssi/base.h MSSI_VERSION
  REGEX "^#define MSSI_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM MSSI_VERSION REPLACE ".* " "")
list(JOIN MSSI_VERSION "." MSSI_VERSION)
