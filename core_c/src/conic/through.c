#include "conic/through.h"

#include <float.h>

/* A short piece of any curve is near a line, a circle or a conic: within its length times the
 * first, second or fourth power of its turn. A fit must be better than that by this factor. */
#define EVIDENCE 1e-6

/* A fit multiplies the rounding of its points by about this much. */
#define FIT_ROUNDINGS 16

enum { MOST_TERMS = 5, KINDS = MSSI_CONIC_HYPERBOLA };

typedef double column[CONIC_SAMPLES];

/* The points in their plane, about their mean. The first axis is that of a long chord. */
typedef struct flat_points {
    vec3 origin, axis[2];
    column x, y;
    double length, turn;
} flat_points;

static double column_dot(const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < CONIC_SAMPLES; i++)
        sum += a[i] * b[i];
    return sum;
}

/* The factors with which the first `count` columns cancel the next one best, by Gram and Schmidt.
 */
static void cancel(column *columns, int count, double *factors) {
    double shares[MOST_TERMS][MOST_TERMS + 1] = {{0}};
    for (int j = 0; j < count; j++) {
        const double mass = column_dot(columns[j], columns[j]);
        for (int k = j + 1; k <= count; k++) {
            shares[j][k] = ratio(column_dot(columns[j], columns[k]), mass);
            for (int i = 0; i < CONIC_SAMPLES; i++)
                columns[k][i] -= shares[j][k] * columns[j][i];
        }
    }
    for (int j = count - 1; j >= 0; j--) {
        factors[j] = -shares[j][count];
        for (int k = j + 1; k < count; k++)
            factors[j] -= shares[j][k] * factors[k];
    }
}

static void take_coordinates(const curve_samples *samples, flat_points *flat) {
    for (int i = 0; i < CONIC_SAMPLES; i++) {
        flat->x[i] = dot(sub(samples->at[i], flat->origin), flat->axis[0]);
        flat->y[i] = dot(sub(samples->at[i], flat->origin), flat->axis[1]);
    }
}

/* False if they lie in no plane. */
static bool flatten(const curve_samples *samples, flat_points *flat) {
    const vec3 *at = samples->at;
    vec3 chord = {0, 0, 0};
    vec3 mean = {0, 0, 0};
    vec3 area = {0, 0, 0};
    flat->length = flat->turn = 0;
    for (int i = 1; i < CONIC_SAMPLES; i++) {
        const vec3 offset = sub(at[i], at[0]);
        const vec3 step = sub(at[i], at[i - 1]);
        chord = dot(offset, offset) > dot(chord, chord) ? offset : chord;
        mean = shift(mean, offset, 1.0 / CONIC_SAMPLES);
        area = add(area, cross(offset, step));
        flat->length += norm(step);
        flat->turn += i > 1 ? distance(unit(step), unit(sub(at[i - 1], at[i - 2]))) : 0;
    }
    flat->origin = add(at[0], mean);
    flat->axis[0] = unit(chord);
    flat->axis[1] = unit(cross(area, chord));
    take_coordinates(samples, flat);
    for (int i = 0; i < CONIC_SAMPLES; i++)
        if (distance(at[i], shift(shift(flat->origin, flat->axis[0], flat->x[i]), flat->axis[1],
                                  flat->y[i])) > samples->tolerance)
            return false;
    return true;
}

/* The equation with xx = 1 for an ellipse or a hyperbola, and also yy = 1 for a circle. That of a
 * parabola has yy = 1 and no xx. */
static conic_equation equation_through(const flat_points *flat, mssi_conic_kind kind) {
    const bool round = kind == MSSI_CONIC_CIRCLE;
    const bool open = kind == MSSI_CONIC_PARABOLA;
    const int count = round || open ? 3 : MOST_TERMS;
    column columns[MOST_TERMS + 1];
    for (int i = 0; i < CONIC_SAMPLES; i++) {
        columns[0][i] = 1;
        columns[1][i] = flat->x[i];
        columns[2][i] = flat->y[i];
        columns[3][i] = flat->x[i] * flat->y[i];
        columns[4][i] = square(flat->y[i]);
        columns[count][i] = (open ? 0 : square(flat->x[i])) + (round || open ? columns[4][i] : 0);
    }
    double factors[MOST_TERMS] = {0, 0, 0, 0, 1};
    cancel(columns, count, factors);
    return (conic_equation){flat->origin, {flat->axis[0], flat->axis[1]},
                            !open,        factors[3],
                            factors[4],   factors[1],
                            factors[2],   factors[0]};
}

