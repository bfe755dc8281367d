// One operation on two shapes: a choice among the pieces of their section.
#ifndef MSSI_BOOLEAN_STEP_HXX
#define MSSI_BOOLEAN_STEP_HXX

#include "bridge/guard.hxx"

#include <mssi/boolean.h>

#include <BRepTools_History.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Pnt.hxx>

#include <vector>

namespace mssi {

struct Step {
    TopoDS_Shape shape;
    Handle(BRepTools_History) history;
    std::vector<TopoDS_Shape> section_edges;
    double contact = 0;
};

// A check of the result has failed.
struct Unsound : Failure {
    Unsound(const std::string &what, const gp_Pnt &where);
};

// Throws a Failure. `options` has a host.
Step make_step(mssi_operation operation, const TopoDS_Shape &a, const TopoDS_Shape &b,
               const mssi_options &options);

} // namespace mssi

#endif
