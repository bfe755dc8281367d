#include "cases/nurbs.h"

#include <stdlib.h>

/* Of the range. Rounding and curvature then each spoil a slope's eighth digit or so. */
#define DIFFERENCE_STEP 1e-8

double nurbs_bound(const nurbs *of, int axis, int side) {
    return (double)of->axis[axis].knots[side ? of->axis[axis].count : 0];
}

bool nurbs_is_rational(const nurbs *of) {
    for (int i = 0; i < of->axis[0].count; i++)
        for (int j = 0; j < of->axis[1].count; j++)
            if ((double)of->poles[i][j].at[3] != 1)
                return true;
    return false;
}

/* The first of the poles that bear on a parameter. */
static int first_pole(const nurbs_axis *axis, real parameter) {
    int first = 0;
    while (first + axis->degree + 1 < axis->count &&
           axis->knots[first + axis->degree + 1] <= parameter)
        first++;
    return first;
}

/* De Boor's scheme with one argument for each round gives the weight of each of a span's poles
 * in the blossom. Equal arguments give the basis functions. */
static void blossom(const nurbs_axis *axis, int first, const real *arguments, real *shares) {
    const real *knots = axis->knots + first + axis->degree;
    shares[0] = 1;
    for (int round = 1; round <= axis->degree; round++) {
        shares[round] = 0;
        for (int i = round - 1; i >= 0; i--) {
            const real low = knots[i + 1 - round];
            const real passed = shares[i] * (arguments[round - 1] - low) / (knots[i + 1] - low);
            shares[i + 1] += passed;
            shares[i] -= passed;
        }
    }
}

static void accumulate(weighted *sum, const weighted *pole, real share) {
    for (int k = 0; k < 4; k++)
        sum->at[k] += share * pole->at[k];
}

static weighted point_at(const nurbs *of, const real uv[2]) {
    int first[2];
    real basis[2][MSSI_MAX_DEGREE + 1] = {{0}};
    for (int k = 0; k < 2; k++) {
        real arguments[MSSI_MAX_DEGREE];
        for (int i = 0; i < MSSI_MAX_DEGREE; i++)
            arguments[i] = uv[k];
        first[k] = first_pole(&of->axis[k], uv[k]);
        blossom(&of->axis[k], first[k], arguments, basis[k]);
    }
    weighted sum = {{0}};
    for (int i = 0; i <= of->axis[0].degree; i++)
        for (int j = 0; j <= of->axis[1].degree; j++)
            accumulate(&sum, &of->poles[first[0] + i][first[1] + j], basis[0][i] * basis[1][j]);
    return (weighted){{sum.at[0] / sum.at[3], sum.at[1] / sum.at[3], sum.at[2] / sum.at[3], 1}};
}

static vec3 rounded(const weighted *point) {
    const real *at = point->at;
    return (vec3){(double)(at[0] / at[3]), (double)(at[1] / at[3]), (double)(at[2] / at[3])};
}

vec3 nurbs_point(const nurbs *of, const double uv[2]) {
    const weighted point = point_at(of, (real[]){uv[0], uv[1]});
    return rounded(&point);
}

vec3 nurbs_slope(const nurbs *of, const double uv[2], int axis) {
    const double step = DIFFERENCE_STEP * (nurbs_bound(of, axis, 1) - nurbs_bound(of, axis, 0));
    real at[2] = {uv[0], uv[1]};
    const weighted here = point_at(of, at);
    at[axis] += step;
    weighted change = point_at(of, at);
    accumulate(&change, &here, -1);
    change.at[3] = step;
    return rounded(&change);
}

vec3 nurbs_normal(const nurbs *of, const double uv[2]) {
    return unit(cross(nurbs_slope(of, uv, 0), nurbs_slope(of, uv, 1)));
}

void nurbs_place(nurbs *surface, const placement *where) {
    const vec3 images[4] = {where->axis[0], where->axis[1], where->axis[2], where->origin};
    for (int i = 0; i < surface->axis[0].count; i++)
        for (int j = 0; j < surface->axis[1].count; j++) {
            weighted *pole = &surface->poles[i][j];
            weighted moved = {{0}};
            for (int k = 0; k < 4; k++)
                accumulate(&moved, &(weighted){{images[k].x, images[k].y, images[k].z, k == 3}},
                           pole->at[k]);
            *pole = moved;
        }
}

void nurbs_transpose(nurbs *surface) {
    const nurbs_axis first = surface->axis[0];
    surface->axis[0] = surface->axis[1];
    surface->axis[1] = first;
    for (int i = 0; i < NURBS_POLES; i++)
        for (int j = 0; j < i; j++) {
            const weighted pole = surface->poles[i][j];
            surface->poles[i][j] = surface->poles[j][i];
            surface->poles[j][i] = pole;
        }
}

