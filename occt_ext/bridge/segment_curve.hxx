// A segment's curves as OCCT's: its line or conic if it is one, and else its B-spline.
#ifndef MSSI_BRIDGE_SEGMENT_CURVE_HXX
#define MSSI_BRIDGE_SEGMENT_CURVE_HXX

#include <mssi/brep.h>

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <TopoDS_Face.hxx>

namespace mssi {

struct SegmentCurve {
    Handle(Geom_Curve) curve; // a line or conic is not trimmed
    double first, last;
};

SegmentCurve segment_curve(const mssi_conic *exact, const mssi_curve *spline);

inline SegmentCurve segment_curve(const mssi_segment &segment) {
    return segment_curve(segment.exact, segment.xyz);
}

struct SegmentPcurve {
    Handle(Geom2d_Curve) curve; // with the parameter of segment_curve()
    double error;               // between those two in space
};

// For any pcurve on this face that has the parameter of the segment's B-spline. Throws a Failure.
SegmentPcurve segment_pcurve(const mssi_segment &segment, const mssi_curve &fitted,
                             const TopoDS_Face &face, double tolerance);

} // namespace mssi

#endif
