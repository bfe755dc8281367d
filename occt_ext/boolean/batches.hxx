// A step takes two shapes, and looks for no meeting within either. So a list is sorted into
// batches, whose members are apart or were built together.
#ifndef MSSI_BOOLEAN_BATCHES_HXX
#define MSSI_BOOLEAN_BATCHES_HXX

#include <TopoDS_Shape.hxx>

#include <vector>

namespace mssi {

// Solids of one shape that share no edge count as shapes of their own.
std::vector<TopoDS_Shape> batches_of(const std::vector<TopoDS_Shape> &shapes, double contact);

} // namespace mssi

#endif
