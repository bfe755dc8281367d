// An operand: one of OCCT's surfaces or shapes, and its prepared form in the core.
#ifndef MSSI_BRIDGE_OPERAND_HXX
#define MSSI_BRIDGE_OPERAND_HXX

#include "bridge/endless.hxx"
#include "bridge/hulls.hxx"
#include "bridge/progress.hxx"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

namespace mssi {

struct FreeShape {
    void operator()(mssi_shape *shape) const {
        mssi_shape_free(shape);
    }
};

// What the caller gave.
struct Source {
    Handle(Geom_Surface) surface; // null for a shape
    TopoDS_Shape shape;
    bool lone_face = false; // its edges' tolerances count as its own
};

struct Operand {
    explicit Operand(Source given) : source(std::move(given)) {}

    Source source;

    // In the core's order. Faces are in that of TopExp::MapShapes(); a bare surface has one only
    // where it had to be cut off.
    std::vector<TopoDS_Face> faces;
    std::vector<mssi_face_role> roles; // of those
    std::vector<TopoDS_Edge> edges;
    std::vector<TopoDS_Vertex> vertices;

    Extent extent;
    std::unique_ptr<StepHost> host;                           // of the core
    std::vector<std::shared_ptr<const PlacedSurface>> truths; // which the core evaluates
    std::unique_ptr<mssi_shape, FreeShape> core;              // null while it has infinite parts
};

// Infinite parts are cut off beyond the ball, if there is one. The core gets the faces that are
// clear as ones without area, and does not measure the edges that are. Throws a Failure.
std::shared_ptr<const Operand> prepare(const Source &source, std::unique_ptr<StepHost> host,
                                       const std::optional<Ball> &ball = std::nullopt,
                                       const Clearance &clearance = {});

} // namespace mssi

#endif
