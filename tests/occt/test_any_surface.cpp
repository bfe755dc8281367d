// Surfaces of every kind: the pcurves must be on the surface that was given.
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <NCollection_Array2.hxx>
#include <gp.hxx>

#include "shape_checks.hxx"

using namespace checks;

namespace {

using Surface = Handle(Geom_Surface);

Surface plane(double height, const gp_Dir &normal = gp::DZ()) {
    return new Geom_Plane(gp_Pnt(0, 0, height), normal);
}

Surface up_to(const Surface &surface, double v0, double v1) {
    return new Geom_RectangularTrimmedSurface(surface, v0, v1, false);
}

gp_Ax3 tilted() {
    return {gp::Origin(), gp_Dir(1, 2, 3)};
}

// z = x^2 + y^2 over the square from -1 to 1.
Surface bowl() {
    NCollection_Array2<gp_Pnt> poles(0, 2, 0, 2);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            poles(i, j) = gp_Pnt(i - 1, j - 1, (i == 1 ? -1 : 1) + (j == 1 ? -1 : 1));
    return new Geom_BezierSurface(poles);
}

mssi::IntSS assert_length(const Surface &a, const Surface &b, double expected) {
    mssi::IntSS result(a, b, TOLERANCE);
    assert_sound(result);
    assert_near(length(result.Shape()), expected, 1e-6);
    return result;
}

void a_cylinder_splits(void **) {
    const mssi::IntSS result = assert_length(up_to(new Geom_CylindricalSurface(gp_Ax3(), 1), -2, 2),
                                             plane(0, gp_Dir(1, 0, 1)), 7.640395578055424);
    assert_int_equal(result.VertexKind(1), MSSI_VERTEX_SEAM);
    assert_splits(result, MSSI_SIDE_A, 2);
    assert_splits(result, MSSI_SIDE_B, 2);
}

void a_sphere_splits(void **) {
    const Surface ball = new Geom_SphericalSurface(tilted(), 5);
    assert_splits(assert_length(ball, plane(3), 8 * PI), MSSI_SIDE_A, 2);
    const mssi::IntSS through_poles = assert_length(ball, plane(0, gp_Dir(1, 1, -1)), 10 * PI);
    assert_int_equal(count(through_poles, MSSI_VERTEX_POLE), 2);
    assert_splits(through_poles, MSSI_SIDE_A, 3);
}

void a_torus_splits(void **) {
    const Surface ring = new Geom_ToroidalSurface(gp_Ax3(), 2, 1);
    assert_splits(assert_length(ring, plane(0.6), 8 * PI), MSSI_SIDE_A, 3);
    const mssi::IntSS villarceau =
        assert_length(ring, plane(0, gp_Dir(0, 1, std::sqrt(3))), 8 * PI);
    assert_int_equal(count(villarceau, MSSI_VERTEX_SINGULAR), 2);
    assert_splits(villarceau, MSSI_SIDE_B, 4);
}

void a_left_handed_frame_keeps_its_parameters(void **) {
    gp_Ax3 frame = tilted();
    frame.YReverse();
    assert_length(new Geom_SphericalSurface(frame, 5), plane(4), 6 * PI);
}

void an_infinite_surface_is_bounded_by_the_other(void **) {
    const Surface ball = new Geom_SphericalSurface(gp_Ax3(gp_Pnt(0, 0, 1000), gp::DX()), 5);
    assert_length(new Geom_CylindricalSurface(gp_Ax3(), 3), ball, 12 * PI);
    const Surface cone = new Geom_ConicalSurface(gp_Ax3(), PI / 4, 0);
    assert_length(cone, new Geom_SphericalSurface(tilted(), std::sqrt(2)), 4 * PI);
}

void two_infinite_surfaces_keep_all_of_a_finite_curve(void **) {
    assert_length(new Geom_ConicalSurface(gp_Ax3(), PI / 4, 0), plane(1), 2 * PI);
    const Surface pipe = new Geom_CylindricalSurface(gp_Ax3(), 1);
    assert_length(pipe, plane(1e4), 2 * PI);
    // An ellipse 2000 long, of which the two sides are a little longer than that.
    const mssi::IntSS grazing(pipe, plane(0, gp_Dir(1, 0, 1e-3)), TOLERANCE);
    assert_sound(grazing);
    assert_int_equal(count(grazing, MSSI_VERTEX_BOUNDARY), 0);
    assert_near(length(grazing.Shape()), 4000.0176, 1e-3);
}

void an_infinite_curve_is_cut_off(void **) {
    const mssi::IntSS result(plane(0), plane(0, gp::DX()), TOLERANCE);
    assert_sound(result);
    assert_int_equal(count(result, MSSI_VERTEX_BOUNDARY), 2);
    assert_true(length(result.Shape()) >= 200);
    assert_refused(mssi::IntSS(plane(1), plane(1), TOLERANCE), MSSI_BAD_ARGUMENT,
                   "surface A: is infinite, and so is the other, and they coincide");
}

void swept_surfaces_keep_their_parameters(void **) {
    const Surface floor = square(gp::Origin(), gp::DZ(), 9);
    const auto extruded = [](const Handle(Geom_Curve) & curve) -> Surface {
        return new Geom_SurfaceOfLinearExtrusion(curve, gp_Dir(1, 0, 2));
    };
    assert_length(extruded(new Geom_Ellipse(gp::XOY(), std::sqrt(2), 1)), floor, 7.640395578055424);
    const Handle(Geom_Curve) parabola = new Geom_Parabola(gp::XOY(), 0.5);
    assert_length(extruded(new Geom_TrimmedCurve(parabola, -1, 1)), floor,
                  std::sqrt(2) + std::asinh(1));
    assert_refused(mssi::IntSS(extruded(parabola), floor, TOLERANCE), MSSI_BAD_ARGUMENT,
                   "infinite along a curved direction");

    // A hyperboloid of one sheet holds two straight lines in each tangent plane.
    const gp_Ax2 upright(gp::Origin(), gp_Dir(0, -1, 0), gp::DX());
    const Surface tower = new Geom_SurfaceOfRevolution(
        new Geom_TrimmedCurve(new Geom_Hyperbola(upright, 1, 1), -1, 1), gp::OZ());
    assert_length(tower, new Geom_Plane(gp_Pnt(0.6, 0.8, 0), gp_Dir(3, 4, 0)),
                  4 * std::sqrt(2) * std::sinh(1));
}

void a_revolved_bezier_curve_and_a_bezier_surface(void **) {
    NCollection_Array1<gp_Pnt> poles(0, 2);
    poles(0) = {1, 0, -1};
    poles(1) = {3, 0, 0};
    poles(2) = {1, 0, 1};
    assert_length(new Geom_SurfaceOfRevolution(new Geom_BezierCurve(poles), gp::OZ()), plane(0),
                  4 * PI);
    assert_length(bowl(), plane(0.25), PI);
}

void a_trimmed_part_may_span_the_seam(void **) {
    const Surface ring = new Geom_ToroidalSurface(gp_Ax3(), 2, 1);
    assert_length(new Geom_RectangularTrimmedSurface(ring, 5.0, 8.0, true), plane(0.6), 12);
    assert_length(new Geom_RectangularTrimmedSurface(spline(ring), 4 * PI / 3, 8 * PI / 3, true),
                  plane(0.6), 16 * PI / 3);
}

void an_offset_counts_its_error(void **) {
    assert_length(new Geom_OffsetSurface(new Geom_SphericalSurface(tilted(), 4), 1), plane(3),
                  8 * PI);
    // At radius 0.5 the bowl slopes by 45 degrees.
    const double step = 0.1 / std::sqrt(2);
    const mssi::IntSS result(new Geom_OffsetSurface(bowl(), 0.1), plane(0.25 + step), 1e-6);
    assert_sound(result, 1e-6);
    assert_near(length(result.Shape()), 2 * PI * (0.5 - step), 1e-5);
}

void equal_spheres_overlap(void **) {
    const mssi::IntSS result(new Geom_SphericalSurface(tilted(), 1),
                             new Geom_SphericalSurface(gp_Ax3(), 1), TOLERANCE);
    assert_sound(result);
    assert_int_equal(result.NbOverlaps(), 1);
    assert_int_equal(result.NbLines(), 0);
}

void the_cells_are_in_the_own_parameters_too(void **) {
    const Surface ball = new Geom_SphericalSurface(tilted(), 5);
    mssi::IntSS result;
    result.Options().detail = 1;
    result.Perform(ball, plane(3), TOLERANCE);
    assert_true(mssi_result_node_count(result.Graph()) > 0);
    assert_true(mssi_result_cell_count(result.Graph()) > 0);
    for (size_t i = 0; const mssi_cell *cell = mssi_result_cell(result.Graph(), i); i++) {
        const gp_Pnt point(cell->xyz[0], cell->xyz[1], cell->xyz[2]);
        assert_near(ball->Value(cell->uv[0], cell->uv[1]).Distance(point), 0, 1e-3);
    }
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_cylinder_splits),
        cmocka_unit_test(a_sphere_splits),
        cmocka_unit_test(a_torus_splits),
        cmocka_unit_test(a_left_handed_frame_keeps_its_parameters),
        cmocka_unit_test(an_infinite_surface_is_bounded_by_the_other),
        cmocka_unit_test(two_infinite_surfaces_keep_all_of_a_finite_curve),
        cmocka_unit_test(an_infinite_curve_is_cut_off),
        cmocka_unit_test(swept_surfaces_keep_their_parameters),
        cmocka_unit_test(a_revolved_bezier_curve_and_a_bezier_surface),
        cmocka_unit_test(a_trimmed_part_may_span_the_seam),
        cmocka_unit_test(an_offset_counts_its_error),
        cmocka_unit_test(equal_spheres_overlap),
        cmocka_unit_test(the_cells_are_in_the_own_parameters_too),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
