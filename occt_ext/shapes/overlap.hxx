// Where two surfaces coincide, the faces' own edges bound the overlap.
#ifndef MSSI_SHAPES_OVERLAP_HXX
#define MSSI_SHAPES_OVERLAP_HXX

#include "shapes/sheet.hxx"

namespace mssi {

struct Coincidence {
    std::array<const Sheet *, 2> sheets;
    double tolerance, contact;
};

// The length in space of a unit of each lane.
lanes scale_of(const Sheet &a, const Sheet &b);

// The parts of each face's edges that lie on the other's surface, and that the core has not seen
// as borders. `borders` is the outline of the surfaces' overlap.
std::vector<Track> edges_in_overlap(const Coincidence &faces, const std::vector<Track> &borders);

// A point well inside both faces: `guess`, or one beside a border of their overlap.
std::optional<lanes> point_in_overlap(const Coincidence &faces, const lanes &guess,
                                      const std::vector<const Track *> &borders);

} // namespace mssi

#endif