static weighted *pole_at(nurbs *surface, int axis, int along, int across) {
    return axis == 0 ? &surface->poles[along][across] : &surface->poles[across][along];
}

/* Row i of the poles becomes the sum over j of rows->at[i][j] times the old row j. */
typedef struct row_mixture {
    real at[NURBS_POLES][NURBS_POLES];
} row_mixture;

static void mix_rows(nurbs *surface, int axis, const nurbs_axis *fresh, const row_mixture *rows) {
    for (int across = 0; across < surface->axis[1 - axis].count; across++) {
        weighted mixed[NURBS_POLES] = {0};
        for (int i = 0; i < fresh->count; i++)
            for (int j = 0; j < surface->axis[axis].count; j++)
                accumulate(&mixed[i], pole_at(surface, axis, j, across), rows->at[i][j]);
        for (int i = 0; i < fresh->count; i++)
            *pole_at(surface, axis, i, across) = mixed[i];
    }
    surface->axis[axis] = *fresh;
}

void nurbs_reverse(nurbs *surface, int axis) {
    const nurbs_axis *old = &surface->axis[axis];
    nurbs_axis fresh = *old;
    row_mixture rows = {0};
    const int last = old->count + old->degree;
    for (int i = 0; i <= last; i++)
        fresh.knots[i] = -old->knots[last - i];
    for (int i = 0; i < old->count; i++)
        rows.at[i][old->count - 1 - i] = 1;
    fresh.collapsed[0] = old->collapsed[1];
    fresh.collapsed[1] = old->collapsed[0];
    mix_rows(surface, axis, &fresh, &rows);
}

void nurbs_set_range(nurbs *surface, int axis, double low, double high) {
    nurbs_axis *along = &surface->axis[axis];
    const real start = along->knots[0];
    const real width = along->knots[along->count] - start;
    for (int i = 0; i <= along->count + along->degree; i++)
        along->knots[i] = (double)(low + (along->knots[i] - start) / width * ((real)high - low));
}

/* The middle of the widest span on which a pole bears. */
static real inside_support(const nurbs_axis *axis, int pole) {
    const real *widest = axis->knots + pole;
    for (const real *span = widest; span <= axis->knots + pole + axis->degree; span++)
        widest = span[1] - span[0] > widest[1] - widest[0] ? span : widest;
    return (widest[0] + widest[1]) / 2;
}

/* Each pole is the blossom of its knots. One degree higher, a blossom is the mean of the old one
 * with each argument left out in turn. */
static void respace(nurbs *surface, int axis, const nurbs_axis *fresh) {
    const nurbs_axis *old = &surface->axis[axis];
    const int terms = fresh->degree > old->degree ? fresh->degree : 1;
    row_mixture rows = {0};
    for (int i = 0; i < fresh->count; i++) {
        const int first = first_pole(old, inside_support(fresh, i));
        for (int term = 0; term < terms; term++) {
            real arguments[MSSI_MAX_DEGREE] = {0};
            real shares[MSSI_MAX_DEGREE + 1] = {0};
            for (int k = 0; k < old->degree; k++)
                arguments[k] = fresh->knots[i + 1 + k + (k >= fresh->degree - term - (terms > 1))];
            blossom(old, first, arguments, shares);
            for (int k = 0; k <= old->degree; k++)
                rows.at[i][first + k] += shares[k] / terms;
        }
    }
    mix_rows(surface, axis, fresh, &rows);
}

static void add_knot(nurbs_axis *axis, real knot) {
    if (axis->count == NURBS_POLES)
        abort(); /* a mistake in the test */
    int i = ++axis->count + axis->degree;
    for (; i > 0 && axis->knots[i - 1] > knot; i--)
        axis->knots[i] = axis->knots[i - 1];
    axis->knots[i] = knot;
}

static double knot_at(const nurbs *surface, int axis, double share) {
    return mix(nurbs_bound(surface, axis, 0), nurbs_bound(surface, axis, 1), share);
}

void nurbs_insert_knot(nurbs *surface, int axis, double share, int multiplicity) {
    const double knot = knot_at(surface, axis, share);
    nurbs_axis fresh = surface->axis[axis];
    for (int i = 0; i <= fresh.count + fresh.degree; i++)
        multiplicity -= fresh.knots[i] == knot;
    for (int i = 0; i < multiplicity; i++)
        add_knot(&fresh, knot);
    respace(surface, axis, &fresh);
}

void nurbs_elevate(nurbs *surface, int axis) {
    const nurbs_axis *old = &surface->axis[axis];
    nurbs_axis fresh = *old;
    for (int i = old->degree; i <= old->count; i++)
        if (i == old->count || old->knots[i] < old->knots[i + 1])
            add_knot(&fresh, old->knots[i]);
    fresh.degree++;
    fresh.count--;
    respace(surface, axis, &fresh);
}

