// A planar cloud's Mapper graph in the forms of docs/mapper.md.
#ifndef MSSI_REPORT_MAPPER_HXX
#define MSSI_REPORT_MAPPER_HXX

#include "report/json.hxx"

#include <mssi/mapper.h>

#include <string>

namespace mssi {

Json mapper_json(const mssi_mapper_data &data, const mssi_mapper_result *result);

// The counts, and tables of the pieces and of the boundary and singular nodes.
std::string mapper_text(const mssi_mapper_result *result);

} // namespace mssi

#endif
