// A slicer's layers in the JSON form of docs/slices.md, and as rows of a table.
#ifndef MSSI_REPORT_LAYER_HXX
#define MSSI_REPORT_LAYER_HXX

#include "report/json.hxx"
#include "report/table.hxx"

#include <mssi/slice.h>

namespace mssi {

Json layer_json(const mssi_layer &layer);

// What all layers share.
Json planes_json(const mssi_layer &any);

Row layer_heading();
Row layer_row(const mssi_layer &layer);

} // namespace mssi

#endif
