// Layers: their faces, the rule for planes that touch, and the manners of a guest.
#include <mssi/slicer.hxx>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet2d.hxx>
#include <BRepGProp.hxx>
#include <BRepLib_MakeEdge.hxx>
#include <BRepLib_MakeFace.hxx>
#include <BRepLib_MakePolygon.hxx>
#include <BRepLib_MakeWire.hxx>
#include <BRepOffsetAPI_MakeOffset.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Pln.hxx>

#include <cstdlib>
#include <sstream>

#include "shape_checks.hxx"

using namespace checks;

namespace {

struct Cut {
    TopoDS_Shape shape;
    double area, lift;
};

TopoDS_Shape cube(const gp_Pnt &corner = {}, double size = 2) {
    return BRepPrimAPI_MakeBox(corner, size, size, size).Shape();
}

TopoDS_Shape ball(double radius) {
    return BRepPrimAPI_MakeSphere(radius).Shape();
}

TopoDS_Shape both(const TopoDS_Shape &first, const TopoDS_Shape &second) {
    TopoDS_Compound all;
    BRep_Builder().MakeCompound(all);
    BRep_Builder().Add(all, first);
    BRep_Builder().Add(all, second);
    return all;
}

// The layer is valid, and OCCT measures the same area.
Cut cut(const TopoDS_Shape &shape, const gp_Dir &normal, double offset, int faces, int wires) {
    mssi::Slicer slicer(shape, normal);
    slicer.SetOffsets({offset});
    Cut made{};
    slicer.Perform([&](const mssi::Layer &layer) {
        made = {layer.Shape(), layer.Area(), layer.Data().lift};
    });
    assert_string_equal(slicer.Message(), "");
    assert_true(BRepCheck_Analyzer(made.shape).IsValid());
    assert_int_equal(count(made.shape, TopAbs_FACE), faces);
    assert_int_equal(count(made.shape, TopAbs_WIRE), wires);
    GProp_GProps measured;
    BRepGProp::SurfaceProperties(made.shape, measured, 1e-10);
    assert_near(measured.Mass(), made.area, 1e-6);
    return made;
}

TopoDS_Face face_of(const Cut &layer) {
    return TopoDS::Face(TopExp_Explorer(layer.shape, TopAbs_FACE).Current());
}

void a_sliced_cylinder_can_be_offset(void **) {
    const Cut layer = cut(BRepPrimAPI_MakeCylinder(10, 5).Shape(), gp::DZ(), 2, 1, 1);
    assert_near(layer.area, 100 * PI, 1e-10);
    BRepOffsetAPI_MakeOffset offset(face_of(layer));
    offset.Perform(-1);
    assert_near(length(offset.Shape()), 18 * PI, 1e-9);
}

void a_sliced_hexagon_can_be_filleted(void **) {
    const TopoDS_Face hexagon = face_of(cut(cube(), {1, 1, 1}, std::sqrt(3), 1, 1));
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> corners;
    TopExp::MapShapes(hexagon, TopAbs_VERTEX, corners);
    BRepFilletAPI_MakeFillet2d fillet(hexagon);
    for (int i = 1; i <= corners.Extent(); i++)
        fillet.AddFillet(TopoDS::Vertex(corners(i)), 0.5);
    assert_int_equal(count(fillet.Shape(), TopAbs_EDGE), 12);
    assert_near(length(fillet.Shape()), 6 * std::sqrt(2) - 2 * std::sqrt(3) + PI, 1e-9);
}

void wires_nest_into_faces(void **) {
    const TopoDS_Shape torus = BRepPrimAPI_MakeTorus(5, 2).Shape();
    assert_near(cut(torus, gp::DZ(), 0, 1, 2).area, 40 * PI, 1e-9);
    assert_near(cut(torus.Reversed(), gp::DZ(), 0, 1, 2).area, 40 * PI, 1e-9);
    cut(torus, {1, 2, 0}, 1, 2, 2);
    cut(torus, {1, 0, 9}, 0.2, 1, 2);

    // A wall far thinner than a chord's sag, round a void with a solid in it.
    const TopoDS_Shape hollow = both(BRepAlgoAPI_Cut(ball(5), ball(4.9999)).Shape(), ball(1));
    assert_near(cut(hollow, gp::DZ(), 0.5, 2, 3).area, PI * (25 - 4.9999 * 4.9999 + 0.75), 1e-9);

    assert_near(cut(both(cube(), cube({2, 0, 0})), gp::DZ(), 1, 2, 2).area, 8, 1e-12);
    assert_near(cut(both(ball(5), cube()), gp::DZ(), 1, 2, 2).area, 24 * PI + 4, 1e-9);

    const TopoDS_Shape cone = BRepPrimAPI_MakeCone(4, 0, 4).Shape();
    assert_near(cut(cone, gp::DY(), 1, 1, 1).area, 4 * std::sqrt(15) - std::acosh(4), 1e-9);
    assert_near(cut(cone, {0, 1, 1}, std::sqrt(2), 1, 1).area, 8 * std::sqrt(6), 1e-9);
}

void a_plane_that_touches_gives_what_lies_beyond(void **) {
    const Cut floor = cut(cube(), gp::DZ(), 0, 1, 1);
    assert_near(floor.area, 4, 1e-12);
    assert_true(floor.lift > 0 && floor.lift < 1e-6);
    assert_true(
        BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(floor.shape, TopAbs_VERTEX).Current())).Z() ==
        0);
    cut(cube(), gp::DZ(), 2, 0, 0);
    cut(cube(), -gp::DZ(), -2, 1, 1);
    cut(cube(), {1, 1, 1}, 2 * std::sqrt(3), 0, 0);
    cut(cube(), {1, 1, 0}, 2 * std::sqrt(2), 0, 0);
    cut(BRepPrimAPI_MakeTorus(5, 2).Shape(), gp::DZ(), 2, 0, 0);
    cut(BRepPrimAPI_MakeTorus(5, 2).Shape(), gp::DY(), 3, 1, 1);

    // A sharp ridge round a ring is a closed curve in the plane, and encloses nothing.
    const gp_Pnt corners[] = {{2, 0, 0}, {4, 0, 0}, {3, 0, 1}};
    BRepLib_MakeWire profile;
    for (int i = 0; i < 3; i++)
        profile.Add(BRepLib_MakeEdge(corners[i], corners[(i + 1) % 3]).Edge());
    cut(BRepPrimAPI_MakeRevol(BRepLib_MakeFace(profile.Wire()).Face(), gp::OZ()).Shape(), gp::DZ(),
        1, 0, 0);

    // Through vertices and along edges, the plane still crosses, and stays where it is.
    const Cut triangle = cut(cube(), {1, 1, 1}, 2 / std::sqrt(3), 1, 1);
    assert_int_equal(count(triangle.shape, TopAbs_EDGE), 3);
    const Cut diagonal = cut(cube(), {1, -1, 0}, 0, 1, 1);
    assert_near(diagonal.area, 4 * std::sqrt(2), 1e-12);
    assert_true(triangle.lift == 0 && diagonal.lift == 0);
}

