// The edges of a face in its parameter plane, and what lies inside them.
#ifndef MSSI_SHAPES_OUTLINE_HXX
#define MSSI_SHAPES_OUTLINE_HXX

#include "shapes/carrier.hxx"
#include "shapes/track.hxx"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <optional>

namespace mssi {

// One use of an edge by the face.
struct Rim {
    TopoDS_Edge edge;
    Track track; // only its uv lanes are set
    double tolerance = 0;
    std::array<gp_Pnt, 2> corners;
    std::array<double, 2> corner_tolerances{};
    bool open = true; // it bounds the face in space, unlike a seam or a pole

    [[nodiscard]] Window hull() const;
};

// Where a point is within the tolerance of an edge.
struct Touch {
    const Rim *rim;
    double tolerance; // of the edge, or of its vertex there
    gp_Vec direction; // of the edge; of length 1, or 0
};

// A range of a track's parameter.
struct Stretch {
    double from, to;
    double along = 0; // the tolerance of the edge along which it runs, or 0
};

class Outline {
  public:
    // Without edges, everything is inside.
    Outline(const Carrier &surface, double given_tolerance);
    Outline(const Carrier &surface, double given_tolerance, const TopoDS_Face &face);

    [[nodiscard]] const std::vector<Rim> &rims() const {
        return rims_;
    }

    [[nodiscard]] bool encloses(const gp_XY &uv) const;
    [[nodiscard]] bool may_meet(const Window &box) const;

    // `slack` is added to the edges' tolerances.
    [[nodiscard]] std::optional<Touch> touch(const gp_XY &uv, double slack) const;

    // The parameters at which the track passes a vertex, within its tolerance.
    [[nodiscard]] std::vector<Foot> corners_on(const Track &track) const;

    // The tolerance of the edges along which all of the track runs, or 0.
    [[nodiscard]] double runs_along(const Track &track, int side) const;

    // The parts of the track that are inside or run along an edge, in order; a touch from outside
    // has no length. The face is `side`.
    [[nodiscard]] std::vector<Stretch> keep(const Track &track, int side) const;

    // Curves in the face's parameter plane, in their uv lanes.
    using Obstacles = std::vector<const Track *>;

    // The parameters of the track's ends, and of where it crosses or touches these, in order.
    [[nodiscard]] std::vector<double> cuts_across(const Track &track, int side,
                                                  const Obstacles &obstacles) const;

  private:
    [[nodiscard]] gauge gauge_of(int side) const;
    [[nodiscard]] double precision() const;
    void add_rim(const TopoDS_Edge &edge, const TopoDS_Face &face);
    void bridge_gaps(size_t first_rim);
    [[nodiscard]] std::vector<double> sorted_cuts(const Track &track,
                                                  std::vector<double> cuts) const;
    [[nodiscard]] double longest_graze() const;
    [[nodiscard]] bool is_near(const lanes &place, int side, const Track &obstacle,
                               double reach) const;
    [[nodiscard]] double one_cut(const Track &track, int side, const std::vector<double> &cuts,
                                 const Obstacles &obstacles) const;
    [[nodiscard]] bool grazes(const Track &track, int side, Range range,
                              const Obstacles &obstacles) const;
    void keep_inside(const Track &track, int side, std::vector<Stretch> &kept) const;

    const Carrier &carrier;
    double tolerance;
    std::vector<Rim> rims_;
    std::vector<Track> bridges; // over the gaps that vertices' tolerances leave between edges
};

} // namespace mssi

#endif
