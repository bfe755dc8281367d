// One pair of sheets: the core's answer, taken to their own parameters and trimmed by their edges.
#ifndef MSSI_SHAPES_PAIR_HXX
#define MSSI_SHAPES_PAIR_HXX

#include "shapes/draft.hxx"
#include "shapes/sheet.hxx"

namespace mssi {

struct SheetPair {
    std::array<const Sheet *, 2> sheets;
    FacePair faces;

    // Whether that operand has a face on the other side of the edge.
    std::function<bool(int side, const TopoDS_Edge &edge)> is_shared;
};

// Throws a Failure.
Draft intersect_sheets(const SheetPair &pair, const mssi_options &options);

} // namespace mssi

#endif
