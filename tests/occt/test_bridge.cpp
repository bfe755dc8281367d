// B-spline surfaces through the C++ class.
#include <Geom_BSplineSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp.hxx>
#include <gp.hxx>

#include <limits>

#include "shape_checks.hxx"

using namespace checks;

namespace {

// Of an ellipse with half axes 1 and the root of 2.
constexpr double ELLIPSE_LENGTH = 7.640395578055424;

Handle(Geom_Surface) pipe_along(const gp_Dir &axis, const gp_Dir &seam) {
    return spline(new Geom_CylindricalSurface(gp_Ax3(gp::Origin(), axis, seam), 1), -2, 2);
}

Handle(Geom_Surface) upright_pipe() {
    return pipe_along(gp::DZ(), gp_Dir(-0.44, 0.9, 0));
}

template <class Exception, class Work>
bool throws(Work work) {
    try {
        work();
    } catch (const Exception &) {
        return true;
    }
    return false;
}

void a_plane_cuts_a_pipe_in_two(void **) {
    const mssi::IntSS result(upright_pipe(), square(gp::Origin(), gp_Dir(1, 0, 1), 3), TOLERANCE);
    assert_sound(result);
    assert_int_equal(result.NbLines(), 1);
    assert_true(result.Wire(1).Closed());
    assert_int_equal(result.VertexKind(1), MSSI_VERTEX_SEAM);
    assert_near(length(result.Shape()), ELLIPSE_LENGTH, 1e-6);
    assert_splits(result, MSSI_SIDE_A, 2);
    assert_splits(result, MSSI_SIDE_B, 2);
}

void a_plane_cuts_a_torus_along_its_seam(void **) {
    const mssi::IntSS result(spline(new Geom_ToroidalSurface(gp_Ax3(), 2, 0.5)),
                             square(gp::Origin(), gp::DZ(), 3), TOLERANCE);
    assert_sound(result);
    assert_near(length(result.Shape()), 8 * PI, 1e-6);
    assert_splits(result, MSSI_SIDE_A, 2);
    assert_splits(result, MSSI_SIDE_B, 3);
}

void equal_pipes_share_two_junctions(void **) {
    const mssi::IntSS result(upright_pipe(), pipe_along(gp::DX(), gp_Dir(0, 1, 0.1)), TOLERANCE);
    assert_sound(result);
    assert_int_equal(count(result, MSSI_VERTEX_SINGULAR), 2);
    assert_int_equal(result.NbWires(), result.NbLines());
    assert_int_equal(count(result.Shape(), TopAbs_VERTEX), result.NbVertices());
    assert_near(length(result.Shape()), 2 * ELLIPSE_LENGTH, 1e-6);
    assert_splits(result, MSSI_SIDE_A, 5);
    assert_splits(result, MSSI_SIDE_B, 5);
}

void a_ball_on_a_plane_gives_a_vertex(void **) {
    const gp_Ax3 tilted(gp_Pnt(0.2, 0.1, 1), gp_Dir(1, 2, 3));
    const mssi::IntSS result(spline(new Geom_SphericalSurface(tilted, 1)),
                             square(gp::Origin(), gp::DZ(), 3), TOLERANCE);
    assert_sound(result);
    assert_int_equal(result.NbLines(), 0);
    assert_int_equal(result.NbPoints(), 1);
    assert_near(result.Point(1).Distance(gp_Pnt(0.2, 0.1, 0)), 0, TOLERANCE);
    assert_int_equal(count(result.Shape(), TopAbs_VERTEX), 1);
}

void shapes_outlive_the_result_and_the_surfaces(void **) {
    const TopoDS_Shape kept =
        mssi::IntSS(upright_pipe(), square(gp::Origin(), gp::DZ(), 3), TOLERANCE).Shape();
    assert_near(length(kept), 2 * PI, 1e-6);
}

void a_surface_without_a_handle_survives(void **) {
    const Handle(Geom_Surface) pipe = upright_pipe(), plane = square(gp::Origin(), gp::DZ(), 3);
    const Geom_BSplineSurface &model = dynamic_cast<const Geom_BSplineSurface &>(*plane);
    const std::unique_ptr<Geom_BSplineSurface> bare = std::make_unique<Geom_BSplineSurface>(model);
    mssi_occt_result *result = nullptr;
    assert_int_equal(mssi_occt_intersect(pipe.get(), bare.get(), nullptr, &result, nullptr),
                     MSSI_OK);
    assert_int_equal(mssi_occt_result_wire_count(result), 1);
    mssi_occt_result_free(result);
    assert_int_equal(bare->GetRefCount(), 0);
    assert_true(bare->Pole(1, 1).IsEqual(model.Pole(1, 1), 0));
}

void failures_name_their_cause(void **) {
    const Handle(Geom_Surface) pipe = upright_pipe(), plane = square(gp::Origin(), gp::DZ(), 3);
    assert_refused(mssi::IntSS(pipe, Handle(Geom_Surface)(), TOLERANCE), MSSI_NULL_ARGUMENT,
                   "surface B: is null");
    assert_refused(mssi::IntSS(pipe, plane, -1), MSSI_BAD_TOLERANCE, "tolerance");
    assert_refused(mssi::IntSS(pipe, plane, 1e-20), MSSI_BAD_TOLERANCE, "doubles");
    Handle(Geom_BSplineSurface)::DownCast(plane)->SetPole(
        1, 2, gp_Pnt(std::numeric_limits<double>::quiet_NaN(), 0, 0));
    assert_refused(mssi::IntSS(pipe, plane, TOLERANCE), MSSI_NOT_FINITE,
                   "surface B: poles: pole (0, 1)");
}

void misuse_throws_as_in_occt(void **) {
    mssi::IntSS result;
    assert_false(result.IsDone());
    assert_true(throws<StdFail_NotDone>([&] { (void)result.NbLines(); }));
    result.Perform(upright_pipe(), square(gp::Origin(), gp::DZ(), 3), TOLERANCE);
    assert_true(throws<Standard_OutOfRange>([&] { (void)result.Line(0); }));
    assert_true(throws<Standard_OutOfRange>([&] { (void)result.Line(2); }));
}

void a_partial_answer_is_not_done(void **) {
    mssi::IntSS result;
    result.Host().max_work = 1;
    result.Perform(upright_pipe(), pipe_along(gp::DX(), gp::DY()), TOLERANCE);
    assert_int_equal(result.Status(), MSSI_UNRESOLVED);
    assert_false(result.IsDone());
    assert_true(mssi_result_unresolved_count(result.Graph()) > 0);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_plane_cuts_a_pipe_in_two),
        cmocka_unit_test(a_plane_cuts_a_torus_along_its_seam),
        cmocka_unit_test(equal_pipes_share_two_junctions),
        cmocka_unit_test(a_ball_on_a_plane_gives_a_vertex),
        cmocka_unit_test(shapes_outlive_the_result_and_the_surfaces),
        cmocka_unit_test(a_surface_without_a_handle_survives),
        cmocka_unit_test(failures_name_their_cause),
        cmocka_unit_test(misuse_throws_as_in_occt),
        cmocka_unit_test(a_partial_answer_is_not_done),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
