#include "gap/field.h"

#include <float.h>
#include <string.h>

enum { DEGREE = FIELD_ORDER - 1, FOOT_STEPS = 12, CHECKS = 3 };

/* Places between the nodes, where the first neglected terms peak. */
static const double CHECK_AT[CHECKS][2] = {{0.5, 0.283}, {0.283, 0.5}, {0.891, 0.891}};

static void chebyshev_at(double x, double value[FIELD_ORDER]) {
    value[0] = 1;
    value[1] = 2 * x - 1;
    for (int n = 2; n < FIELD_ORDER; n++)
        value[n] = 2 * value[1] * value[n - 1] - value[n - 2];
}

/* Column n holds the Bezier ordinates of the nth Chebyshev polynomial. */
static void fill_to_bezier(double *matrix) {
    double power[FIELD_ORDER][FIELD_ORDER] = {{1}, {-1, 2}};
    for (int n = 2; n < FIELD_ORDER; n++)
        for (int k = 0; k <= n; k++)
            power[n][k] = (k ? 4 * power[n - 1][k - 1] : 0) - 2 * power[n - 1][k] - power[n - 2][k];
    for (int n = 0; n < FIELD_ORDER; n++)
        for (int i = 0; i < FIELD_ORDER; i++) {
            double sum = power[n][0];
            double share = 1;
            for (int k = 1; k <= i; k++) {
                share *= (double)(i - k + 1) / (DEGREE - k + 1);
                sum += share * power[n][k];
            }
            matrix[i * FIELD_ORDER + n] = sum;
        }
}

static void fill_basis(field_basis *basis) {
    for (int j = 0; j < FIELD_ORDER; j++) {
        basis->node[j] = 0.5 - 0.5 * cos(acos(-1) * j / DEGREE);
        double value[FIELD_ORDER];
        chebyshev_at(basis->node[j], value);
        for (int n = 0; n < FIELD_ORDER; n++)
            basis->to_series[n * FIELD_ORDER + j] =
                value[n] * (j % DEGREE ? 1 : 0.5) * (n % DEGREE ? 2 : 1) / DEGREE;
    }
    fill_to_bezier(basis->to_bezier);
    basis->ready = true;
}

static void transform(const kernels *lanes, const double *matrix, quad *points) {
    quad rows[FIELD_POINTS];
    for (int i = 0; i < FIELD_POINTS; i += FIELD_ORDER)
        lanes->combine(matrix, FIELD_ORDER, FIELD_ORDER, points + i, 1, rows + i, 1);
    for (int j = 0; j < FIELD_ORDER; j++)
        lanes->combine(matrix, FIELD_ORDER, FIELD_ORDER, rows + j, FIELD_ORDER, points + j,
                       FIELD_ORDER);
}

/* `here` holds the second side of the sample before. */
static bool sample(pairing *pair, const field *of, double x, double y, probe *here, quad *value) {
    here->at[0] = mix(of->low[0], of->high[0], x);
    here->at[1] = mix(of->low[1], of->high[1], y);
    here->on[0] = pairing_jet(pair, &of->on, 0, here->at);
    /* A step of length d that is left out changes the gap by d * d times the curvature, which is
     * below one over the rectangle's width. */
    const double settled = 0.25 * pair->scale.noise * least(norm(of->edge[0]), norm(of->edge[1]));
    for (int i = 0; i < FOOT_STEPS; i++) {
        const vec3 offset = sub(here->on[0].point, here->on[1].point);
        const double gap = dot(offset, here->normal[1]);
        const vec3 step = shift(offset, here->normal[1], -gap);
        if (dot(step, step) <= settled + square(pair->scale.noise)) {
            *value = (quad){{gap, here->at[2] + dot(here->gradient[2], step),
                             here->at[3] + dot(here->gradient[3], step), 0}};
            return true;
        }
        probe_step(pair, here, 1, step);
        probe_side(pair, &of->on, here, 1);
    }
    return false;
}

double field_excess(const field *of, const double at[4], double beyond[8]) {
    double excess = -FAR;
    for (int k = 0; k < 4; k++) {
        const patch *piece = of->on.piece[k / 2];
        const double own = at[k] - of->on.shift[k];
        const int first = 2 * k;
        beyond[first] = (piece->low[k % 2] - own) * of->speed[k];
        beyond[first + 1] = (own - piece->high[k % 2]) * of->speed[k];
        excess = most(excess, most(beyond[first], beyond[first + 1]));
    }
    return excess;
}