static bool curved_through(const curve_samples *samples, const flat_points *flat,
                           mssi_conic_kind kind, mssi_conic *made) {
    conic_equation found =
        equation_through(flat, kind == MSSI_CONIC_CIRCLE ? kind : MSSI_CONIC_ELLIPSE);
    found = equation_aligned(&found);
    if (kind == MSSI_CONIC_PARABOLA) {
        flat_points turned = {flat->origin, {found.axis[0], found.axis[1]}, {0}, {0}, 0, 0};
        take_coordinates(samples, &turned);
        found = equation_through(&turned, kind);
        return conic_without_centre(&found, made);
    }
    if (!conic_with_centre(&found, made))
        return false;
    if (kind == MSSI_CONIC_CIRCLE) {
        made->kind = kind;
        made->radii[1] = made->radii[0];
    }
    if (made->kind == MSSI_CONIC_HYPERBOLA &&
        dot(sub(flat->origin, vec_of(made->origin)), vec_of(made->axes[0])) < 0)
        vec_store(scale(vec_of(made->axes[0]), -1), made->axes[0]);
    return true;
}

/* How far the points are from it; FAR once that is beyond the tolerance. Turns it their way. */
static double misfit(const curve_samples *samples, mssi_conic *conic) {
    const double reach = conic->radii[0] + norm(sub(vec_of(conic->origin), samples->at[0]));
    double worst = DBL_EPSILON * reach;
    double first = 0;
    double t = 0;
    for (int i = 0; i < CONIC_SAMPLES && worst <= samples->tolerance; i++) {
        t = conic_parameter(conic, samples->at[i], t);
        first = i ? first : t;
        worst = most(worst, distance(conic_at(conic, t).point, samples->at[i]));
    }
    if (t < first)
        conic_reverse(conic);
    return worst <= samples->tolerance ? worst : FAR;
}

/* What a piece of an arbitrary curve would miss this kind by. */
static double chance_misfit(const curve_samples *samples, const flat_points *flat,
                            mssi_conic_kind kind) {
    if (kind == MSSI_CONIC_LINE)
        return flat->length * least(1, ratio(flat->length, samples->size));
    return flat->length * square(kind == MSSI_CONIC_CIRCLE ? flat->turn : square(flat->turn));
}

bool conic_through(const curve_samples *samples, mssi_conic *made) {
    /* The ellipse's fit also gives hyperbolas. */
    static const mssi_conic_kind kinds[KINDS] = {MSSI_CONIC_LINE, MSSI_CONIC_CIRCLE,
                                                 MSSI_CONIC_PARABOLA, MSSI_CONIC_ELLIPSE};
    flat_points flat;
    const bool planar = flatten(samples, &flat);
    bool found = false;
    for (int i = 0; i < (planar ? KINDS : 1) && flat.length > samples->rounding; i++) {
        mssi_conic tried = conic_make(MSSI_CONIC_LINE, samples->at[0], flat.axis[0],
                                      any_across(flat.axis[0]), 0, 0);
        const double off = i == 0 || curved_through(samples, &flat, kinds[i], &tried)
                               ? misfit(samples, &tried)
                               : FAR;
        if (off == FAR)
            continue;
        const bool evident =
            most(off, samples->rounding) <= EVIDENCE * chance_misfit(samples, &flat, kinds[i]) ||
            (samples->known && off <= FIT_ROUNDINGS * samples->rounding);
        if (evident || !found)
            *made = tried;
        if (evident)
            return true;
        found = true;
    }
    return found && samples->known;
}
