/* SISL's part: s1859 finds the branches, and s1310 marches each into a 3-D curve and both
 * parameter curves. */
#include "nets.h"
#include "trial.h"

#include <sisl.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Values of SISL's arguments. */
enum { POLYNOMIAL = 1, RATIONAL = 2, COPY_ARRAYS = 1, ALL_THREE_CURVES = 2 };
#define MACHINE_RESOLUTION 1e-15

/* SISL's poles are weighted, and their first index runs fastest. */
static SISLSurf *sisl_surface(const mssi_surface_data *data) {
    const size_t rows = data->pole_count[0], columns = data->pole_count[1];
    const size_t width = data->weights ? 4 : 3;
    double *poles = new_numbers(width * rows * columns), *knots[2];
    for (size_t i = 0; i < rows * columns; i++) {
        double *pole = poles + width * (i % columns * rows + i / columns);
        const double weight = data->weights ? data->weights[i] : 1;
        for (size_t k = 0; k < width; k++)
            pole[k] = weight * (k < 3 ? data->poles[3 * i + k] : 1);
    }
    for (int k = 0; k < 2; k++)
        knots[k] = memcpy(new_numbers(data->knot_count[k]), data->knots[k],
                          data->knot_count[k] * sizeof(double));
    SISLSurf *made =
        newSurf((int)rows, (int)columns, data->degree[0] + 1, data->degree[1] + 1, knots[0],
                knots[1], poles, data->weights ? RATIONAL : POLYNOMIAL, 3, COPY_ARRAYS);
    free(poles);
    free(knots[0]);
    free(knots[1]);
    return made;
}

static void measure_curve(SISLCurve *curve, outcome *found) {
    enum { SAMPLES_PER_SPAN = 8 };
    found->segments++;
    found->poles += (size_t)curve->in;
    int left = 0, status = 0;
    for (int span = curve->ik - 1; span < curve->in; span++) {
        const double step = (curve->et[span + 1] - curve->et[span]) / SAMPLES_PER_SPAN;
        for (int k = 0; k < SAMPLES_PER_SPAN; k++) {
            double jet[6];
            s1221(curve, 1, curve->et[span] + (k + 0.5) * step, &left, jet, &status);
            found->length += step * hypot(hypot(jet[3], jet[4]), jet[5]);
        }
    }
}

outcome run_sisl(const job *task, bool thorough) {
    SISLSurf *a = sisl_surface(&task->side[0]), *b = sisl_surface(&task->side[1]);
    int point_count = 0, branch_count = 0, status = 0, marched = 0;
    double *uv = NULL, *st = NULL;
    SISLIntcurve **branches = NULL;

    const double start = clock_seconds();
    s1859(a, b, MACHINE_RESOLUTION, task->tolerance, &point_count, &uv, &st, &branch_count,
          &branches, &status);
    for (int i = 0; status >= 0 && i < branch_count; i++)
        s1310(a, b, branches[i], task->tolerance, 0, ALL_THREE_CURVES, 0, &marched);
    outcome found = {.end = status < 0 ? FAILED : FINISHED, .seconds = clock_seconds() - start};

    for (int i = 0; thorough && status >= 0 && i < branch_count; i++)
        if (branches[i]->pgeom)
            measure_curve(branches[i]->pgeom, &found);
    if (branches)
        freeIntcrvlist(branches, branch_count);
    free(uv);
    free(st);
    freeSurf(a);
    freeSurf(b);
    return found;
}
