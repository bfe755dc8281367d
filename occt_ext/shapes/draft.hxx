// A draft: what pairs of faces give, in their own parameters, before it is joined into a graph.
#ifndef MSSI_SHAPES_DRAFT_HXX
#define MSSI_SHAPES_DRAFT_HXX

#include "bridge/result.hxx"
#include "shapes/track.hxx"

namespace mssi {

// Points closer than this many tolerances are one.
constexpr double SAME_POINT = 4;

// The end of a piece, or a point of contact.
struct Spot {
    lanes place{};
    FacePair faces{};
    const mssi_vertex *source = nullptr; // null where an edge made it
    double error = 0;
    double reach = 0;       // how far the same point of a neighbouring face may be
    bool on_edge = false;   // of either face; seams and poles do not count
    bool continues = false; // another face lies beyond each edge that it is on
    double looseness = 0;   // the largest tolerance of a face whose edge it is on
};

struct Piece {
    Track track;
    FacePair faces{};
    std::array<Spot, 2> ends;
    mssi_contact contact = MSSI_CONTACT_TRANSVERSAL;
    const mssi_segment *source = nullptr; // null for a face's edge around an overlap
    double along = 0;                     // the tolerance of the edge along which it runs, or 0
    std::vector<size_t> areas;            // that it bounds
};

struct Doubt {
    mssi_unresolved box{};
    FacePair faces{};
};

struct Draft {
    std::vector<Piece> pieces;
    std::vector<Spot> points; // isolated, unless they turn out to lie on a piece
    std::vector<Spot> areas;  // a point inside each overlap
    std::vector<Doubt> doubts;
    std::vector<mssi_cell> cells; // these two only for a single pair
    std::vector<mssi_node> nodes;
    std::vector<Graph> sources; // the core's answers, into which the lists point

    void take(Draft &other);
};

} // namespace mssi

#endif
