// B-splines between OCCT's classes and the core's plain arrays.
#ifndef MSSI_BRIDGE_SPLINE_HXX
#define MSSI_BRIDGE_SPLINE_HXX

#include <mssi/mssi.h>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include <memory>
#include <string>

namespace mssi {

struct FreeSurface {
    void operator()(mssi_surface *surface) const {
        mssi_surface_free(surface);
    }
};
using CoreSurface = std::unique_ptr<mssi_surface, FreeSurface>;

// These two throw a Failure whose text starts with `name`. `window` and `host` may be null.
CoreSurface core_surface(const mssi_surface_data &data, const mssi_host *host,
                         const std::string &name);
CoreSurface core_surface(const Geom_BSplineSurface &surface, const double *window,
                         const mssi_host *host, const std::string &name);

// `data` has passed the core's checks.
Handle(Geom_BSplineSurface) occt_surface(const mssi_surface_data &data);

Handle(Geom_BSplineCurve) occt_curve(const mssi_curve &curve);
Handle(Geom2d_BSplineCurve) occt_pcurve(const mssi_curve &curve);

} // namespace mssi

#endif
