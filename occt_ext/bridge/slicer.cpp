// The calls of <mssi/slicer.h>, and a layer's faces as OCCT's.
#include <mssi/slicer.h>

#include "bridge/guard.hxx"
#include "bridge/segment_curve.hxx"
#include "bridge/wires.hxx"

#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>

namespace mssi {
namespace {

// Gives the core's shape, or refuses.
mssi_status finite_core(const mssi_occt_shape *shape, const mssi_shape *&core,
                        mssi_message *message) {
    if (!shape)
        return report(message, MSSI_NULL_ARGUMENT, "shape: is null");
    core = shape->operand->core.get();
    return core ? MSSI_OK : report(message, MSSI_BAD_ARGUMENT, "shape: is infinite; trim it");
}

TopoDS_Vertex vertex_at(const double xyz[3]) {
    TopoDS_Vertex vertex;
    BRep_Builder().MakeVertex(vertex, gp_Pnt(xyz[0], xyz[1], xyz[2]), Precision::Confusion());
    return vertex;
}

// On a plane, OCCT makes pcurves when it needs them.
TopoDS_Wire wire_of(const mssi_layer_wire &given) {
    const BRep_Builder builder;
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    const TopoDS_Vertex first = vertex_at(given.edges[0].start);
    TopoDS_Vertex last = first;
    for (size_t i = 0; i < given.edge_count; i++) {
        const mssi_layer_edge &part = given.edges[i];
        const SegmentCurve along = segment_curve(part.exact, part.xyz);
        TopoDS_Edge edge;
        builder.MakeEdge(edge, along.curve, tolerance_for(part.error));
        builder.Add(edge, last.Oriented(TopAbs_FORWARD));
        last = given.closed && i + 1 == given.edge_count ? first : vertex_at(part.end);
        builder.Add(edge, last.Oriented(TopAbs_REVERSED));
        builder.Range(edge, along.first, along.last);
        edge.Closed(given.closed && given.edge_count == 1);
        hold_ends(edge);
        builder.Add(wire, edge);
    }
    wire.Closed(given.closed != 0);
    return wire;
}

TopoDS_Compound compound_of(const mssi_layer &layer) {
    const BRep_Builder builder;
    const gp_Dir x(layer.axes[0][0], layer.axes[0][1], layer.axes[0][2]);
    const gp_Dir normal(layer.axes[2][0], layer.axes[2][1], layer.axes[2][2]);
    const Handle(Geom_Surface) plane =
        new Geom_Plane(gp_Ax3(layer.offset * normal.XYZ(), normal, x));
    TopoDS_Compound all;
    builder.MakeCompound(all);
    for (size_t i = 0; i < layer.face_count; i++) {
        TopoDS_Face face;
        builder.MakeFace(face, plane, Precision::Confusion());
        for (size_t j = 0; j < layer.faces[i].wire_count; j++)
            builder.Add(face, wire_of(layer.faces[i].wires[j]));
        builder.Add(all, face);
    }
    for (size_t i = 0; i < layer.open_wire_count; i++)
        builder.Add(all, wire_of(layer.open_wires[i]));
    return all;
}

} // namespace
} // namespace mssi

mssi_status mssi_occt_slice(const mssi_occt_shape *shape, const mssi_planes *planes,
                            const mssi_options *options, mssi_take_layer *take, void *context,
                            mssi_message *message) {
    const mssi::TrapsHeld held;
    const mssi_shape *core = nullptr;
    const mssi_status status = mssi::finite_core(shape, core, message);
    return status == MSSI_OK ? mssi_slice(core, planes, options, take, context, message) : status;
}

mssi_status mssi_occt_shape_extent(const mssi_occt_shape *shape, const double normal[3],
                                   double extent[2], mssi_message *message) {
    const mssi::TrapsHeld held;
    const mssi_shape *core = nullptr;
    const mssi_status status = mssi::finite_core(shape, core, message);
    return status == MSSI_OK ? mssi_shape_extent(core, normal, extent, message) : status;
}

mssi_status mssi_occt_layer_shape(const mssi_layer *layer, TopoDS_Shape *shape,
                                  mssi_message *message) {
    return mssi::guarded(message, [&] {
        mssi::require(layer, "layer: is null");
        mssi::require(shape, "shape: is null");
        *shape = mssi::compound_of(*layer);
        return MSSI_OK;
    });
}
