#include "bridge/spline.hxx"

#include "bridge/guard.hxx"

#include <NCollection_Array1.hxx>
#include <NCollection_Array2.hxx>

#include <algorithm>
#include <vector>

namespace mssi {
namespace {

// The core reads OCCT's arrays in place.
static_assert(sizeof(gp_Pnt) == 3 * sizeof(double));

// Knots as OCCT takes them: each value once, with its multiplicity.
class Knots {
  public:
    Knots(const double *flat, size_t count, double first, double last) {
        for (const double *knot = flat; knot != flat + count; knot++) {
            if (*knot < first || *knot > last)
                continue;
            if (distinct.empty() || *knot != distinct.back()) {
                distinct.push_back(*knot);
                repeats.push_back(0);
            }
            repeats.back()++;
        }
    }
    Knots(const double *flat, size_t count) : Knots(flat, count, flat[0], flat[count - 1]) {}

    [[nodiscard]] NCollection_Array1<double> values() const {
        return NCollection_Array1<double>(distinct.front(), 1, static_cast<int>(distinct.size()));
    }
    [[nodiscard]] NCollection_Array1<int> multiplicities() const {
        return NCollection_Array1<int>(repeats.front(), 1, static_cast<int>(repeats.size()));
    }

  private:
    std::vector<double> distinct;
    std::vector<int> repeats;
};

// OCCT takes one period of a periodic direction, and extends it itself.
Knots knots_of(const mssi_surface_data &data, int direction) {
    const double *flat = data.knots[direction];
    const size_t count = data.knot_count[direction], degree = data.degree[direction];
    if (data.periodic[direction])
        return {flat, count, flat[degree], flat[count - 1 - degree]};
    return {flat, count};
}

Knots knots_of(const mssi_curve &curve) {
    return {curve.knots, curve.pole_count + curve.degree + 1};
}

} // namespace

CoreSurface core_surface(const mssi_surface_data &data, const mssi_host *host) {
    mssi_surface *surface = nullptr;
    mssi_message message;
    const mssi_status status = mssi_surface_create(&data, host, &surface, &message);
    if (status != MSSI_OK)
        throw Failure(status, message.text);
    return CoreSurface(surface);
}

CoreSurface core_surface(const Geom_BSplineSurface &surface, const double *window,
                         const mssi_host *host) {
    mssi_surface_data data{};
    data.size = sizeof data;
    data.degree[0] = surface.UDegree();
    data.degree[1] = surface.VDegree();
    data.pole_count[0] = surface.NbUPoles();
    data.pole_count[1] = surface.NbVPoles();
    data.poles = surface.Pole(1, 1).XYZ().GetData();
    if (const auto *weights = surface.Weights())
        data.weights = &weights->Value(weights->LowerRow(), weights->LowerCol());
    data.knot_count[0] = surface.UKnotSequence().Length();
    data.knot_count[1] = surface.VKnotSequence().Length();
    data.knots[0] = &surface.UKnotSequence().First();
    data.knots[1] = &surface.VKnotSequence().First();
    data.periodic[0] = surface.IsUPeriodic();
    data.periodic[1] = surface.IsVPeriodic();
    data.window = window;
    return core_surface(data, host);
}

Graph core_intersection(const CoreSurface &a, const CoreSurface &b, const mssi_options *options) {
    mssi_result *graph = nullptr;
    mssi_message message;
    const mssi_status status = mssi_intersect(a.get(), b.get(), options, &graph, &message);
    if (!has_result(status))
        throw Failure(status, message.text);
    return Graph(graph);
}

Handle(Geom_BSplineSurface) occt_surface(const mssi_surface_data &data) {
    const int rows = static_cast<int>(data.pole_count[0]);
    const int columns = static_cast<int>(data.pole_count[1]);
    NCollection_Array2<gp_Pnt> poles(1, rows, 1, columns);
    NCollection_Array2<double> weights(1, rows, 1, columns);
    size_t at = 0;
    for (int row = 1; row <= rows; row++)
        for (int column = 1; column <= columns; column++, at++) {
            const double *pole = data.poles + 3 * at;
            poles(row, column) = gp_Pnt(pole[0], pole[1], pole[2]);
            weights(row, column) = data.weights ? data.weights[at] : 1;
        }
    const Knots u = knots_of(data, 0), v = knots_of(data, 1);
    return new Geom_BSplineSurface(poles, weights, u.values(), v.values(), u.multiplicities(),
                                   v.multiplicities(), data.degree[0], data.degree[1],
                                   data.periodic[0] != 0, data.periodic[1] != 0);
}

Handle(Geom_BSplineCurve) occt_curve(const mssi_curve &curve) {
    NCollection_Array1<gp_Pnt> poles(1, static_cast<int>(curve.pole_count));
    const double *pole = curve.poles;
    for (int i = 1; i <= poles.Length(); i++, pole += 3)
        poles(i) = gp_Pnt(pole[0], pole[1], pole[2]);
    const Knots knots = knots_of(curve);
    return new Geom_BSplineCurve(poles, knots.values(), knots.multiplicities(), curve.degree);
}

Handle(Geom2d_BSplineCurve) occt_pcurve(const mssi_curve &curve) {
    NCollection_Array1<gp_Pnt2d> poles(1, static_cast<int>(curve.pole_count));
    const double *pole = curve.poles;
    for (int i = 1; i <= poles.Length(); i++, pole += 2)
        poles(i) = gp_Pnt2d(pole[0], pole[1]);
    const Knots knots = knots_of(curve);
    return new Geom2d_BSplineCurve(poles, knots.values(), knots.multiplicities(), curve.degree);
}

} // namespace mssi
