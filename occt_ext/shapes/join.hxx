// The pieces of a draft become one graph.
#ifndef MSSI_SHAPES_JOIN_HXX
#define MSSI_SHAPES_JOIN_HXX

#include "shapes/draft.hxx"

namespace mssi {

// For each piece, a label of the vertex at either end.
using Labels = std::vector<std::array<size_t, 2>>;

// For one pair of sheets that no edge trims: the core's vertices stand.
Labels core_labels(const Draft &draft);

// Gives a curve on a shared edge once, joins ends across edges, drops the points that lie on
// pieces, and adds a doubt for each end that should have gone on.
Labels join(Draft &draft, double tolerance);

} // namespace mssi

#endif
