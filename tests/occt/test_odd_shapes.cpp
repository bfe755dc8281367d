// Valid shapes whose knots, nets or contacts are out of the ordinary.
#include "solids.hxx"

#include <mssi/boolean.hxx>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Circle.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include "shape_checks.hxx"

using namespace checks;

namespace {

constexpr int TRIALS = 20;

TopoDS_Shape face_on(const Handle(Geom_Surface) & surface) {
    return BRepBuilderAPI_MakeFace(surface, TOLERANCE).Face();
}

// A polygon round the z axis, as a periodic cubic whose knots are all triple.
Handle(Geom_Curve) periodic_polygon(int sides, solids::Dice &dice) {
    const auto corner = [&](int i) {
        return gp_XYZ(std::cos(2 * PI * i / sides), std::sin(2 * PI * i / sides), 0);
    };
    TColgp_Array1OfPnt poles(1, 3 * sides);
    for (int i = 0; i < 3 * sides; i++)
        poles(i + 1) = corner(i / 3) + (corner(i / 3 + 1) - corner(i / 3)) * (i % 3 / 3.0);
    TColStd_Array1OfReal knots(0, sides);
    for (int i = 0; i <= sides; i++)
        knots(i) = (i > 0 ? knots(i - 1) : 0) + dice.between(0.1, 3);
    TColStd_Array1OfInteger multiplicities(0, sides);
    multiplicities.Init(3);
    return new Geom_BSplineCurve(poles, knots, multiplicities, 3, true);
}

void a_periodic_spline_may_have_triple_knots(void **) {
    solids::Dice dice(1);
    for (int sides = 3; sides < 3 + TRIALS; sides++) {
        const TopoDS_Wire outline =
            BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(periodic_polygon(sides, dice)));
        const mssi::Section cut(
            BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline).Face(), gp_Vec(0, 0, 2)).Shape(),
            face_on(square({0, 0, 1}, gp::DZ(), 3)));
        assert_string_equal(cut.Message(), "");
        double length = 0;
        for (int line = 1; line <= cut.NbLines(); line++)
            length += cut.Segment(line).length;
        assert_near(length, 2 * sides * std::sin(PI / sides), 1e-6);
    }
}

void a_patch_that_folds_at_its_border_overlaps_its_piece(void **) {
    solids::Dice dice(2);
    for (int trial = 0; trial < TRIALS; trial++) {
        const double x[] = {0, -dice.between(0.001, 0.05), 3, 5}, z[] = {0, 0, 1, 0};
        TColgp_Array2OfPnt poles(1, 4, 1, 2);
        for (int i = 0; i < 8; i++)
            poles(i / 2 + 1, i % 2 + 1) = gp_Pnt(x[i / 2], 4 * (i % 2), z[i / 2]);
        const Handle(Geom_BezierSurface) piece = new Geom_BezierSurface(poles);
        piece->Segment(dice.between(0.1, 0.4), dice.between(0.6, 0.9), 0.2, 0.7);
        const mssi::Section common(face_on(new Geom_BezierSurface(poles)), face_on(piece));
        assert_string_equal(common.Message(), "");
        assert_int_equal(common.NbOverlaps(), 1);
        assert_near(length(common.Shape()), length(face_on(piece)), 1e-5);
    }
}

void a_plane_touches_a_cylinder_along_a_line_on_its_knots_or_off_them(void **) {
    const TopoDS_Shape pin = BRepPrimAPI_MakeCylinder(1, 2).Shape();
    for (const TopoDS_Shape &shape : {pin, BRepBuilderAPI_NurbsConvert(pin).Shape()})
        for (int twelfth = 0; twelfth < 12; twelfth++) {
            const gp_XYZ out(std::cos(PI * twelfth / 6), std::sin(PI * twelfth / 6), 0);
            const mssi::Section touch(shape, face_on(square(out, out, 5)));
            assert_string_equal(touch.Message(), "");
            assert_int_equal(touch.NbPoints(), 0);
            assert_near(length(touch.Shape()), 2, 1e-6);
        }
}

