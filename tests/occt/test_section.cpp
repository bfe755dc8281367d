// Whole shapes, and the manners of a guest: progress, threads, allocators and traps.
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Message_ProgressIndicator.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include <cfenv>
#include <cstdlib>
#include <sstream>

#include "shape_checks.hxx"

using namespace checks;

namespace {

TopoDS_Shape box(const gp_Pnt &corner = {}, double size = 2) {
    return BRepPrimAPI_MakeBox(corner, size, size, size).Shape();
}

TopoDS_Shape rounded_box() {
    const TopoDS_Shape sharp = box();
    BRepFilletAPI_MakeFillet fillet(sharp);
    for (TopExp_Explorer edge(sharp, TopAbs_EDGE); edge.More(); edge.Next())
        fillet.Add(0.5, TopoDS::Edge(edge.Current()));
    return fillet.Shape();
}

TopoDS_Shape plane(const gp_Pnt &origin, const gp_Dir &normal) {
    return BRepLib_MakeFace(gp_Pln(origin, normal)).Face();
}

TopoDS_Shape ball(const gp_Pnt &centre, double radius) {
    return BRepPrimAPI_MakeSphere(centre, radius).Shape();
}

std::string text_of(const TopoDS_Shape &shape) {
    std::ostringstream text;
    BRepTools::Write(shape, text);
    return text.str();
}

mssi::Section assert_loops(const TopoDS_Shape &a, const TopoDS_Shape &b, int loops,
                           double expected) {
    mssi::Section result(a, b);
    assert_sound(result);
    assert_near(length(result.Shape()), expected, 1e-6);
    assert_int_equal(result.NbWires(), loops);
    assert_int_equal(result.NbPoints(), 0);
    for (int wire = 1; wire <= loops; wire++)
        assert_true(result.Wire(wire).Closed());
    return result;
}

void a_plane_cuts_a_cube_in_a_hexagon(void **) {
    const TopoDS_Shape cube = box();
    const mssi::Section result =
        assert_loops(cube, plane({1, 1, 1}, {1, 1, 1}), 1, 6 * std::sqrt(2));
    assert_int_equal(result.NbLines(), 6);
    assert_splits(result, MSSI_SIDE_A, 12);
    for (TopExp_Explorer face(cube, TopAbs_FACE); face.More(); face.Next()) {
        int children = 0;
        TopoDS_Shape parent;
        for (TopExp_Explorer edge(result.Shape(), TopAbs_EDGE); edge.More(); edge.Next())
            children +=
                result.HasAncestorFaceOn1(edge.Current(), parent) && parent == face.Current();
        assert_int_equal(children, 1);
    }
}

void a_curve_on_a_shared_edge_is_given_once(void **) {
    const mssi::Section diagonal =
        assert_loops(box(), plane({}, {1, -1, 0}), 1, 4 + 4 * std::sqrt(2));
    assert_int_equal(diagonal.NbLines(), 4);
    assert_loops(rounded_box(), plane({0, 0, 0.5}, gp::DZ()), 1, 4 + PI);
    assert_loops(BRepPrimAPI_MakeCylinder(1, 3).Shape(), plane({}, gp::DY()), 1, 10);
    assert_loops(BRepPrimAPI_MakeCone(3, 0, 4).Shape(), plane({}, gp::DY()), 1, 16);
}

void a_mere_touch_is_a_point_or_an_open_wire(void **) {
    const mssi::Section corner(box(), plane({}, {1, 2, 3}));
    assert_sound(corner);
    assert_int_equal(corner.NbVertices(), 1);
    const mssi::Section edge(box(), plane({}, {1, 2, 0}));
    assert_sound(edge);
    assert_int_equal(edge.NbLines(), 1);
    assert_int_equal(mssi::Section(box(), ball({1, 1, 1}, 1)).NbPoints(), 6);
    assert_int_equal(mssi::Section(box(), box({5, 0, 0})).NbVertices(), 0);
}

void solids_meet_in_closed_wires(void **) {
    assert_loops(box(), box({1, 1, 1}), 1, 6);
    assert_loops(box(), ball({1, 1, 1}, 1.25), 6, 6 * 1.5 * PI);
    assert_loops(ball({}, 1), box(), 1, 1.5 * PI);
}

void faces_that_lie_on_each_other_overlap(void **) {
    const mssi::Section stacked = assert_loops(box(), box({1, 0.5, 2}), 1, 5);
    assert_int_equal(stacked.NbOverlaps(), 1);
    assert_near(length(stacked.Outline(1)), 5, 1e-6);
    const TopoDS_Shape pin = BRepPrimAPI_MakeCylinder({{1, 1, 2}, gp::DZ()}, 0.5, 1).Shape();
    assert_int_equal(assert_loops(box(), pin, 1, PI).NbOverlaps(), 1);

    const TopoDS_Shape cube = box();
    const mssi::Section itself(cube, cube);
    assert_sound(itself);
    assert_int_equal(itself.NbLines(), 12);
    assert_int_equal(itself.NbOverlaps(), 6);
}

void a_pin_that_just_fits_gives_no_slivers(void **) {
    const TopoDS_Shape pin = BRepPrimAPI_MakeCylinder({{1, 1, 0}, gp::DZ()}, 1, 2).Shape();
    const mssi::Section result(box(), pin);
    assert_sound(result);
    assert_near(length(result.Shape()), 8 + 4 * PI, 1e-6);
    assert_int_equal(result.NbLines(), 12);
    assert_int_equal(count(result, MSSI_VERTEX_SINGULAR), 8);

    // Half out of the box, the rims graze two of its sides just where they leave it.
    const mssi::Section half(box({-1, 0, 0}), pin);
    assert_sound(half);
    assert_int_equal(half.NbLines(), 6);
}

// The rim stays in the band over much of its length, and so its one vertex is far from the
// crossing.
void a_rim_that_is_nearly_flush_is_exact_or_unresolved(void **) {
    const TopoDS_Shape slab = BRepPrimAPI_MakeBox({-2, -2, -1}, 4, 4, 1).Shape();
    int done = 0;
    for (const double tilt : {3e-7, 1e-6, 3e-6})
        for (int step = -4; step <= 4; step++) {
            const gp_Ax2 axis({0, 0, -1 + 0.2 * step * tilt}, {tilt, 0.3 * tilt, 1}, gp::DX());
            const mssi::Section result(slab, BRepPrimAPI_MakeCylinder(axis, 0.7, 1).Shape());
            assert_true(result.HasResult());
            done += result.IsDone();
            for (int i = 1; result.IsDone() && i <= result.NbLines(); i++)
                assert_true(result.Segment(i).error < 1e-5);
        }
    assert_true(done >= 20);
}

// Its curve is off both of its faces, though it states no such tolerance.
void an_edge_at_the_cut_is_measured(void **) {
    const TopoDS_Shape solid = box();
    const TopoDS_Edge edge = TopoDS::Edge(TopExp_Explorer(solid, TopAbs_EDGE).Current());
    double first = 0, last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
    const TopoDS_Shape cutter = plane(curve->Value(0.5 * (first + last)), {0.1, 0.2, 1});
    curve->Translate(gp_Vec(-1e-4, -1e-4, 0));
    const mssi::Section result(solid, cutter);
    assert_true(result.IsDone());
    assert_int_equal(result.NbWires(), 1);
    assert_true(result.Wire(1).Closed());
    assert_true(BRep_Tool::MaxTolerance(result.Shape(), TopAbs_VERTEX) >= 1e-4);
}

// Two faces that are `gap` apart, and claim `tolerance`.
TopoDS_Shape loose_faces(double gap, double tolerance) {
    const BRep_Builder builder;
    TopoDS_Compound both;
    builder.MakeCompound(both);
    builder.Add(both, BRepLib_MakeFace(gp_Pln(), -1, 0, -1, 1).Face());
    builder.Add(both, BRepLib_MakeFace(gp_Pln(), gap, 1, -1, 1).Face());
    for (TopExp_Explorer edge(both, TopAbs_EDGE); edge.More(); edge.Next())
        builder.UpdateEdge(TopoDS::Edge(edge.Current()), tolerance);
    return both;
}

void gaps_are_joined_within_the_edges_tolerance(void **) {
    const mssi::Section joined(loose_faces(1e-3, 1e-3), plane({}, gp::DY()));
    assert_sound(joined);
    assert_int_equal(joined.NbWires(), 1);
    assert_int_equal(mssi::Section(loose_faces(1e-3, 1e-5), plane({}, gp::DY())).NbWires(), 2);
}

void threads_change_nothing_and_inputs_stay(void **) {
    const TopoDS_Shape a = rounded_box(), b = ball({1.9, 1.7, 1.2}, 1);
    const std::string before = text_of(a) + text_of(b);
    mssi::Section result(a, b);
    assert_sound(result);
    const std::string serial = text_of(result.Shape());
    result.SetRunParallel(true);
    result.Build();
    assert_true(text_of(result.Shape()) == serial);
    assert_true(text_of(a) + text_of(b) == before);
}

class Indicator : public Message_ProgressIndicator {
  public:
    explicit Indicator(double where) : stop(where) {}
    bool UserBreak() override {
        return GetPosition() >= stop;
    }
    void Show(const Message_ProgressScope &, const bool) override {
        steps++;
    }
    double stop;
    int steps = 0;
};

void a_progress_range_advances_and_cancels(void **) {
    mssi::Section result(rounded_box(), plane({1, 1, 1}, {1, 2, 3}), false);
    Indicator patient(2), hasty(0.5);
    result.Build(patient.Start());
    assert_true(result.IsDone());
    assert_true(patient.steps > 10);
    assert_near(patient.GetPosition(), 1, 1e-9);
    result.Build(hasty.Start());
    assert_refused(result, MSSI_CANCELLED, "cancelled");
}

struct Ledger {
    int allowed, live;
};

void each_allocation_may_fail(void **) {
    mssi::Section result(box(), ball({}, 1), false);
    Ledger ledger{};
    result.Host().context = &ledger;
    result.Host().allocate = [](void *context, size_t bytes) -> void * {
        Ledger &of = *static_cast<Ledger *>(context);
        if (of.allowed-- <= 0)
            return nullptr;
        of.live++;
        return std::malloc(bytes);
    };
    result.Host().release = [](void *context, void *memory) {
        static_cast<Ledger *>(context)->live--;
        std::free(memory);
    };
    for (int allowed = 0; !result.IsDone(); allowed++) {
        assert_int_equal(ledger.live, 0);
        ledger.allowed = allowed;
        result.Build();
        if (!result.IsDone())
            assert_refused(result, MSSI_OUT_OF_MEMORY, "out of memory");
    }
    result = mssi::Section();
    assert_int_equal(ledger.live, 0);
}

void floating_point_traps_stay_quiet(void **) {
#ifdef __GLIBC__
    mssi::Section result(rounded_box(), plane({1, 1, 1}, {1, 2, 3}), false);
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
    result.Build();
    const int wires = result.NbWires();
    assert_int_equal(fedisableexcept(traps), traps);
    assert_int_equal(wires, 1);
#else
    skip();
#endif
}

void bad_shapes_are_refused(void **) {
    assert_refused(mssi::Section(box(), {}), MSSI_NULL_ARGUMENT, "shape B: is a null shape");
    mssi::Section apart(box(), box({5, 0, 0}), false);
    apart.Options().contact = -2;
    apart.Build();
    assert_refused(apart, MSSI_BAD_TOLERANCE, "contact: is negative");
    apart.Options().size = 0;
    apart.Build();
    assert_refused(apart, MSSI_BAD_ARGUMENT, "mssi_options_init");
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_plane_cuts_a_cube_in_a_hexagon),
        cmocka_unit_test(a_curve_on_a_shared_edge_is_given_once),
        cmocka_unit_test(a_mere_touch_is_a_point_or_an_open_wire),
        cmocka_unit_test(solids_meet_in_closed_wires),
        cmocka_unit_test(faces_that_lie_on_each_other_overlap),
        cmocka_unit_test(a_pin_that_just_fits_gives_no_slivers),
        cmocka_unit_test(a_rim_that_is_nearly_flush_is_exact_or_unresolved),
        cmocka_unit_test(an_edge_at_the_cut_is_measured),
        cmocka_unit_test(gaps_are_joined_within_the_edges_tolerance),
        cmocka_unit_test(threads_change_nothing_and_inputs_stay),
        cmocka_unit_test(a_progress_range_advances_and_cancels),
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(floating_point_traps_stay_quiet),
        cmocka_unit_test(bad_shapes_are_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
