// From the chosen faces to shells and solids.
#ifndef MSSI_BOOLEAN_SOLIDS_HXX
#define MSSI_BOOLEAN_SOLIDS_HXX

#include <TopoDS_Shape.hxx>

#include <vector>

namespace mssi {

struct ChosenFaces {
    std::vector<TopoDS_Shape> bounding; // each has material behind it; a wall is there both ways
    std::vector<TopoDS_Shape> loose;
};

// A compound of the solids, then the loose faces. With `has_walls`, a wall that parts nothing is
// left out. Throws Unsound if the shells do not close.
TopoDS_Shape assemble(const ChosenFaces &faces, bool has_walls);

} // namespace mssi

#endif
