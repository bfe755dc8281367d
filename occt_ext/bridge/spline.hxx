// B-splines between OCCT's classes and the core's plain arrays.
#ifndef MSSI_BRIDGE_SPLINE_HXX
#define MSSI_BRIDGE_SPLINE_HXX

#include <mssi/mssi.h>

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

#include <memory>

namespace mssi {

struct FreeSurface {
    void operator()(mssi_surface *surface) const {
        mssi_surface_free(surface);
    }
};
using CoreSurface = std::unique_ptr<mssi_surface, FreeSurface>;

struct FreeGraph {
    void operator()(mssi_result *graph) const {
        mssi_result_free(graph);
    }
};
using Graph = std::unique_ptr<mssi_result, FreeGraph>;

// These three throw a Failure. Each pointer may be null.
CoreSurface core_surface(const mssi_surface_data &data, const mssi_host *host);
CoreSurface core_surface(const Geom_BSplineSurface &surface, const double *window,
                         const mssi_host *host);
Graph core_intersection(const CoreSurface &a, const CoreSurface &b, const mssi_options *options);

// `data` has passed the core's checks.
Handle(Geom_BSplineSurface) occt_surface(const mssi_surface_data &data);

Handle(Geom_BSplineCurve) occt_curve(const mssi_curve &curve);
Handle(Geom2d_BSplineCurve) occt_pcurve(const mssi_curve &curve);

} // namespace mssi

#endif