void curves_meet_where_faces_miss_each_other(void **) {
    const TopoDS_Shape wedge = BRepPrimAPI_MakeCylinder(10, 5, 1).Shape();
    const TopoDS_Face wall = TopoDS::Face(TopExp_Explorer(wedge, TopAbs_FACE).Current());
    TopLoc_Location place;
    Handle(Geom_CylindricalSurface)::DownCast(BRep_Tool::Surface(wall, place))->SetRadius(9.999);
    const Cut layer = cut(wedge, gp::DZ(), 2, 1, 1);
    assert_near(layer.area, 9.999 * 9.999 / 2, 1e-7);
    assert_near(BRep_Tool::MaxTolerance(layer.shape, TopAbs_VERTEX), 0, 2 * TOLERANCE);
}

// The cone is widened after the cut, so it passes through the wall just below their edge.
void a_plane_is_lifted_off_faces_that_cross_within_their_tolerance(void **) {
    const double slope = 10, swelling = 0.02;
    const TopoDS_Shape cone =
        BRepPrimAPI_MakeCone({{3, 10, 1}, gp::DZ(), gp::DY()}, 1, 1 + slope, 1).Shape();
    const TopoDS_Shape block =
        BRepAlgoAPI_Cut(BRepPrimAPI_MakeBox(20, 20, 1.4).Shape(), cone).Shape();
    for (TopExp_Explorer face(block, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location place;
        if (const auto wall = Handle(Geom_ConicalSurface)::DownCast(
                BRep_Tool::Surface(TopoDS::Face(face.Current()), place)))
            wall->SetRadius(wall->RefRadius() + swelling);
    }
    assert_true(cut(block, gp::DZ(), 1.19, 1, 2).lift == 0);
    const Cut notched = cut(block, gp::DZ(), 1.2 - 0.5 * swelling / slope, 1, 1);
    // The edge's tolerance is 1.5 times its distance from the cone; the last lift is within 64 of
    // it.
    assert_true(notched.lift > 0 && notched.lift < 64 * 1.5 * swelling / slope);
}

void wires_that_cross_are_unresolved(void **) {
    const TopoDS_Shape bored =
        BRepAlgoAPI_Cut(cube(), BRepPrimAPI_MakeCylinder({{0.5, 1, 0}, gp::DZ()}, 0.499, 2).Shape())
            .Shape();
    cut(bored, gp::DZ(), 1, 1, 2);
    for (TopExp_Explorer face(bored, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location place;
        if (const auto wall = Handle(Geom_CylindricalSurface)::DownCast(
                BRep_Tool::Surface(TopoDS::Face(face.Current()), place)))
            wall->SetRadius(0.501);
    }
    const TopoDS_Wire bow =
        BRepLib_MakePolygon(gp_Pnt(0, 0, 0), {3, 2, 0}, {3, 0, 0}, {0, 1, 0}, true).Wire();
    const TopoDS_Shape twisted =
        BRepPrimAPI_MakePrism(BRepLib_MakeFace(bow, true).Face(), gp_Vec(0, 0, 2)).Shape();
    for (const TopoDS_Shape &shape : {bored, twisted}) {
        mssi::Slicer slicer(shape, gp::DZ());
        slicer.SetOffsets({1});
        slicer.Perform([](const mssi::Layer &layer) {
            assert_true(layer.HasOpenWires());
            assert_int_equal(layer.Data().face_count, 0);
        });
        assert_int_equal(slicer.Status(), MSSI_UNRESOLVED);
    }
}

void an_open_shell_gives_open_wires(void **) {
    const TopoDS_Shape trough = BRepPrimAPI_MakeCylinder(1, 2, PI).Face();
    assert_near(length(cut(trough, gp::DZ(), 1, 0, 1).shape), PI, 1e-9);
    mssi::Slicer slicer(trough, gp::DZ());
    slicer.SetCount(2);
    int open = 0;
    slicer.Perform([&](const mssi::Layer &layer) { open += layer.HasOpenWires(); });
    assert_int_equal(open, 2);
}

void planes_lie_in_the_middles_of_slabs(void **) {
    // The highest point lies inside a face, at no vertex or edge.
    mssi::Slicer slicer(BRepPrimAPI_MakeTorus(5, 2).Shape(), {0, 3, 4});
    std::vector<double> offsets;
    const auto note = [&](const mssi::Layer &layer) { offsets.push_back(layer.Offset()); };
    slicer.SetCount(4);
    slicer.Perform(note);
    slicer.SetStep(3);
    slicer.Perform(note);
    const std::vector<double> expected{-3.75, -1.25, 1.25, 3.75, -3.5, -0.5, 2.5};
    assert_int_equal(offsets.size(), expected.size());
    for (size_t i = 0; i < offsets.size(); i++)
        assert_near(offsets[i], expected[i], 1e-10);
}

void threads_change_nothing(void **) {
    mssi::Slicer slicer(BRepPrimAPI_MakeTorus(5, 2).Shape(), {1, 0, 2});
    slicer.SetCount(70);
    std::ostringstream texts[2];
    for (const int parallel : {0, 1}) {
        double volume = 0;
        slicer.SetRunParallel(parallel);
        slicer.Perform([&](const mssi::Layer &layer) {
            BRepTools::Write(layer.Shape(), texts[parallel]);
            volume += layer.Area() * layer.Data().step;
        });
        assert_near(volume / (40 * PI * PI), 1, 1e-3);
    }
    assert_true(texts[0].str() == texts[1].str());
}

struct Ledger {
    long held = 0, most_held = 0, allowed = -1;

    void serve(mssi_host &host) {
        host.context = this;
        host.allocate = [](void *self, size_t bytes) -> void * {
            Ledger &ledger = *static_cast<Ledger *>(self);
            if (ledger.allowed-- == 0)
                return nullptr;
            ledger.most_held = std::max(ledger.most_held, ++ledger.held);
            return std::malloc(bytes);
        };
        host.release = [](void *self, void *memory) {
            static_cast<Ledger *>(self)->held--;
            std::free(memory);
        };
    }
};

void memory_does_not_grow_and_may_run_out(void **) {
    mssi::Slicer slicer(BRepPrimAPI_MakeCylinder(1, 2).Shape(), gp::DZ());
    const auto ignore = [](const mssi::Layer &) {};
    Ledger few, many;
    for (Ledger *ledger : {&few, &many}) {
        ledger->serve(slicer.Host());
        slicer.SetCount(ledger == &few ? 3 : 300);
        slicer.Perform(ignore);
    }
    assert_int_equal(many.most_held, few.most_held);
    slicer.SetCount(1);
    for (long allowed = 0; allowed == 0 || !slicer.IsDone(); allowed++) {
        Ledger ledger{0, 0, allowed};
        ledger.serve(slicer.Host());
        slicer.Perform(ignore);
        assert_int_equal(slicer.Status(), ledger.allowed < 0 ? MSSI_OUT_OF_MEMORY : MSSI_OK);
        assert_int_equal(ledger.held, 0);
    }
}

void a_run_can_be_cancelled_or_refused(void **) {
    mssi::Slicer slicer(cube(), gp::DZ());
    int taken = 0;
    const auto take = [&](const mssi::Layer &) { taken++; };
    slicer.Perform(take);
    assert_int_equal(slicer.Status(), MSSI_BAD_ARGUMENT);
    slicer.SetStep(1e-9);
    slicer.Perform(take);
    assert_int_equal(slicer.Status(), MSSI_LIMIT_EXCEEDED);
    slicer.SetOffsets({1, NAN});
    slicer.Perform(take);
    assert_string_equal(slicer.Message(), "offset 2: NaN or infinite");
    slicer.SetCount(10);
    slicer.Host().progress = [](void *, double fraction) { return int{fraction > 0.35}; };
    slicer.Perform(take);
    assert_int_equal(slicer.Status(), MSSI_CANCELLED);
    assert_int_equal(taken, 4);

    mssi::Slicer endless(BRepLib_MakeFace(gp_Pln()).Face(), gp::DX());
    endless.SetCount(1);
    endless.Perform(take);
    assert_string_equal(endless.Message(), "shape: is infinite; trim it");
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_sliced_cylinder_can_be_offset),
        cmocka_unit_test(a_sliced_hexagon_can_be_filleted),
        cmocka_unit_test(wires_nest_into_faces),
        cmocka_unit_test(a_plane_that_touches_gives_what_lies_beyond),
        cmocka_unit_test(curves_meet_where_faces_miss_each_other),
        cmocka_unit_test(a_plane_is_lifted_off_faces_that_cross_within_their_tolerance),
        cmocka_unit_test(wires_that_cross_are_unresolved),
        cmocka_unit_test(an_open_shell_gives_open_wires),
        cmocka_unit_test(planes_lie_in_the_middles_of_slabs),
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(memory_does_not_grow_and_may_run_out),
        cmocka_unit_test(a_run_can_be_cancelled_or_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
