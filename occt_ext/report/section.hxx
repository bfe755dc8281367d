// A section, with its wires and the numbers of its faces. Faces count from 1, as in FILE:N.
#ifndef MSSI_REPORT_SECTION_HXX
#define MSSI_REPORT_SECTION_HXX

#include "report/json.hxx"

#include <mssi/occt.h>

namespace mssi {

// Tables of the wires and of all else that is found, each after a blank line.
std::string section_text(const mssi_occt_result *result);

// All keys but "seconds" and "unit".
Json section_json(const mssi_occt_result *result);

} // namespace mssi

#endif
