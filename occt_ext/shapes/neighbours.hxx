#ifndef MSSI_SHAPES_NEIGHBOURS_HXX
#define MSSI_SHAPES_NEIGHBOURS_HXX

#include <Bnd_Box.hxx>

#include <array>
#include <vector>

namespace mssi {

// The indices of the boxes that meet, one from each list, in increasing order.
std::vector<std::array<size_t, 2>> neighbours(const std::vector<Bnd_Box> &first,
                                              const std::vector<Bnd_Box> &second);

} // namespace mssi

#endif
