// Booleans, against closed forms and against OCCT where it is right.
#include "solids.hxx"

#include <mssi/boolean.hxx>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepLib.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeHalfSpace.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Pln.hxx>

#include <array>
#include <cmath>
#include <sstream>

#include "shape_checks.hxx"

using namespace checks;
using solids::volume;

namespace {

TopoDS_Shape cube(double x = 0, double y = 0, double z = 0) {
    return BRepPrimAPI_MakeBox(gp_Pnt(x, y, z), 2, 2, 2).Shape();
}

TopoDS_Shape pin(double x, double y, double radius) {
    return BRepPrimAPI_MakeCylinder({{x, y, -1}, gp::DZ()}, radius, 4).Shape();
}

void assert_solids(const mssi::Boolean &result, int solids, double expected) {
    assert_string_equal(result.Message(), "");
    assert_true(BRepCheck_Analyzer(result.Shape()).IsValid());
    assert_int_equal(count(result.Shape(), TopAbs_SOLID), solids);
    assert_near(volume(result.Shape()), expected, 1e-5);
}

mssi::Boolean of_lists(mssi_operation operation, const std::vector<TopoDS_Shape> &arguments,
                       const std::vector<TopoDS_Shape> &tools) {
    std::array<mssi::ShapeList, 2> lists;
    for (const TopoDS_Shape &shape : arguments)
        lists[0].Append(shape);
    for (const TopoDS_Shape &shape : tools)
        lists[1].Append(shape);
    mssi::Boolean made(operation);
    made.SetArguments(lists[0]);
    made.SetTools(lists[1]);
    made.Build();
    return made;
}

void cubes_cross_share_faces_touch_and_nest(void **) {
    const struct {
        TopoDS_Shape tool;
        double common;
        int fused;
    } cases[] = {{cube(1, 1, 1), 1, 1}, {cube(1, 0, 0), 4, 1}, {cube(2, 0.5, 0), 0, 1},
                 {cube(2, 2, 0), 0, 2}, {cube(2, 2, 2), 0, 2}, {cube(5), 0, 2},
                 {cube(), 8, 1}};
    for (const auto &[tool, common, fused] : cases) {
        assert_solids(mssi::Fuse(cube(), tool), fused, 16 - common);
        assert_solids(mssi::Cut(cube(), tool), common < 8, 8 - common);
        assert_solids(mssi::Common(cube(), tool), common > 0, common);
    }
    const TopoDS_Shape core = BRepPrimAPI_MakeSphere(gp_Pnt(1, 1, 1), 0.5).Shape();
    const mssi::Cut hollow(cube(), core);
    assert_solids(hollow, 1, 8 - PI / 6);
    assert_int_equal(count(hollow.Shape(), TopAbs_SHELL), 2);
    assert_solids(mssi::Fuse(hollow.Shape(), core), 1, 8);
}

void tangent_solids_are_right(void **) {
    const TopoDS_Shape upright =
        BRepPrimAPI_MakeCylinder({{0, 0, -2}, gp::DZ(), {-0.44, 0.9, 0}}, 1, 4).Shape();
    const TopoDS_Shape lying =
        BRepPrimAPI_MakeCylinder({{-2, 0, 0}, gp::DX(), {0, 1, 0.1}}, 1, 4).Shape();
    assert_solids(mssi::Common(upright, lying), 1, 16.0 / 3);
    assert_solids(mssi::Fuse(upright, lying), 1, 8 * PI - 16.0 / 3);
    const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(1).Shape();
    assert_solids(
        mssi::Common(ball, BRepPrimAPI_MakeCylinder({{0.5, 0, -2}, gp::DZ()}, 0.5, 4).Shape()), 1,
        2 * PI / 3 - 8.0 / 9);
    assert_solids(mssi::Common(ball, cube(-1, 0, -1)), 1, 2 * PI / 3);
}

void lists_fold(void **) {
    assert_solids(of_lists(MSSI_OPERATION_CUT, {cube()},
                           {pin(0.5, 0.5, 0.2), pin(1.5, 1.5, 0.2), pin(0.5, 0.5, 0.3)}),
                  1, 8 - 0.26 * PI);
    assert_solids(of_lists(MSSI_OPERATION_FUSE, {cube(), cube(1)}, {cube(2), cube(9)}), 2, 24);
    assert_solids(of_lists(MSSI_OPERATION_COMMON, {cube()}, {cube(1, 1), cube(1.5, -1)}), 1, 3);
    assert_solids(of_lists(MSSI_OPERATION_GENERAL_FUSE, {cube(), cube(1), cube(1.5)}, {}), 5, 14);
}

void solids_of_one_operand_may_overlap(void **) {
    TopoDS_Compound bar;
    BRep_Builder().MakeCompound(bar);
    BRep_Builder().Add(bar, cube());
    BRep_Builder().Add(bar, cube(1));
    const TopoDS_Shape block = BRepPrimAPI_MakeBox(gp_Pnt(-1, -1, 1), 5, 4, 2).Shape();
    assert_solids(mssi::Cut(block, bar), 1, 34);
    assert_solids(mssi::Common(block, bar), 1, 6);
    assert_solids(mssi::Fuse(bar, cube(9)), 2, 20);
    const TopoDS_Shape bubble = BRepPrimAPI_MakeSphere(gp_Pnt(1.5, 1, 1), 0.3).Shape();
    assert_solids(mssi::Cut(bar, bubble), 2, 16 - 2 * 0.036 * PI);

    // One pin passes through both cubes, and one through the second alone.
    for (const int met : {2, 1}) {
        const TopoDS_Shape tool = pin(3.5 - met, 1, 0.2);
        const mssi::Cut bored(bar, tool);
        assert_solids(bored, 2, 16 - met * 0.08 * PI);
        assert_int_equal(bored.SectionEdges().Extent(), 2 * met);
        TopExp_Explorer face(tool, TopAbs_FACE);
        assert_int_equal(bored.Modified(face.Current()).Extent(), met);
        assert_false(bored.IsDeleted(face.Current()));
        face.Next();
        assert_true(bored.IsDeleted(face.Current()));
    }
}

void faces_and_half_spaces_cut(void **) {
    const TopoDS_Face plane = BRepLib_MakeFace(gp_Pln({1, 1, 1}, gp_Dir(2, 3, 4))).Face();
    const mssi::Splitter halves(cube(), plane);
    assert_solids(halves, 2, 8);
    assert_near(volume(TopExp_Explorer(halves.Shape(), TopAbs_SOLID).Value()), 4, 1e-6);
    assert_solids(mssi::Splitter(cube(), pin(1, 1, 0.5)), 2, 8);
    assert_solids(
        mssi::Splitter(cube(), BRepLib_MakeFace(gp_Pln({0, 0, 1}, gp::DZ()), -1, 1, -1, 1).Face()),
        1, 8);
    assert_solids(mssi::Cut(cube(), BRepPrimAPI_MakeHalfSpace(plane, {9, 9, 9}).Solid()), 1, 4);
    assert_int_equal(count(mssi::Common(plane, cube()).Shape(), TopAbs_EDGE), 6);
}

template <class Ours, class Theirs>
void assert_same_history(const TopoDS_Shape &a, const TopoDS_Shape &b) {
    const Ours ours(a, b);
    Theirs theirs(a, b);
    assert_int_equal(ours.SectionEdges().Extent(), theirs.SectionEdges().Extent());
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> parts;
    TopExp::MapShapes(a, parts);
    TopExp::MapShapes(b, parts);
    for (int i = 1; i <= parts.Extent(); i++)
        if (BRepTools_History::IsSupportedType(parts(i))) {
            const std::array found{int{ours.IsDeleted(parts(i))}, ours.Modified(parts(i)).Extent(),
                                   ours.Generated(parts(i)).Extent()};
            const std::array expected{int{theirs.IsDeleted(parts(i))},
                                      theirs.Modified(parts(i)).Extent(),
                                      theirs.Generated(parts(i)).Extent()};
            if (found != expected)
                fail_msg("part %d of type %d: deleted, modified and generated are %d %d %d, not %d "
                         "%d %d",
                         i, parts(i).ShapeType(), found[0], found[1], found[2], expected[0],
                         expected[1], expected[2]);
        }
}

void the_history_is_that_of_occt(void **) {
    for (const TopoDS_Shape &tool : {cube(1, 0.7, 0.4), pin(1, 1, 0.5)}) {
        assert_same_history<mssi::Fuse, BRepAlgoAPI_Fuse>(cube(), tool);
        assert_same_history<mssi::Cut, BRepAlgoAPI_Cut>(cube(), tool);
        assert_same_history<mssi::Common, BRepAlgoAPI_Common>(cube(), tool);
    }
}

void a_fused_bar_simplifies_to_a_box(void **) {
    const TopoDS_Shape first = cube();
    mssi::Fuse bar(first, cube(1));
    bar.SimplifyResult();
    assert_solids(bar, 1, 12);
    assert_int_equal(count(bar.Shape(), TopAbs_FACE), 6);
    assert_int_equal(count(bar.Shape(), TopAbs_EDGE), 12);
    int deleted = 0;
    for (TopExp_Explorer face(first, TopAbs_FACE); face.More(); face.Next())
        deleted += bar.IsDeleted(face.Current());
    assert_int_equal(deleted, 1);
}

void the_rim_of_a_bore_fillets_to_a_torus(void **) {
    const mssi::Cut bored(cube(), pin(1, 1, 0.5));
    BRepFilletAPI_MakeFillet fillet(bored.Shape());
    fillet.Add(0.1, TopoDS::Edge(bored.SectionEdges().First()));
    int tori = 0;
    for (TopExp_Explorer face(fillet.Shape(), TopAbs_FACE); face.More(); face.Next())
        tori += BRepAdaptor_Surface(TopoDS::Face(face.Current())).GetType() == GeomAbs_Torus;
    assert_int_equal(tori, 1);
    assert_true(BRepCheck_Analyzer(fillet.Shape()).IsValid());
}

void volumes_add_up_and_operands_stay(void **) {
    solids::Dice dice(3);
    const TopoDS_Shape a = solids::make(solids::FILLETED, dice),
                       b = solids::moved(solids::make(solids::THREADED, dice), dice.pose(3));
    const auto text = [&] {
        std::ostringstream out;
        BRepTools::Write(a, out);
        BRepTools::Write(b, out);
        return out.str();
    };
    const std::string before = text();
    const double common = volume(mssi::Common(a, b)), whole = volume(a);
    assert_true(common > 0.1 * whole);
    assert_near((volume(mssi::Cut(a, b)) + common) / whole, 1, 1e-4);
    assert_true(text() == before);
}

// Where a cut leaves an edge at a shallow angle, it crosses the stray pcurve far from the vertex.
void sharp_corners_on_stray_pcurves_are_valid(void **) {
    const double stray = 1e-3, radius = 20, depth = 0.01;
    const TopoDS_Shape block = solids::with_stray_pcurves(cube(), stray);
    BRepLib::SameParameter(block, stray, true);
    assert_true(BRepCheck_Analyzer(block).IsValid());
    for (const double y : {depth - radius, 2 - depth + radius}) {
        const mssi::Splitter parts(block, pin(1, y, radius));
        assert_string_equal(parts.Message(), "");
        assert_near(parts.FuzzyValue(), Precision::Confusion(), 0);
        assert_true(BRepCheck_Analyzer(parts.Shape()).IsValid());
        assert_int_equal(count(parts.Shape(), TopAbs_SOLID), 2);
    }
}

// The seams meet the rims at knots, up to a rounding that differs from pose to pose.
void a_pin_fills_its_bore_however_its_seam_is_turned(void **) {
    const TopoDS_Shape bored =
        BRepBuilderAPI_NurbsConvert(BRepAlgoAPI_Cut(cube(), pin(1, 1, 0.5)).Shape()).Shape();
    for (const double turn : {M_PI, 4 * M_PI / 3})
        for (int quarters = 4; quarters < 8; quarters++) {
            const gp_Ax2 axes({1, 1, -3}, gp::DZ(), {std::cos(turn), std::sin(turn), 0});
            const TopoDS_Shape tool =
                BRepBuilderAPI_NurbsConvert(BRepPrimAPI_MakeCylinder(axes, 0.5, 5).Shape()).Shape();
            gp_Trsf pose;
            pose.SetRotation({{0.3 * quarters, 1, 2}, quarters % 2 ? gp::DX() : gp::DY()},
                             quarters * M_PI / 2);
            const mssi::Fuse result(bored.Moved(pose), tool.Moved(pose));
            assert_solids(result, 1, 8 + 0.75 * M_PI);
            assert_near(result.FuzzyValue(), Precision::Confusion(), 0);
        }
}

void a_fuzzy_value_closes_a_gap(void **) {
    mssi::Fuse result(cube(), cube(2.00001, 0.5));
    assert_int_equal(count(result.Shape(), TopAbs_SOLID), 2);
    result.SetFuzzyValue(1e-4);
    result.Build();
    assert_int_equal(count(result.Shape(), TopAbs_SOLID), 1);
    assert_true(BRepCheck_Analyzer(result.Shape()).IsValid());
}

void what_cannot_be_done_says_why(void **) {
    const TopoDS_Shape leaky = cube();
    TopoDS_Shape shell = TopExp_Explorer(leaky, TopAbs_SHELL).Value();
    shell.Free(true);
    BRep_Builder().Remove(shell, TopExp_Explorer(leaky, TopAbs_FACE).Value());
    const mssi::Cut open(leaky, cube(1, 1, 1));
    assert_int_equal(open.Status(), MSSI_UNRESOLVED);
    assert_int_equal(std::string(open.Message()).find("a shell does not close at (0, "), 0);
    assert_string_equal(mssi::Fuse(cube(), {}).Message(), "tool: is a null shape");
    assert_string_equal(mssi::Fuse(TopExp_Explorer(leaky, TopAbs_EDGE).Value(), cube()).Message(),
                        "argument: has an edge or a vertex that is on no face");
    assert_string_equal(of_lists(MSSI_OPERATION_CUT, {cube()}, {}).Message(), "there is no tool");
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(cubes_cross_share_faces_touch_and_nest),
        cmocka_unit_test(tangent_solids_are_right),
        cmocka_unit_test(lists_fold),
        cmocka_unit_test(solids_of_one_operand_may_overlap),
        cmocka_unit_test(faces_and_half_spaces_cut),
        cmocka_unit_test(the_history_is_that_of_occt),
        cmocka_unit_test(a_fused_bar_simplifies_to_a_box),
        cmocka_unit_test(the_rim_of_a_bore_fillets_to_a_torus),
        cmocka_unit_test(volumes_add_up_and_operands_stay),
        cmocka_unit_test(sharp_corners_on_stray_pcurves_are_valid),
        cmocka_unit_test(a_pin_fills_its_bore_however_its_seam_is_turned),
        cmocka_unit_test(a_fuzzy_value_closes_a_gap),
        cmocka_unit_test(what_cannot_be_done_says_why),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
