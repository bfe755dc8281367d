// Segments that are lines and conics come as such, and no others do.
#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Elips.hxx>
#include <gp_Pln.hxx>

#include "shape_checks.hxx"

using namespace checks;

namespace {

TopoDS_Shape plane(const gp_Pnt &origin, const gp_Dir &normal) {
    return BRepLib_MakeFace(gp_Pln(origin, normal)).Face();
}

// All segments are of this kind and these radii, in the graph and on their edges.
void assert_all(const mssi::Algorithm &result, GeomAbs_CurveType type, double a = 0, double b = 0) {
    assert_sound(result);
    assert_true(result.NbLines() > 0);
    for (int line = 1; line <= result.NbLines(); line++) {
        assert_int_equal(BRepAdaptor_Curve(result.Edge(line)).GetType(), type);
        const mssi_segment &segment = result.Segment(line);
        assert_near(segment.exact->radii[0], a, 1e-10);
        assert_near(segment.exact->radii[1], b, 1e-10);
        assert_near(length(result.Edge(line)), segment.length, 1e-5);
        const Handle(Geom_Curve) curve = result.Line(line);
        const double *start = mssi_result_vertex(result.Graph(), segment.start)->xyz;
        assert_near(curve->Value(curve->FirstParameter()).Distance({start[0], start[1], start[2]}),
                    0, TOLERANCE);
        assert_near(result.LineOnS1(line)->FirstParameter(), curve->FirstParameter(), 1e-12);
        assert_near(result.LineOnS2(line)->LastParameter(), curve->LastParameter(), 1e-12);
    }
}

void a_cone_has_every_kind(void **) {
    const TopoDS_Shape cone = BRepPrimAPI_MakeCone(4, 0, 4).Face(); // x^2 + y^2 = (4 - z)^2
    const double root = std::sqrt(2);
    for (const TopoDS_Shape &form : {cone, BRepBuilderAPI_NurbsConvert(cone).Shape()}) {
        assert_all(mssi::Section(form, plane({0, 0, 1}, {0, 0, 1})), GeomAbs_Circle, 3, 3);
        assert_all(mssi::Section(form, plane({0, 0, 4}, {1, 2, 0})), GeomAbs_Line);
        assert_all(mssi::Section(form, plane({0, 1, 0}, {0, 1, 0})), GeomAbs_Hyperbola, 1, 1);
        assert_all(mssi::Section(form, plane({0, 0, 3}, {0, 1, 1})), GeomAbs_Parabola, root / 4);
        const mssi::Section slanted(form, plane({0, 0, 3}, {0, 1, 2}));
        assert_all(slanted, GeomAbs_Ellipse, 2 * std::sqrt(5) / 3, 2 / std::sqrt(3));
        assert_splits(slanted, MSSI_SIDE_A, 2);
    }
}

void pcurves_are_exact_where_they_can_be(void **) {
    gp_Trsf place;
    place.SetRotation(gp_Ax1({1, 2, 3}, {3, 1, 2}), 0.7);
    const mssi::Section result(BRepPrimAPI_MakeCylinder(10, 5).Shape().Moved(place),
                               plane({0, 0, 2}, {0, 0, 1}).Moved(place));
    assert_all(result, GeomAbs_Circle, 10, 10);
    assert_int_equal(Geom2dAdaptor_Curve(result.LineOnS1(1)).GetType(), GeomAbs_Line);
    assert_int_equal(Geom2dAdaptor_Curve(result.LineOnS2(1)).GetType(), GeomAbs_Circle);
    assert_splits(result, MSSI_SIDE_A, 4);
}

void splines_of_quadrics_and_tori_have_conics_too(void **) {
    const mssi::IntSS villarceau(spline(new Geom_ToroidalSurface(gp::XOY(), 5, 3)),
                                 square({0, 0, 0}, {3 * 0.6, 3 * 0.8, 4}, 10), TOLERANCE);
    assert_all(villarceau, GeomAbs_Circle, 5, 5);
    assert_near(length(villarceau.Shape()), 20 * PI, 1e-9);

    const mssi::IntSS pipes(spline(new Geom_CylindricalSurface(gp::XOY(), 1), -2, 2),
                            spline(new Geom_CylindricalSurface(gp::YOZ(), 1), -2, 2), TOLERANCE);
    assert_all(pipes, GeomAbs_Ellipse, std::sqrt(2), 1);

    const mssi::IntSS balls(spline(new Geom_SphericalSurface(gp::XOY(), 5)),
                            spline(new Geom_SphericalSurface(gp_Ax3({2, 4, 4}, {1, 0, 1}), 5)),
                            TOLERANCE);
    assert_all(balls, GeomAbs_Circle, 4, 4);
    assert_splits(balls, MSSI_SIDE_B, 2);
}

void a_piece_of_an_edge_keeps_its_kind(void **) {
    // So short that a circle would also be within the tolerance.
    const TopoDS_Shape arc = BRepLib_MakeEdge(gp_Elips(gp::XOY(), 3, 2), 0, 2).Edge();
    const TopoDS_Shape strip = BRepLib_MakeFace(gp_Pln(gp::XOY()), 1, 1.01, 0, 5).Face();
    const mssi::Section result(arc, strip);
    assert_int_equal(result.NbLines(), 1);
    const gp_Elips found = BRepAdaptor_Curve(result.Edge(1)).Ellipse();
    assert_near(found.MajorRadius(), 3, 1e-10);
    assert_near(found.MinorRadius(), 2, 1e-10);
}

void a_flat_piece_of_a_free_form_stays_a_spline(void **) {
    NCollection_Array2<gp_Pnt> poles(0, 3, 0, 3);
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            poles(i, j) = gp_Pnt(i, j, std::sin(i + 2.0 * j * j));
    const TopoDS_Shape hill = BRepLib_MakeFace(new Geom_BezierSurface(poles), TOLERANCE).Face();
    const gp_Pln wall(gp_Ax3({1.3, 1.4, 0}, {1, 2, 0}, {2, -1, 0}));
    for (const double width : {1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1.0}) {
        const mssi::Section result(hill, BRepLib_MakeFace(wall, 0, width, -3, 3).Face());
        assert_int_equal(result.NbLines(), 1);
        assert_null(result.Segment(1).exact);
    }
}

void pieces_share_exact_edges(void **) {
    const mssi::PreparedShape block(BRepPrimAPI_MakeBox(gp_Pnt(-3, -3, 1), 6, 6, 1).Shape());
    const mssi::PreparedShape pin(
        BRepPrimAPI_MakeCylinder(gp_Ax2({0, 0, 0}, {0, 1, 3}), 1, 4).Shape());
    mssi_occt_result *result = nullptr;
    assert_int_equal(mssi_occt_split(block.Get(), pin.Get(), nullptr, &result, nullptr), MSSI_OK);
    int ellipses = 0;
    for (size_t i = 0; const TopoDS_Face *piece = mssi_occt_result_piece(result, i); i++) {
        assert_true(BRepCheck_Analyzer(*piece).IsValid());
        for (TopExp_Explorer edge(*piece, TopAbs_EDGE); edge.More(); edge.Next()) {
            ellipses +=
                BRepAdaptor_Curve(TopoDS::Edge(edge.Current())).GetType() == GeomAbs_Ellipse;
            assert_true(BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())) <= 1e-6);
        }
    }
    assert_int_equal(ellipses, 8); // two, each with four pieces round it
    mssi_occt_result_free(result);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_cone_has_every_kind),
        cmocka_unit_test(pcurves_are_exact_where_they_can_be),
        cmocka_unit_test(splines_of_quadrics_and_tori_have_conics_too),
        cmocka_unit_test(a_piece_of_an_edge_keeps_its_kind),
        cmocka_unit_test(a_flat_piece_of_a_free_form_stays_a_spline),
        cmocka_unit_test(pieces_share_exact_edges),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
