#include "native.h"

mssi_status mssi_native_curve_points(const mssi_curve *curve, const double *parameters,
                                     size_t count, double *points) {
    mssi_status status = MSSI_OK;
    for (size_t i = 0; i < count && status == MSSI_OK; i++)
        status = mssi_curve_point(curve, parameters[i], points + i * (size_t)curve->dimension);
    return status;
}

mssi_status mssi_native_conic_points(const mssi_conic *conic, const double *parameters,
                                     size_t count, double *points) {
    mssi_status status = MSSI_OK;
    for (size_t i = 0; i < count && status == MSSI_OK; i++)
        status = mssi_conic_point(conic, parameters[i], points + 3 * i);
    return status;
}

mssi_status mssi_native_surface_points(const mssi_surface *surface, const double *uv, size_t count,
                                       double *points) {
    mssi_status status = MSSI_OK;
    for (size_t i = 0; i < count && status == MSSI_OK; i++)
        status = mssi_surface_point(surface, uv + 2 * i, points + 3 * i);
    return status;
}
