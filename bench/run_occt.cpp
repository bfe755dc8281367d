// OCCT's part: GeomInt_IntSS, asked for the 3-D curves and both parameter curves.
#include "trial.h"

#include <mssi/occt.h>

#include <Geom2d_Curve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomInt_IntSS.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <NCollection_Array1.hxx>
#include <OSD_Parallel.hxx>
#include <OSD_ThreadPool.hxx>
#include <Standard_Version.hxx>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace {

using Surfaces = std::array<Handle(Geom_Surface), 2>;

// Enough to meet the peak of a fit's error between two knots to within a few percent.
constexpr int SAMPLES_PER_SPAN = 32;

Handle(Geom_Surface) surface_of(const mssi_surface_data &data) {
    Geom_Surface *made = nullptr;
    mssi_message message;
    if (mssi_occt_surface_create(&data, &made, &message) != MSSI_OK)
        throw std::runtime_error(message.text);
    Handle(Geom_Surface) held = made;
    mssi_occt_surface_free(made);
    return held;
}

double error_at(const GeomInt_IntSS &cut, int line, const Surfaces &surfaces, double parameter) {
    const auto gap = [&](const Handle(Geom2d_Curve) & pcurve, const Geom_Surface &surface) {
        const gp_Pnt2d at = pcurve->Value(parameter);
        return surface.Value(at.X(), at.Y()).Distance(cut.Line(line)->Value(parameter));
    };
    return std::max(cut.HasLineOnS1(line) ? gap(cut.LineOnS1(line), *surfaces[0]) : 0,
                    cut.HasLineOnS2(line) ? gap(cut.LineOnS2(line), *surfaces[1]) : 0);
}

void measure_line(const GeomInt_IntSS &cut, int line, const Surfaces &surfaces, outcome &found) {
    const GeomAdaptor_Curve curve(cut.Line(line));
    found.segments++;
    if (curve.GetType() == GeomAbs_BSplineCurve)
        found.poles += static_cast<size_t>(curve.NbPoles());
    NCollection_Array1<double> knots(1, curve.NbIntervals(GeomAbs_CN) + 1);
    curve.Intervals(knots, GeomAbs_CN);
    for (int span = 1; span < knots.Upper(); span++) {
        const double step = (knots(span + 1) - knots(span)) / SAMPLES_PER_SPAN;
        for (int k = 0; k < SAMPLES_PER_SPAN; k++) {
            const double parameter = knots(span) + (k + 0.5) * step;
            found.length += step * curve.DN(parameter, 1).Magnitude();
            found.error = std::max(found.error, error_at(cut, line, surfaces, parameter));
        }
    }
}

} // namespace

// An exception ends the child process, which counts as a failure.
outcome run_occt(const job *task, bool thorough) {
    const Surfaces surfaces{surface_of(task->side[0]), surface_of(task->side[1])};
    outcome found{};
    const double start = clock_seconds();
    const GeomInt_IntSS cut(surfaces[0], surfaces[1], task->tolerance, true, true, true);
    found.seconds = clock_seconds() - start;
    found.end = cut.IsDone() ? FINISHED : FAILED;
    for (int line = 1; thorough && cut.IsDone() && line <= cut.NbLines(); line++)
        if (!cut.Line(line).IsNull())
            measure_line(cut, line, surfaces, found);
    return found;
}

void set_occt_threads(int count) {
    OSD_Parallel::SetUseOcctThreads(true);
    OSD_ThreadPool::DefaultPool(count);
}

const char *occt_version() {
    return OCC_VERSION_COMPLETE;
}
