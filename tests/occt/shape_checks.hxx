// What the tests of the bridge share. Include it last: cmocka's macros clash with the C++ library.
#ifndef MSSI_TESTS_SHAPE_CHECKS_HXX
#define MSSI_TESTS_SHAPE_CHECKS_HXX

#include <mssi/occt.hxx>

#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <cstdint>
#include <string>

extern "C" {
#include <cmocka.h>
}

#define assert_near(value, expected, margin)                                                       \
    do {                                                                                           \
        if (!(std::abs((value) - (expected)) <= (margin)))                                         \
            fail_msg("%s is %.12g, not %.12g", #value, double(value), double(expected));           \
    } while (false)

namespace checks {

constexpr double TOLERANCE = 1e-7;
constexpr double PI = 3.14159265358979323846;

// The surface as a B-spline, with v trimmed to the range.
Handle(Geom_Surface) spline(const Handle(Geom_Surface) & surface);
Handle(Geom_Surface) spline(const Handle(Geom_Surface) & surface, double v0, double v1);

// A square of this half width around the origin of the plane.
Handle(Geom_Surface) square(const gp_Pnt &origin, const gp_Dir &normal, double half_width);

int count(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind);
int count(const mssi::Algorithm &result, mssi_vertex_kind kind);

// Measured by OCCT.
double length(const TopoDS_Shape &shape);

// The result is complete and valid, and OCCT finds each edge within `tolerance` of both faces.
void assert_sound(const mssi::Algorithm &result, double tolerance = TOLERANCE);

// The result splits that input into `faces` valid faces, with its area, and no tolerance above
// 1e-6.
void assert_splits(const mssi::Algorithm &result, mssi_side side, int faces);

void assert_refused(const mssi::Algorithm &result, mssi_status status, const std::string &text);

} // namespace checks

#endif
