// The result of a Boolean in numbers.
#ifndef MSSI_REPORT_BOOLEAN_HXX
#define MSSI_REPORT_BOOLEAN_HXX

#include "report/json.hxx"

#include <TopoDS_Shape.hxx>

namespace mssi {

struct ShapeMeasures {
    size_t solids = 0, faces = 0;
    double volume = 0; // of the solids
    double largest_tolerance = 0;
};

ShapeMeasures measures_of(const TopoDS_Shape &shape);

Json measures_json(const ShapeMeasures &measures);

std::string volume_text(double volume);

} // namespace mssi

#endif
