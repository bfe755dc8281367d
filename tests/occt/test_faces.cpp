// Faces with their edges, places and orientations.
#include <BRepLib.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepLib_MakePolygon.hxx>
#include <BRepLib_MakeWire.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include "shape_checks.hxx"

using namespace checks;

namespace {

TopoDS_Wire circle(double x, double radius) {
    return BRepLib_MakeWire(BRepLib_MakeEdge(gp_Circ({{x, 0, 0}, gp::DZ()}, radius)).Edge()).Wire();
}

TopoDS_Face disc(double x, double radius) {
    return BRepLib_MakeFace(gp_Pln(), circle(x, radius)).Face();
}

TopoDS_Face washer() {
    return BRepLib_MakeFace(disc(0, 5), TopoDS::Wire(circle(0, 3).Reversed())).Face();
}

TopoDS_Face triangle(const gp_Pnt &a, const gp_Pnt &b, const gp_Pnt &c) {
    return BRepLib_MakeFace(gp_Pln(), BRepLib_MakePolygon(a, b, c, true).Wire()).Face();
}

TopoDS_Face wall(const gp_Pnt &origin, const gp_Dir &normal) {
    return BRepLib_MakeFace(gp_Pln(origin, normal), -20, 20, -20, 20).Face();
}

TopoDS_Face whole(const Handle(Geom_Surface) & surface) {
    return BRepLib_MakeFace(surface, TOLERANCE).Face();
}

mssi::IntSS assert_lines(const TopoDS_Face &a, const TopoDS_Face &b, int lines, double expected) {
    mssi::IntSS result(a, b, TOLERANCE);
    assert_sound(result);
    assert_near(length(result.Shape()), expected, 1e-6);
    assert_int_equal(result.NbLines(), lines);
    return result;
}

void a_hole_cuts_the_line(void **) {
    const mssi::IntSS result =
        assert_lines(washer(), wall({0, 1, 0}, gp::DY()), 2, 2 * (std::sqrt(24) - std::sqrt(8)));
    assert_int_equal(count(result, MSSI_VERTEX_BOUNDARY), 4);
    assert_splits(result, MSSI_SIDE_A, 2);
    assert_lines(washer(), wall({0, 4, 0}, gp::DY()), 1, 6);
    assert_lines(washer(), wall({}, gp::DY()), 2, 4); // through the edges' vertices
}

void nothing_is_found_in_a_hole(void **) {
    const TopoDS_Face ball = whole(new Geom_SphericalSurface(gp_Ax3(), 2));
    assert_int_equal(assert_lines(washer(), ball, 0, 0).NbVertices(), 0);
    const gp_Ax3 above({0, 0, 2}, gp_Dir(1, 1, 1));
    const TopoDS_Face resting = whole(new Geom_SphericalSurface(above, 2));
    assert_int_equal(assert_lines(washer(), resting, 0, 0).NbPoints(), 0);
    assert_int_equal(assert_lines(disc(0, 5), resting, 0, 0).NbPoints(), 1);
}

void a_trimmed_loop_is_one_line(void **) {
    const TopoDS_Face ball = whole(new Geom_SphericalSurface({{0, 0, 12}, gp::DX(), gp::DZ()}, 13));
    for (const double side : {-5, 5})
        assert_lines(disc(side, 5), ball, 1, 10 * PI / 3);
}

void lines_along_an_edge_and_through_a_corner(void **) {
    const TopoDS_Face face = triangle({0, 0, 0}, {4, 1, 0}, {1, 5, 0});
    assert_lines(face, wall({4, 1, 0}, gp_Dir(4, 3, 1)), 1, 5);
    const mssi::IntSS corner = assert_lines(face, wall({4, 1, 0}, gp_Dir(5, 1, 1)), 0, 0);
    assert_int_equal(corner.NbPoints(), 1);
    assert_near(corner.Point(1).Distance({4, 1, 0}), 0, TOLERANCE);
}

void a_line_that_is_tangent_to_an_edge(void **) {
    for (const double angle : {0.0, 0.7, PI / 2, 4.0}) {
        const gp_Dir outward(std::cos(angle), std::sin(angle), 0);
        const mssi::IntSS outside = assert_lines(washer(), wall(5 * outward.XYZ(), outward), 0, 0);
        assert_int_equal(outside.NbPoints(), 1);
        assert_near(outside.Point(1).Distance(5 * outward.XYZ()), 0, 1e-3);
        const mssi::IntSS inside = assert_lines(washer(), wall(3 * outward.XYZ(), outward), 2, 8);
        assert_int_equal(inside.NbVertices(), 3);
        assert_splits(inside, MSSI_SIDE_A, 2);
    }
}

void location_and_orientation_count(void **) {
    gp_Trsf move;
    move.SetRotation(gp_Ax1({0, 0, 4}, gp::DX()), PI / 2);
    const TopoDS_Face moved = TopoDS::Face(disc(0, 5).Moved(move)); // in y = 4, facing -y
    const TopoDS_Face floor = wall({}, gp::DZ());
    const mssi::IntSS result = assert_lines(moved, floor, 1, 6);
    assert_near(result.Line(1)->Value(0).Distance({3, 4, 0}), 0, TOLERANCE);
    assert_splits(result, MSSI_SIDE_A, 2);
    const mssi::IntSS turned = assert_lines(TopoDS::Face(moved.Reversed()), floor, 1, 6);
    assert_near(turned.Line(1)->Value(0).Distance({-3, 4, 0}), 0, TOLERANCE);
}

void analytic_faces_split(void **) {
    const TopoDS_Face pipe =
        BRepLib_MakeFace(new Geom_CylindricalSurface(gp_Ax3({0, 1, -4}, gp::DZ()), 1), 0, 2 * PI, 0,
                         8, TOLERANCE)
            .Face();
    const mssi::IntSS viviani(pipe, whole(new Geom_SphericalSurface(gp_Ax3(), 2)), TOLERANCE);
    assert_sound(viviani);
    assert_splits(viviani, MSSI_SIDE_A, 4);
    assert_splits(viviani, MSSI_SIDE_B, 4);
    const mssi::IntSS ring(whole(new Geom_ToroidalSurface(gp_Ax3(), 2, 1)),
                           wall({}, gp_Dir(1, 2, 0.5)), TOLERANCE);
    assert_sound(ring);
    assert_splits(ring, MSSI_SIDE_A, 3);
}

void a_thread_is_cut_on_each_turn(void **) {
    const Handle(Geom_Surface) pipe = new Geom_CylindricalSurface(gp_Ax3(), 1);
    const gp_Pnt2d corners[] = {{0.5, 0}, {0.5 + 6 * PI, 3}, {0.5 + 6 * PI, 3.25}, {0.5, 0.25}};
    BRepLib_MakeWire wire;
    for (int i = 0; i < 4; i++) {
        const gp_Vec2d step(corners[i], corners[(i + 1) % 4]);
        const TopoDS_Edge edge =
            BRepLib_MakeEdge(new Geom2d_Line(corners[i], step), pipe, 0, step.Magnitude()).Edge();
        BRepLib::BuildCurve3d(edge, TOLERANCE, GeomAbs_C1, 14, 100);
        wire.Add(edge);
    }
    assert_lines(BRepLib_MakeFace(pipe, wire.Wire()).Face(), wall({}, gp::DX()), 6, 1.5);
}

void coplanar_faces_overlap_within_their_edges(void **) {
    const mssi::IntSS lens(disc(0, 1), disc(1, 1), TOLERANCE);
    assert_sound(lens);
    assert_int_equal(lens.NbOverlaps(), 1);
    assert_near(length(lens.Outline(1)), 4 * PI / 3, 1e-6);
    assert_int_equal(count(lens.Outline(1), TopAbs_WIRE), 1);

    const mssi::IntSS ring = assert_lines(washer(), wall({}, gp::DZ()), 2, 16 * PI);
    assert_int_equal(count(ring.Outline(1), TopAbs_WIRE), 2);
    assert_int_equal(assert_lines(washer(), washer(), 2, 16 * PI).NbOverlaps(), 1);
    assert_int_equal(assert_lines(washer(), disc(0, 2), 0, 0).NbOverlaps(), 0);

    const mssi::IntSS plug = assert_lines(washer(), disc(0, 3), 1, 6 * PI);
    assert_int_equal(plug.NbOverlaps(), 0);
    assert_int_equal(plug.Segment(1).contact, MSSI_CONTACT_TANGENTIAL);
}

void the_faces_tolerances_set_the_contact(void **) {
    const TopoDS_Face floor = wall({}, gp::DZ());
    const TopoDS_Face ball =
        whole(new Geom_SphericalSurface({{0, 0, 1.00005}, gp_Dir(1, 1, 1)}, 1));
    assert_int_equal(mssi::IntSS(floor, ball, TOLERANCE).NbPoints(), 0);
    for (TopExp_Explorer edge(floor, TopAbs_EDGE); edge.More(); edge.Next())
        BRep_Builder().UpdateEdge(TopoDS::Edge(edge.Current()), 1e-4);
    mssi::IntSS result(floor, ball, TOLERANCE);
    assert_int_equal(result.NbPoints(), 1);
    result.Options().contact = TOLERANCE;
    result.Perform(floor, ball, TOLERANCE);
    assert_int_equal(result.NbPoints(), 0);
}

void bad_faces_are_refused(void **) {
    TopoDS_Face empty;
    assert_refused(mssi::IntSS(washer(), empty, TOLERANCE), MSSI_NULL_ARGUMENT,
                   "face B: is a null shape");
    BRep_Builder().MakeFace(empty);
    assert_refused(mssi::IntSS(empty, washer(), TOLERANCE), MSSI_BAD_ARGUMENT,
                   "face A: has no surface");
    assert_refused(mssi::IntSS(washer(), washer(), std::nan("")), MSSI_NOT_FINITE, "tolerance");
    assert_refused(mssi::IntSS(washer(), washer(), 1e-20), MSSI_BAD_TOLERANCE, "doubles");
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_hole_cuts_the_line),
        cmocka_unit_test(nothing_is_found_in_a_hole),
        cmocka_unit_test(a_trimmed_loop_is_one_line),
        cmocka_unit_test(lines_along_an_edge_and_through_a_corner),
        cmocka_unit_test(a_line_that_is_tangent_to_an_edge),
        cmocka_unit_test(location_and_orientation_count),
        cmocka_unit_test(analytic_faces_split),
        cmocka_unit_test(a_thread_is_cut_on_each_turn),
        cmocka_unit_test(coplanar_faces_overlap_within_their_edges),
        cmocka_unit_test(the_faces_tolerances_set_the_contact),
        cmocka_unit_test(bad_faces_are_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
