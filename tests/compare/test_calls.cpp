// <mssi/compare.h>, and the child process that shields its callers from OCCT.
#include "compare/isolation.hxx"
#include "compare/stopwatch.hxx"

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Standard_DomainError.hxx>
#include <TopoDS_Wire.hxx>
#include <gp.hxx>

#include <cmath>
#include <csetjmp>
#include <csignal>
#include <cstdarg>
#include <cstdint>
#include <cstring>
#include <thread>

extern "C" {
#include <cmocka.h>
}

using namespace mssi::compare;

namespace {

Handle(Geom_Surface) pipe_along(const gp_Dir &axis, double radius) {
    const Handle(Geom_Surface) whole =
        new Geom_CylindricalSurface(gp_Ax3(gp::Origin(), axis, gp_Dir(1, 2, 3)), radius);
    return GeomConvert::SurfaceToBSplineSurface(
        new Geom_RectangularTrimmedSurface(whole, -2., 2., false));
}

mssi_status compare_pipes(const mssi_compare_options *options, mssi_comparison **made,
                          mssi_message *message) {
    return mssi_compare_surfaces(pipe_along(gp::DZ(), 1).get(), pipe_along(gp::DX(), 0.6).get(),
                                 options, made, message);
}

mssi_compare_options default_options() {
    mssi_compare_options options;
    mssi_compare_options_init(&options, sizeof options);
    return options;
}

void both_answers_come_as_wires(void ** /*state*/) {
    mssi_compare_options options = default_options();
    for (const double time_limit : {60, 0}) {
        options.time_limit = time_limit;
        mssi_comparison *made = nullptr;
        assert_int_equal(compare_pipes(&options, &made, nullptr), MSSI_OK);
        for (const mssi_intersector by : {MSSI_BY_MSSI, MSSI_BY_OCCT}) {
            const mssi_answer *answer = mssi_comparison_answer(made, by);
            assert_int_equal(answer->ending, MSSI_ENDING_FINISHED);
            assert_int_equal(answer->component_count, 2);
            assert_int_equal(answer->stretch_count, 0);
            double length = 0;
            for (size_t i = 0; i < answer->segment_count; i++) {
                const TopoDS_Wire &wire = *mssi_comparison_wire(made, by, i);
                assert_true(BRepCheck_Analyzer(wire).IsValid());
                GProp_GProps measured;
                BRepGProp::LinearProperties(wire, measured);
                length += measured.Mass();
            }
            assert_true(length > 7 && std::abs(length - answer->length) < 1e-6);
            assert_null(mssi_comparison_wire(made, by, answer->segment_count));
        }
        mssi_comparison_free(made);
    }
}

void shapes_are_set_against_a_section(void ** /*state*/) {
    const TopoDS_Shape block = BRepPrimAPI_MakeBox(gp_Pnt(-1, -1, 1), 2, 2, 2).Shape();
    const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(0.5, 4).Shape();
    mssi_comparison *made = nullptr;
    assert_int_equal(mssi_compare_shapes(&block, &rod, nullptr, &made, nullptr), MSSI_OK);
    for (const mssi_intersector by : {MSSI_BY_MSSI, MSSI_BY_OCCT}) {
        const mssi_answer *answer = mssi_comparison_answer(made, by);
        assert_int_equal(answer->component_count, 2);
        assert_int_equal(answer->stretch_count, 0);
        assert_true(std::abs(answer->length - 2 * std::acos(-1)) < 1e-6);
        assert_true(answer->distance < 1e-7);
        assert_true(BRepCheck_Analyzer(*mssi_comparison_shape(made, by)).IsValid());
    }
    mssi_comparison_free(made);
}

void bad_arguments_are_named(void ** /*state*/) {
    mssi_comparison *made = nullptr;
    mssi_message message;
    assert_int_equal(mssi_compare_surfaces(nullptr, nullptr, nullptr, &made, &message),
                     MSSI_NULL_ARGUMENT);
    assert_int_equal(compare_pipes(nullptr, nullptr, &message), MSSI_NULL_ARGUMENT);
    mssi_compare_options options = default_options();
    options.time_limit = NAN;
    assert_int_equal(compare_pipes(&options, &made, &message), MSSI_BAD_ARGUMENT);
    assert_non_null(std::strstr(message.text, "time limit"));
    options = default_options();
    options.resolution = 1e-30;
    assert_int_equal(compare_pipes(&options, &made, &message), MSSI_BAD_ARGUMENT);
    assert_non_null(std::strstr(message.text, "resolution"));
    assert_null(made);
    assert_null(mssi_comparison_answer(nullptr, MSSI_BY_OCCT));
}

void a_time_is_that_of_warm_runs(void ** /*state*/) {
    constexpr double COLD = 1e6;
    int runs = 0;
    const Timing unlimited{3, 0}, too_short{3, COLD};
    assert_true(unlimited.best(COLD, [&] { runs++; }) < COLD);
    assert_true(too_short.best(COLD, [&] { runs++; }) == COLD);
    assert_int_equal(runs, 3);
}

void an_exception_is_survived(void ** /*state*/) {
    for (const double time_limit : {60, 0}) {
        const Outcome outcome =
            run_isolated([]() -> std::string { throw Standard_DomainError("no way"); }, time_limit);
        assert_int_equal(outcome.ending, MSSI_ENDING_THREW);
        assert_non_null(std::strstr(outcome.text.c_str(), "no way"));
    }
}

void a_crash_is_survived(void ** /*state*/) {
    const Outcome outcome = run_isolated([] { return std::to_string(std::raise(SIGSEGV)); }, 60);
    assert_int_equal(outcome.ending, MSSI_ENDING_CRASHED);
}

std::string hang() {
    std::this_thread::sleep_for(std::chrono::hours(1));
    return "";
}

void a_hang_is_ended(void ** /*state*/) {
    assert_int_equal(run_isolated(hang, 0.1).ending, MSSI_ENDING_TIMED_OUT);
    assert_true(run_isolated(hang, 60, [] { return true; }).cancelled);
}

void a_long_answer_arrives_whole(void ** /*state*/) {
    const std::string text(3000000, '\0');
    assert_true(run_isolated([&] { return std::string(text); }, 60).text == text);
}

} // namespace

int main() {
    const CMUnitTest tests[] = {cmocka_unit_test(both_answers_come_as_wires),
                                cmocka_unit_test(shapes_are_set_against_a_section),
                                cmocka_unit_test(bad_arguments_are_named),
                                cmocka_unit_test(a_time_is_that_of_warm_runs),
                                cmocka_unit_test(an_exception_is_survived),
                                cmocka_unit_test(a_crash_is_survived),
                                cmocka_unit_test(a_hang_is_ended),
                                cmocka_unit_test(a_long_answer_arrives_whole)};
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
