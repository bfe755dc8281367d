#include "gap/critical.h"

#include "enclose/site.h"
#include "gap/relief.h"

/* A saddle's determinant keeps this share of its largest value, so its arms are nearly straight. */
#define STEADY_SADDLE 0.25

/* Newton's method doubles the digits from the one that a steady Hessian gives. */
enum { CRITICAL_STEPS = 8, POLISH_STEPS = 2 };
#define SETTLED 1e-12

static interval product(interval a, interval b) {
    const double corner[4] = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
    return (interval){least(least(corner[0], corner[1]), least(corner[2], corner[3])),
                      most(most(corner[0], corner[1]), most(corner[2], corner[3]))};
}

static bool hessian_is_certain(const plot *of, int *bend) {
    const interval xx = plot_derivative(of, 2, 0);
    const interval xy = plot_derivative(of, 1, 1);
    const interval diagonal = product(xx, plot_derivative(of, 0, 2));
    const double nearest = interval_has_sign(xy) ? least(fabs(xy.low), fabs(xy.high)) : 0;
    const interval determinant = {diagonal.low - square(interval_magnitude(xy)),
                                  diagonal.high - square(nearest)};
    *bend = determinant.low > 0 ? (xx.low > 0 ? 1 : -1) : 0;
    return determinant.low > 0 ||
           (determinant.high < 0 && determinant.high <= STEADY_SADDLE * determinant.low);
}

bool plot_critical(const pairing *pair, const plot *of, critical *found) {
    if (!hessian_is_certain(of, &found->bend))
        return false;
    const relief gap = relief_of(of->bezier.points, 1);
    double *xy = found->xy;
    xy[0] = xy[1] = 0.5;
    for (int i = 0; i < CRITICAL_STEPS; i++) {
        const relief local = relief_about(&gap, xy[0], xy[1]);
        const double xx = 2 * local.term[2][0];
        const double yy = 2 * local.term[0][2];
        const double mixed = local.term[1][1];
        const double determinant = xx * yy - mixed * mixed;
        const double step[2] = {
            ratio(mixed * local.term[0][1] - yy * local.term[1][0], determinant),
            ratio(mixed * local.term[1][0] - xx * local.term[0][1], determinant)};
        xy[0] += step[0];
        xy[1] += step[1];
        const double offset = most(fabs(xy[0] - 0.5), fabs(xy[1] - 0.5));
        if (offset > 1)
            return false;
        if (fabs(step[0]) + fabs(step[1]) <= SETTLED) {
            const double flattest = ratio(fabs(determinant), fabs(xx) + fabs(yy) + fabs(mixed));
            found->inverse[0] = ratio(yy, determinant);
            found->inverse[1] = ratio(-mixed, determinant);
            found->inverse[2] = ratio(xx, determinant);
            found->gap = local.term[0][0];
            found->band = of->size * sqrt(ratio(2 * pair->scale.contact, flattest));
            return offset <= 0.5 + TILE_GROWTH;
        }
    }
    return false;
}

/* The field's error moves its critical point, so the last steps use the surfaces' own slopes. */
probe critical_probe(pairing *pair, const plot *of, critical *point) {
    probe here = plot_probe(pair, of, point->xy);
    for (int i = 0; i < POLISH_STEPS; i++) {
        double slope[2];
        for (int k = 0; k < 2; k++)
            slope[k] =
                dot(here.normal[1], here.on[0].along[k]) * (of->tile.high[k] - of->tile.low[k]);
        for (int k = 0; k < 2; k++)
            point->xy[k] -= clamp(point->inverse[k] * slope[0] + point->inverse[k + 1] * slope[1],
                                  -TILE_GROWTH, TILE_GROWTH);
        here = plot_probe(pair, of, point->xy);
    }
    return here;
}