static bool start_at_centre(pairing *pair, const double st[2], field *made, probe *here) {
    const double centre[4] = {0.5 * (made->low[0] + made->high[0]),
                              0.5 * (made->low[1] + made->high[1]), st[0], st[1]};
    *here = probe_at(pair, &made->on, centre);
    if (!probe_foot(pair, &made->on, here, 1, here->on[0].point))
        return false;
    for (int k = 0; k < 2; k++)
        made->edge[k] = scale(here->on[0].along[k], made->high[k] - made->low[k]);
    for (int k = 0; k < 4; k++)
        made->speed[k] = ratio(1, norm(here->gradient[k]));
    return true;
}

static bool sample_all(pairing *pair, const field_basis *basis, probe *here, field *made) {
    made->parts = false;
    made->widest_gap = pair->scale.contact + pair->scale.noise;
    for (int i = 0; i < FIELD_ORDER; i++)
        for (int step = 0; step < FIELD_ORDER; step++) {
            const int j = i % 2 ? DEGREE - step : step;
            quad *value = &made->points[i * FIELD_ORDER + j];
            if (!sample(pair, made, basis->node[i], basis->node[j], here, value))
                return false;
            if (fabs(value->at[LANE_GAP]) <= made->widest_gap)
                continue;
            double beyond[8];
            field_excess(made, here->at, beyond);
            if (most(most(beyond[4], beyond[5]), most(beyond[6], beyond[7])) < 0) {
                made->parts = true;
                made->widest_gap = fabs(value->at[LANE_GAP]);
                memcpy(made->widest, here->at, sizeof made->widest);
            }
        }
    return true;
}

static double series_gap(const quad *series, const double place[2]) {
    double value[2][FIELD_ORDER];
    chebyshev_at(place[0], value[0]);
    chebyshev_at(place[1], value[1]);
    double sum = 0;
    for (int i = 0; i < FIELD_POINTS; i++)
        sum += series[i].at[LANE_GAP] * value[0][i / FIELD_ORDER] * value[1][i % FIELD_ORDER];
    return sum;
}

/* Terms that are only noise would grow some thousand times in Bezier form. */
static void drop_noise(quad *series, double gap_noise) {
    double noise[3] = {gap_noise};
    for (int lane = LANE_S; lane <= LANE_T; lane++)
        noise[lane] = 2 * DBL_EPSILON * fabs(series[0].at[lane]);
    for (int i = 1; i < FIELD_POINTS; i++)
        for (int lane = 0; lane < 3; lane++)
            if (fabs(series[i].at[lane]) <= noise[lane])
                series[i].at[lane] = 0;
}

/* The series of a smooth gap falls off, so beyond the first dropped term nothing matters. */
static int error_degree(const quad *series) {
    int degree = 1;
    for (int i = 0; i < FIELD_POINTS; i++)
        if (series[i].at[LANE_GAP] != 0)
            for (int k = 0; k < 2; k++) {
                const int next = 1 + (k ? i % FIELD_ORDER : i / FIELD_ORDER);
                degree = next > degree ? next : degree;
            }
    return degree < DEGREE ? degree : DEGREE;
}

bool field_build(pairing *pair, field_basis *basis, const double st[2], field *made) {
    if (!basis->ready)
        fill_basis(basis);
    pair->work += FIELD_POINTS;
    probe here;
    if (!start_at_centre(pair, st, made, &here))
        return false;
    quad check[CHECKS];
    for (int i = 0; i < CHECKS; i++) {
        probe aside = here;
        if (!sample(pair, made, CHECK_AT[i][0], CHECK_AT[i][1], &aside, &check[i]))
            return false;
    }
    if (!sample_all(pair, basis, &here, made))
        return false;
    transform(pair->side[0].kernels, basis->to_series, made->points);
    double mismatch = 0;
    for (int i = 0; i < CHECKS; i++)
        mismatch =
            most(mismatch, fabs(series_gap(made->points, CHECK_AT[i]) - check[i].at[LANE_GAP]));
    made->error = most(2 * mismatch, 0.5 * pair->scale.noise);
    drop_noise(made->points, 0.25 * made->error);
    made->degree = error_degree(made->points);
    transform(pair->side[0].kernels, basis->to_bezier, made->points);
    for (int i = 0; i < FIELD_POINTS; i++)
        made->points[i].at[3] = 1;
    return true;
}
