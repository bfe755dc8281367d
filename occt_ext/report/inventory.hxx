// What a file holds.
#ifndef MSSI_REPORT_INVENTORY_HXX
#define MSSI_REPORT_INVENTORY_HXX

#include "io/model.hxx"
#include "report/json.hxx"

namespace mssi {

std::string inventory_text(const Model &model);
Json inventory_json(const Model &model);

} // namespace mssi

#endif
