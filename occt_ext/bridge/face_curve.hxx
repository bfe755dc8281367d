// The pcurve of an edge on a face.
#ifndef MSSI_BRIDGE_FACE_CURVE_HXX
#define MSSI_BRIDGE_FACE_CURVE_HXX

#include "bridge/profile.hxx"

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_XY.hxx>

namespace mssi {

struct FaceCurve {
    std::function<gp_XY(double)> at;
    Range range;
    Profile form; // with z = 0
};

// `curve` is the edge in space, or null if it has none that is finite. Nothing for an infinite edge
// without one. Throws a Failure.
std::optional<FaceCurve> face_curve(const TopoDS_Edge &edge, const TopoDS_Face &face,
                                    const Profile *curve);

} // namespace mssi

#endif