void a_solid_of_one_face_holds_what_lies_in_it(void **) {
    const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(5).Shape();
    const TopoDS_Shape grain = BRepPrimAPI_MakeBox(gp_Pnt(1, 1, 1), 1, 1, 1).Shape();
    const TopoDS_Shape far = BRepPrimAPI_MakeBox(gp_Pnt(4, 4, 4), 1, 1, 1).Shape();
    assert_near(solids::volume(mssi::Common(ball, grain).Shape()), 1, 1e-9);
    assert_near(solids::volume(mssi::Cut(far, ball).Shape()), 1, 1e-9);
    assert_int_equal(count(mssi::Common(far, ball).Shape(), TopAbs_SOLID), 0);
}

// A notch in a block reaches each of the cavity's twelve edges in turn.
void a_cavity_may_touch_its_solid_along_an_edge(void **) {
    const TopoDS_Shape block = BRepPrimAPI_MakeBox(gp_Pnt(-3, -3, -3), gp_Pnt(3, 3, 3)).Shape();
    const TopoDS_Shape cavity = BRepPrimAPI_MakeBox(gp_Pnt(-1, -1, -1), gp_Pnt(1, 1, 1)).Shape();
    for (int edge = 0; edge < 12; edge++) {
        gp_Pnt from(-4, -4, -4), to(4, 4, 4);
        for (int k = 1; k < 3; k++) {
            const double side = edge & k ? 1 : -1;
            from.SetCoord((edge / 4 + k) % 3 + 1, side);
            to.SetCoord((edge / 4 + k) % 3 + 1, 4 * side);
        }
        const mssi::Cut notched(block, BRepPrimAPI_MakeBox(from, to).Shape());
        const mssi::Cut hollow(notched.Shape(), cavity);
        assert_int_equal(count(hollow.Shape(), TopAbs_SOLID), 1);
        assert_near(solids::volume(hollow.Shape()), 216 - 24 - 8, 1e-9);
    }
}

void a_wall_of_ten_contacts_keeps_its_thickness(void **) {
    const double wall = 10 * TOLERANCE;
    const mssi::Cut notched(BRepPrimAPI_MakeBox(gp_Pnt(0, 0, 0), 0.02, wall, 0.01).Shape(),
                            BRepPrimAPI_MakeBox(gp_Pnt(0.01, -1, 0.005), 1, 2, 1).Shape());
    assert_near(solids::volume(notched.Shape()) / wall, 0.02 * 0.01 * 0.75, 1e-12);
}

// A drum whose upper rim is too small by `stray`, as in a file of poor accuracy.
TopoDS_Shape drum_with_stray_rim(double radius, double stray) {
    TopoDS_Shape drum = BRepPrimAPI_MakeCylinder(radius, 5).Shape();
    for (TopExp_Explorer each(drum, TopAbs_EDGE); each.More(); each.Next())
        if (const TopoDS_Edge &edge = TopoDS::Edge(each.Current());
            BRep_Tool::IsClosed(edge) && BRep_Tool::Pnt(TopExp::FirstVertex(edge)).Z() > 0) {
            BRep_Builder().UpdateEdge(edge, new Geom_Circle({{0, 0, 5}, gp::DZ()}, radius - stray),
                                      2 * stray);
            BRep_Builder().UpdateVertex(TopExp::FirstVertex(edge), 2 * stray);
        }
    return drum;
}

// The plane chips the corner of the drum's faces, and passes outside its rim.
void a_thick_edge_stands_for_the_curves_that_it_hides(void **) {
    solids::Dice dice(3);
    for (int trial = 0; trial < TRIALS; trial++) {
        const double radius = dice.between(10, 50), stray = dice.between(1e-4, 2e-3);
        const double depth = stray * dice.between(0.3, 0.9), angle = dice.between(1, 5);
        const gp_XYZ out(std::cos(angle), std::sin(angle), 0), up(0, 0, 1);
        const mssi::Section chip(drum_with_stray_rim(radius, stray),
                                 face_on(square(out * (radius - depth) + up * 5, out + up, 9)));
        assert_string_equal(chip.Message(), "");
        assert_true(length(chip.Shape()) >= 2 * std::sqrt(2 * radius * depth));
    }
}