void nurbs_move_seam(nurbs *surface, int axis, double share) {
    const nurbs_axis *old = &surface->axis[axis];
    const double seam = knot_at(surface, axis, share);
    nurbs_insert_knot(surface, axis, share, old->degree);
    const int start = first_pole(old, seam);
    const int cycle = old->count - 1;
    const real period = old->knots[old->count] - old->knots[0];
    nurbs_axis fresh = *old;
    row_mixture rows = {0};
    for (int i = 0; i < old->count; i++)
        rows.at[i][(start + i) % cycle] = 1;
    const int last = old->count + old->degree;
    for (int i = 1; i < last; i++) {
        const int turns = (start + i - 1) / cycle;
        fresh.knots[i] = (double)(old->knots[1 + (start + i - 1) % cycle] + turns * period);
    }
    fresh.knots[0] = fresh.knots[1];
    fresh.knots[last] = fresh.knots[last - 1];
    mix_rows(surface, axis, &fresh, &rows);
}

void nurbs_reweight(nurbs *surface, int axis, double factor) {
    const nurbs_axis same = surface->axis[axis];
    row_mixture rows = {0};
    for (int i = 0; i < same.count; i++)
        rows.at[i][i] = powl(factor, i);
    mix_rows(surface, axis, &same, &rows);
}

void nurbs_export(const nurbs *surface, nurbs_arrays *into) {
    mssi_surface_data *data = &into->data;
    *data = (mssi_surface_data){.size = sizeof *data, .poles = into->poles};
    data->weights = nurbs_is_rational(surface) ? into->weights : NULL;
    for (int k = 0; k < 2; k++) {
        const nurbs_axis *axis = &surface->axis[k];
        const int last = axis->count + axis->degree;
        double *knots = into->knots[k];
        for (int i = 0; i <= last; i++)
            knots[i] = (double)axis->knots[i];
        if (axis->periodic) {
            const real period = axis->knots[last] - axis->knots[0];
            knots[0] = (double)(axis->knots[axis->count - 1] - period);
            knots[last] = (double)(axis->knots[axis->degree + 1] + period);
        }
        data->degree[k] = axis->degree;
        data->pole_count[k] = (size_t)(axis->count - axis->periodic);
        data->knot_count[k] = (size_t)last + 1;
        data->knots[k] = knots;
        data->periodic[k] = axis->periodic;
    }
    for (size_t i = 0; i < data->pole_count[0] * data->pole_count[1]; i++) {
        const weighted *pole = &surface->poles[i / data->pole_count[1]][i % data->pole_count[1]];
        vec_store(rounded(pole), into->poles + 3 * i);
        into->weights[i] = (double)pole->at[3];
    }
}

mssi_surface *nurbs_create(const nurbs *surface, const mssi_host *host) {
    nurbs_arrays arrays;
    nurbs_export(surface, &arrays);
    mssi_surface *made = NULL;
    mssi_surface_create(&arrays.data, host, &made, NULL);
    return made;
}

/* Counts the distinct knots, and writes them with their multiplicities unless `out` is NULL. */
static int write_knots(const mssi_surface_data *data, int axis, FILE *out) {
    const double *knot = data->knots[axis] + data->periodic[axis];
    const double *end = data->knots[axis] + data->knot_count[axis] - data->periodic[axis];
    int distinct = 0;
    for (int repeats = 0; knot < end; knot += repeats, distinct++) {
        for (repeats = 1; knot + repeats < end && knot[repeats] == *knot;)
            repeats++;
        if (out)
            (void)fprintf(out, "%.17g %d\n", *knot, repeats);
    }
    return distinct;
}

void nurbs_write(const nurbs *surface, FILE *out) {
    nurbs_arrays arrays;
    nurbs_export(surface, &arrays);
    const mssi_surface_data *data = &arrays.data;
    const int rational = data->weights != NULL;
    (void)fprintf(out, "DrawTrSurf_BSplineSurface\n9 %d %d %d %d %d %d %zu %zu %d %d\n", rational,
                  rational, data->periodic[0], data->periodic[1], data->degree[0], data->degree[1],
                  data->pole_count[0], data->pole_count[1], write_knots(data, 0, NULL),
                  write_knots(data, 1, NULL));
    for (size_t i = 0; i < data->pole_count[0] * data->pole_count[1]; i++) {
        const double *pole = data->poles + 3 * i;
        (void)fprintf(out, "%.17g %.17g %.17g", pole[0], pole[1], pole[2]);
        if (rational)
            (void)fprintf(out, " %.17g", data->weights[i]);
        (void)fputc('\n', out);
    }
    write_knots(data, 0, out);
    write_knots(data, 1, out);
    (void)fputs("\n0\n", out);
}
