// Curves, loose edges and vertices as operands, and faces that OCCT's own helpers get wrong.
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepLib_MakePolygon.hxx>
#include <BRepLib_MakeVertex.hxx>
#include <BRepLib_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Line.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Plane.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

#include <array>
#include <thread>

#include "shape_checks.hxx"

using namespace checks;

namespace {

TopoDS_Shape cube() {
    return BRepPrimAPI_MakeBox(2, 2, 2).Shape();
}

TopoDS_Face plane(const gp_Pnt &origin, const gp_Dir &normal) {
    return BRepLib_MakeFace(gp_Pln(origin, normal)).Face();
}

TopoDS_Wire ring(double x, double radius) {
    return BRepLib_MakeWire(BRepLib_MakeEdge(gp_Circ({{x, 0, 0}, gp::DZ()}, radius)).Edge()).Wire();
}

mssi::Section assert_section(const TopoDS_Shape &a, const TopoDS_Shape &b, int wires,
                             double expected) {
    mssi::Section result(a, b);
    assert_sound(result);
    assert_int_equal(result.NbWires(), wires);
    assert_near(length(result.Shape()), expected, 1e-6);
    return result;
}

Handle(Geom_BSplineCurve)
    spline_through(const std::vector<gp_Pnt> &poles, int degree, bool periodic) {
    const int count = static_cast<int>(poles.size()),
              knot_count = periodic ? count + 1 : count - degree + 1;
    NCollection_Array1<double> knots(1, knot_count);
    NCollection_Array1<int> repeats(1, knot_count);
    for (int i = 1; i <= knot_count; i++) {
        knots(i) = i - 1;
        repeats(i) = !periodic && (i == 1 || i == knot_count) ? degree + 1 : 1;
    }
    return new Geom_BSplineCurve(NCollection_Array1<gp_Pnt>(poles.front(), 1, count), knots,
                                 repeats, degree, periodic);
}

void a_line_crosses_and_touches(void **) {
    const Handle(Geom_Surface) ball = new Geom_SphericalSurface(gp_Ax3(), 5);
    const Handle(Geom_Curve) line = new Geom_Line({1000, 0, 3}, gp::DX());
    const mssi::IntCS through(line, ball);
    assert_true(through.IsDone());
    assert_int_equal(through.NbPoints(), 2);
    assert_int_equal(through.NbSegments(), 0);
    for (int point = 1; point <= 2; point++) {
        double u = 0, v = 0, w = 0;
        through.Parameters(point, u, v, w);
        assert_near(std::abs(w + 1000), 4, TOLERANCE);
        assert_near(ball->Value(u, v).Distance(line->Value(w)), 0, TOLERANCE);
        assert_false(through.IsTangent(point));
    }
    for (const gp_Pnt &contact : {gp_Pnt(0, 3, 4), gp_Pnt(0, 0, 5)}) {
        const mssi::IntCS touch(new Geom_Line(contact, gp::DX()), ball);
        assert_int_equal(touch.NbPoints(), 1);
        assert_true(touch.IsTangent(1));
        assert_near(touch.Point(1).Distance(contact), 0, 1e-6);
    }
    const mssi::IntCS far(new Geom_Line({0, 0, 1}, gp_Dir(1, 0, -1e-4)), new Geom_Plane(gp_Ax3()));
    assert_int_equal(far.NbPoints(), 1);
    assert_near(far.Point(1).X(), 1e4, 1e-3);
}

void a_curve_lies_in_a_surface_for_a_stretch(void **) {
    // Flat on its two middle spans.
    const Handle(Geom_Curve) curve = spline_through(
        {{0, 0, 1}, {1, 1, 0}, {2, 0, 0}, {3, 1, 0}, {4, 0, 0}, {5, 1, -1}}, 2, false);
    const mssi::IntCS result(curve, new Geom_Plane(gp_Ax3()));
    assert_true(result.IsDone());
    assert_int_equal(result.NbPoints(), 0);
    assert_int_equal(result.NbSegments(), 1);
    assert_near(result.Segment(1)->FirstParameter(), 1, 1e-9);
    assert_near(result.Segment(1)->LastParameter(), 3, 1e-9);
    double u1 = 0, v1 = 0, u2 = 0, v2 = 0;
    result.Parameters(1, u1, v1, u2, v2);
    assert_near(gp_Pnt(u1, v1, 0).Distance(curve->Value(1)) +
                    gp_Pnt(u2, v2, 0).Distance(curve->Value(3)),
                0, TOLERANCE);
    const mssi::IntCS round(new Geom_Circle({{0, 0, 1}, gp::DZ()}, 2),
                            new Geom_ToroidalSurface(gp_Ax3(), 2, 1));
    assert_near(length(round.Shape()), 4 * PI, 1e-6);
    assert_refused(mssi::IntCS(nullptr, new Geom_Plane(gp_Ax3())), MSSI_NULL_ARGUMENT,
                   "curve: is null");
}

void loose_edges_and_vertices_count(void **) {
    const TopoDS_Wire wire = BRepLib_MakePolygon({1, 1, -1}, {1, 1, 2}, {5, 1, 2}).Wire();
    const mssi::Section result = assert_section(wire, cube(), 1, 1);
    assert_int_equal(result.NbPoints(), 1);
    TopoDS_Shape parent;
    assert_false(result.HasAncestorFaceOn1(result.Edge(1), parent));
    assert_true(result.HasAncestorFaceOn2(result.Edge(1), parent));
    assert_true(result.LineOnS1(1).IsNull());
    assert_int_equal(assert_section(ring(0, 1), ring(1, 1), 0, 0).NbPoints(), 2);
    assert_section(wire, BRepLib_MakeEdge({3, 1, 2}, {9, 1, 2}).Edge(), 1, 2);
    assert_int_equal(
        assert_section(BRepLib_MakeVertex({1, 2, 0.5}).Vertex(), cube(), 0, 0).NbPoints(), 1);
    assert_int_equal(
        assert_section(BRepLib_MakeVertex({1, 1, 1}).Vertex(), cube(), 0, 0).NbPoints(), 0);
}

void an_edge_within_its_tolerance_lies_on_a_face_or_touches_it(void **) {
    const TopoDS_Shape thick = cube();
    const auto cut = [&](const gp_Dir &normal) {
        return mssi::Section(thick, plane(-5e-4 * normal.XYZ(), normal));
    };
    assert_int_equal(cut(gp::DZ()).NbVertices(), 0);
    for (TopExp_Explorer edge(thick, TopAbs_EDGE); edge.More(); edge.Next())
        BRep_Builder().UpdateEdge(TopoDS::Edge(edge.Current()), 1e-3);
    assert_int_equal(cut(gp::DZ()).NbOverlaps(), 1);
    assert_int_equal(cut(gp::DZ()).NbLines(), 4);
    assert_int_equal(cut({0, 1, 1}).NbLines(), 1);
    assert_int_equal(cut({1, 2, 3}).NbPoints(), 1);
    // Where the edges merely cross, a corner that is smaller than their tolerance is still cut off.
    const mssi::Section corner(thick, plane({2e-4, 2e-4, 2e-4}, {1, 1, 1}));
    assert_sound(corner);
    assert_int_equal(corner.NbLines(), 3);
}

// Beside a junction the pipes stay within the edge's tolerance of each other for a long way.
void a_junction_near_a_thick_edge_stays_where_it_is(void **) {
    const double radius = 3.5, thickness = 5e-4;
    const TopoDS_Face pipe =
        BRepPrimAPI_MakeCylinder({{0, 0, -10}, gp::DZ(), gp::DX()}, radius, 20).Face();
    for (const double beyond : {0.1, 0.2, 0.28}) {
        const TopoDS_Face stub =
            BRepPrimAPI_MakeCylinder({{-10, 0, 0}, gp::DX(), gp::DZ()}, radius, 10 + beyond).Face();
        for (TopExp_Explorer edge(stub, TopAbs_EDGE); edge.More(); edge.Next())
            BRep_Builder().UpdateEdge(TopoDS::Edge(edge.Current()), thickness);
        const mssi::Section result(pipe, stub);
        assert_sound(result, 2 * thickness);
        int junctions = 0;
        for (size_t i = 0; const mssi_vertex *vertex = mssi_result_vertex(result.Graph(), i); i++)
            junctions += vertex->valence == 4 && std::hypot(vertex->xyz[0], vertex->xyz[2]) < 1e-6;
        assert_int_equal(junctions, 2);
    }
}

void a_face_with_only_a_hole_is_what_lies_round_it(void **) {
    TopoDS_Face outside = plane({}, gp::DZ());
    BRep_Builder().Add(outside, ring(1, 0.5).Reversed());
    assert_section(outside, BRepLib_MakeFace(gp_Pln({}, gp::DY()), -3, 3, -3, 3).Face(), 2, 5);
    // A hole that runs the wrong way inside an outer wire is still a hole.
    TopoDS_Face washer = BRepLib_MakeFace(gp_Pln(), ring(0, 2)).Face();
    BRep_Builder().Add(washer, ring(0, 1));
    assert_int_equal(assert_section(washer, plane({}, gp::DZ()), 2, 6 * PI).NbOverlaps(), 1);
}

void an_infinite_face_keeps_its_edges(void **) {
    TopoDS_Face strip = TopoDS::Face(
        BRepPrimAPI_MakePrism(BRepLib_MakeEdge({-5, -4, 0}, {5, -4, 0}).Edge(), gp::DY(), false)
            .Shape());
    const auto wall = [](double y) {
        return BRepLib_MakeFace(gp_Pln({0, y, 0}, gp::DY()), -9, 9, -9, 9).Face();
    };
    assert_section(strip, wall(1e5), 1, 10);
    assert_section(strip, wall(-5), 0, 0);
}

// The edge is so flat that one chord stands for it, and crosses that chord in its middle.
void an_edge_that_bends_both_ways_bounds_its_face(void **) {
    const Handle(Geom_Curve) wave =
        spline_through({{0, 0, 0}, {1, 0.1, 0}, {2, -0.1, 0}, {3, 0, 0}}, 3, false);
    const TopoDS_Shape face =
        BRepLib_MakeFace(gp_Pln(), BRepLib_MakeWire(BRepLib_MakeEdge(wave).Edge(),
                                                    BRepLib_MakeEdge({3, 0, 0}, {1, 2, 0}).Edge(),
                                                    BRepLib_MakeEdge({1, 2, 0}, {0, 0, 0}).Edge())
                                       .Wire())
            .Face();
    for (int i = 1; i < 16; i++)
        for (const double above : {-1e-5, 1e-5}) {
            const TopoDS_Shape point =
                BRepLib_MakeVertex(wave->Value(i / 16.0).Translated({0, above, 0})).Shape();
            assert_int_equal(mssi::Section(face, point).NbPoints(), above > 0);
        }
}

void two_overlaps_of_one_pair_stay_two(void **) {
    const TopoDS_Face washer = BRepLib_MakeFace(BRepLib_MakeFace(gp_Pln(), ring(0, 5)).Face(),
                                                TopoDS::Wire(ring(0, 3).Reversed()))
                                   .Face();
    const mssi::IntSS result(washer, BRepLib_MakeFace(gp_Pln(), -9, 9, -1, 1).Face(), TOLERANCE);
    assert_sound(result);
    assert_int_equal(result.NbOverlaps(), 2);
    assert_near(length(result.Outline(1)), length(result.Outline(2)), 1e-6);
}

void an_internal_edge_joins_a_fin_to_its_plate(void **) {
    const TopoDS_Shape finned =
        BRepAlgoAPI_Fuse(
            BRepLib_MakeFace(gp_Pln(), -9, 9, -9, 9).Face(),
            BRepPrimAPI_MakePrism(BRepLib_MakeEdge({0, -2, 0}, {0, 2, 0}).Edge(), gp_Vec(0, 0, 5))
                .Shape())
            .Shape();
    assert_int_equal(
        count(assert_section(finned, plane({}, gp::DY()), 3, 23), MSSI_VERTEX_SINGULAR), 1);
}

void two_faces_on_one_surface_have_their_own_pcurves(void **) {
    const Handle(Geom_Surface) pipe = new Geom_CylindricalSurface(gp_Ax3(), 1);
    const mssi::IntSS result(BRepLib_MakeFace(pipe, 0, 1, 0, 1, TOLERANCE).Face(),
                             BRepLib_MakeFace(pipe, 5, 2 * PI, 0, 1, TOLERANCE).Face(), TOLERANCE);
    assert_int_equal(result.NbLines(), 1);
    assert_near(result.LineOnS1(1)->Value(0).X(), 0, TOLERANCE);
    assert_near(result.LineOnS2(1)->Value(0).X(), 2 * PI, TOLERANCE);
}

void pcurves_on_analytic_surfaces_can_be_offset(void **) {
    const mssi::IntSS result(new Geom_ToroidalSurface(gp_Ax3(), 3, 1),
                             new Geom_SphericalSurface({{3, 0.3, 0.6}, gp_Dir(1, 2, 3)}, 1.7),
                             TOLERANCE);
    assert_sound(result);
    assert_true(result.NbLines() > 0);
    for (int line = 1; line <= result.NbLines(); line++)
        assert_true(result.Line(line)->IsCN(1) && result.LineOnS1(line)->IsCN(1) &&
                    result.LineOnS2(line)->IsCN(1));
}

void surfaces_keep_their_shape(void **) {
    // A periodic quintic with fewer poles than its degree, used across its seam.
    const Handle(Geom_Curve) few =
        spline_through({{9, 0, 0}, {0, 7, 0}, {-8, 0, 0}, {0, -6, 0}}, 5, true);
    const TopoDS_Face wall =
        BRepLib_MakeFace(new Geom_SurfaceOfLinearExtrusion(few, gp::DZ()), 3, 5.5, -1, 1, TOLERANCE)
            .Face();
    const int chords = 10000;
    double expected = 0;
    for (int i = 0; i < chords; i++)
        expected +=
            few->Value(3 + 2.5 * i / chords).Distance(few->Value(3 + 2.5 * (i + 1) / chords));
    assert_section(wall, plane({}, gp::DZ()), 1, expected);
    // The inner half of a torus, with a negative v.
    assert_section(
        BRepLib_MakeFace(new Geom_ToroidalSurface(gp_Ax3(), 3, 1), 0, 2 * PI, -4, -2, TOLERANCE)
            .Face(),
        plane({}, gp::DZ()), 1, 4 * PI);
    gp_Trsf twice;
    twice.SetScale({}, 2);
    assert_section(BRepPrimAPI_MakeCylinder(5, 1).Shape().Located(twice, false),
                   plane({0, 0, 1.5}, gp::DZ()), 1, 20 * PI);
    // The cone that is parallel to this one has a negative radius at v = 0.
    const Handle(Geom_Surface) cone = new Geom_RectangularTrimmedSurface(
        new Geom_ConicalSurface(gp_Ax3(), PI / 4, 1), 3.0, 9.0, false);
    const mssi::IntSS inner(new Geom_OffsetSurface(cone, -2), new Geom_Plane({0, 0, 5}, gp::DZ()),
                            TOLERANCE);
    assert_sound(inner);
    assert_near(length(inner.Shape()), 2 * PI * (6 - 2 * std::sqrt(2)), 1e-6);
}

void far_from_the_origin_the_tolerance_is_raised(void **) {
    const gp_Pnt site(1e8, -2e8, 0);
    const mssi::Section result(
        BRepPrimAPI_MakeCylinder({site, gp::DZ()}, 5, 10).Shape(),
        BRepPrimAPI_MakeBox(site.Translated({-9, -9, 3}), 20, 20, 20).Shape());
    assert_true(result.IsDone());
    assert_int_equal(result.NbWires(), 1);
    assert_near(result.Segment(1).length, 10 * PI, 1e-5);
    assert_near(mssi_result_tolerance(result.Graph()), 2.9e-6, 1e-7);
}

void threads_share_a_prepared_shape(void **) {
    const mssi::PreparedShape prepared(cube());
    std::array<double, 4> lengths{};
    std::vector<std::thread> threads;
    for (size_t i = 0; i < lengths.size(); i++)
        threads.emplace_back([&, i] {
            const mssi::PreparedShape cutter(
                plane({0.25 + 0.5 * static_cast<double>(i), 0, 0}, {1, 1, 0}));
            lengths[i] = length(mssi::Section(prepared, cutter).Shape());
        });
    for (size_t i = 0; i < lengths.size(); i++) {
        threads[i].join();
        assert_near(lengths[i], 4 + std::sqrt(2) * (0.5 + static_cast<double>(i)), 1e-9);
    }
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_line_crosses_and_touches),
        cmocka_unit_test(a_curve_lies_in_a_surface_for_a_stretch),
        cmocka_unit_test(loose_edges_and_vertices_count),
        cmocka_unit_test(an_edge_within_its_tolerance_lies_on_a_face_or_touches_it),
        cmocka_unit_test(a_junction_near_a_thick_edge_stays_where_it_is),
        cmocka_unit_test(a_face_with_only_a_hole_is_what_lies_round_it),
        cmocka_unit_test(an_infinite_face_keeps_its_edges),
        cmocka_unit_test(an_edge_that_bends_both_ways_bounds_its_face),
        cmocka_unit_test(two_overlaps_of_one_pair_stay_two),
        cmocka_unit_test(an_internal_edge_joins_a_fin_to_its_plate),
        cmocka_unit_test(two_faces_on_one_surface_have_their_own_pcurves),
        cmocka_unit_test(pcurves_on_analytic_surfaces_can_be_offset),
        cmocka_unit_test(surfaces_keep_their_shape),
        cmocka_unit_test(far_from_the_origin_the_tolerance_is_raised),
        cmocka_unit_test(threads_share_a_prepared_shape),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