// Rays decide each cube. They are searched with no margin but rounding, and must lose no crossing.
void far_cubes_have_nothing_in_common_with_a_curved_prism(void **) {
    constexpr int ARCS = 8, CUBES = 500;
    BRepBuilderAPI_MakeWire outline;
    for (int i = 0; i < ARCS; i++) {
        TColgp_Array1OfPnt poles(0, 2);
        for (int k = 0; k < 3; k++)
            poles(k) =
                gp_XYZ(std::cos(PI * (2 * i + k) / ARCS), std::sin(PI * (2 * i + k) / ARCS), 0) /
                (k == 1 ? std::cos(PI / ARCS) : 1);
        outline.Add(BRepBuilderAPI_MakeEdge(new Geom_BezierCurve(poles)).Edge());
    }
    const TopoDS_Shape prism =
        BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, 1));
    solids::Dice dice(4);
    for (int trial = 0; trial < TRIALS; trial++) {
        TopoDS_Compound cubes;
        BRep_Builder().MakeCompound(cubes);
        for (int i = 0; i < CUBES; i++) {
            const gp_Pnt corner = dice.direction().XYZ() * (5 + 0.02 * i);
            BRep_Builder().Add(cubes, BRepPrimAPI_MakeBox(corner, 0.005, 0.005, 0.005).Shape());
        }
        const mssi::Common common(prism, cubes);
        assert_string_equal(common.Message(), "");
        assert_int_equal(count(common.Shape(), TopAbs_SOLID), 0);
    }
}

// Half of Whitney's umbrella (u v, u, v^2), for u within 1 of 0 and v from 0 to `end`.
Handle(Geom_Surface) half_umbrella(double end) {
    TColgp_Array2OfPnt poles(0, 1, 0, 2);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 3; j++)
            poles(i, j) = gp_Pnt((2 * i - 1) * end * j / 2, 2 * i - 1, j == 2 ? end * end : 0);
    return new Geom_BezierSurface(poles);
}

// The halves share a border, and cross along the z axis. Their cells never part at the origin.
void a_pinch_point_gets_an_answer(void **) {
    for (const double end : {1.0, -1.0}) {
        const mssi::IntSS found(half_umbrella(end), half_umbrella(-end), TOLERANCE);
        assert_true(found.Status() == MSSI_OK || found.Status() == MSSI_UNRESOLVED);
        assert_near(length(found.Shape()), 3, 0.01);
    }
}

void a_gap_of_exactly_the_fuzzy_value_is_none(void **) {
    for (const double fuzzy : {1e-3, 3e-4, 1e-5}) {
        mssi::ShapeList cubes[2];
        for (int i = 0; i < 2; i++)
            cubes[i].Append(BRepPrimAPI_MakeBox(gp_Pnt(i * fuzzy - 0.5, 0, 0), 1, 1, 1).Shape());
        mssi::Cut cut;
        cut.SetArguments(cubes[0]);
        cut.SetTools(cubes[1]);
        cut.SetFuzzyValue(fuzzy);
        cut.Build();
        assert_string_equal(cut.Message(), "");
        assert_int_equal(count(cut.Shape(), TopAbs_SOLID), 0);
        assert_true(cut.FuzzyValue() == fuzzy);
    }
}

void a_result_tells_its_contact(void **) {
    const TopoDS_Shape cube = BRepPrimAPI_MakeBox(2, 2, 2).Shape();
    const TopoDS_Shape other = BRepPrimAPI_MakeBox(gp_Pnt(1, 1, 1), 2, 2, 2).Shape();
    assert_near(mssi::Section(cube, other).ContactReached(), TOLERANCE, 1e-12);
    assert_near(mssi::Cut(cube, other).FuzzyValue(), TOLERANCE, 1e-12);
    mssi::Section wide(cube, other, false);
    wide.Options().contact = 1e-3;
    wide.Build();
    assert_near(wide.ContactReached(), 1e-3, 1e-12);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_periodic_spline_may_have_triple_knots),
        cmocka_unit_test(a_patch_that_folds_at_its_border_overlaps_its_piece),
        cmocka_unit_test(a_plane_touches_a_cylinder_along_a_line_on_its_knots_or_off_them),
        cmocka_unit_test(a_solid_of_one_face_holds_what_lies_in_it),
        cmocka_unit_test(a_cavity_may_touch_its_solid_along_an_edge),
        cmocka_unit_test(a_wall_of_ten_contacts_keeps_its_thickness),
        cmocka_unit_test(a_thick_edge_stands_for_the_curves_that_it_hides),
        cmocka_unit_test(far_cubes_have_nothing_in_common_with_a_curved_prism),
        cmocka_unit_test(a_pinch_point_gets_an_answer),
        cmocka_unit_test(a_gap_of_exactly_the_fuzzy_value_is_none),
        cmocka_unit_test(a_result_tells_its_contact),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
