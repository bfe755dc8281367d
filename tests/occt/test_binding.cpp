// The calls for bindings to other languages.
#include <mssi/binding.h>

#include <Geom_SphericalSurface.hxx>
#include <Standard_Version.hxx>
#include <gp.hxx>

#include "shape_checks.hxx"

using namespace checks;

namespace {

void the_version_is_that_of_the_headers(void **) {
    assert_string_equal(mssi_occt_version(), OCC_VERSION_COMPLETE);
}

void an_assigned_shape_outlives_its_result(void **) {
    const Handle(Geom_Surface) ball = new Geom_SphericalSurface(gp_Ax3(), 1);
    const Handle(Geom_Surface) floor = square(gp::Origin(), gp::DZ(), 3);
    mssi_occt_result *result = nullptr;
    assert_int_equal(mssi_occt_intersect(ball.get(), floor.get(), nullptr, &result, nullptr),
                     MSSI_OK);
    TopoDS_Shape equator;
    assert_int_equal(mssi_occt_assign(&equator, mssi_occt_result_shape(result), nullptr), MSSI_OK);
    mssi_occt_result_free(result);
    assert_near(length(equator), 2 * PI, 1e-6);
}

void a_face_gives_its_surface_back(void **) {
    const Handle(Geom_Surface) ball = new Geom_SphericalSurface(gp_Ax3(), 1);
    TopoDS_Shape face;
    assert_null(mssi_occt_face_surface(&face));
    assert_int_equal(mssi_occt_assign_face(&face, ball.get(), nullptr), MSSI_OK);
    assert_ptr_equal(mssi_occt_face_surface(&face), ball.get());
}

void null_is_refused(void **) {
    TopoDS_Shape shape;
    mssi_message message;
    assert_int_equal(mssi_occt_assign(&shape, nullptr, &message), MSSI_NULL_ARGUMENT);
    assert_string_equal(message.text, "source: is null");
    assert_int_equal(mssi_occt_assign(nullptr, &shape, nullptr), MSSI_NULL_ARGUMENT);
    assert_int_equal(mssi_occt_assign_face(&shape, nullptr, nullptr), MSSI_NULL_ARGUMENT);
    assert_null(mssi_occt_face_surface(nullptr));
}

} // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_version_is_that_of_the_headers),
        cmocka_unit_test(an_assigned_shape_outlives_its_result),
        cmocka_unit_test(a_face_gives_its_surface_back),
        cmocka_unit_test(null_is_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
