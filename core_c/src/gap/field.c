#include "gap/field.h"

#include "solve/batch.h"

#include <float.h>

enum { DEGREE = FIELD_ORDER - 1, CHECKS = BATCH };

/* Places between the nodes, where the first neglected terms peak. */
static const double CHECK_AT[CHECKS][2] = {
    {0.5, 0.283}, {0.283, 0.5}, {0.891, 0.891}, {0.109, 0.717}};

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

/* A step of length d that is left out changes the gap by d * d times the curvature, which is below
 * one over the rectangle's width. */
static double settled_step(const pairing *pair, const field *of) {
    return 0.25 * pair->scale.noise * least(norm(of->edge[0]), norm(of->edge[1])) +
           square(pair->scale.noise);
}

static bool sample_checks(const pairing *pair, const probe *centre, const field *of, quad *out) {
    quad uv[2];
    for (int i = 0; i < 2 * CHECKS; i++)
        uv[i % 2].at[i / 2] = mix(of->low[i % 2], of->high[i % 2], CHECK_AT[i / 2][i % 2]);
    return batches_of(pair)->feet(pair, &of->on, centre, (const quad(*)[2])uv, 1,
                                  settled_step(pair, of), out, 0);
}

static bool sample_nodes(const pairing *pair, const field_basis *basis, const probe *centre,
                         field *made) {
    for (int first = 0; first < FIELD_ORDER; first += BATCH) {
        quad uv[FIELD_ORDER][2];
        for (int i = 0; i < FIELD_ORDER; i++)
            for (int j = 0; j < BATCH; j++) {
                uv[i][0].at[j] = mix(made->low[0], made->high[0], basis->node[i]);
                uv[i][1].at[j] = mix(made->low[1], made->high[1], basis->node[first + j]);
            }
        if (!batches_of(pair)->feet(pair, &made->on, centre, (const quad(*)[2])uv, FIELD_ORDER,
                                    settled_step(pair, made), made->points + first, FIELD_ORDER))
            return false;
    }
    return true;
}

/* While the points are still the samples. */
static void find_widest(const pairing *pair, const field_basis *basis, field *made) {
    const patch *piece = made->on.piece[1];
    double widest = pair->scale.contact + pair->scale.noise;
    int found = -1;
    for (int i = 0; i < FIELD_POINTS; i++) {
        const double *value = made->points[i].at;
        if (fabs(value[LANE_GAP]) > widest &&
            patch_holds(piece, (double[]){value[LANE_S] - made->on.shift[2],
                                          value[LANE_T] - made->on.shift[3]})) {
            widest = fabs(value[LANE_GAP]);
            found = i;
        }
    }
    made->parts = found >= 0;
    for (int k = 0; k < 2 && made->parts; k++) {
        made->widest[k] = mix(made->low[k], made->high[k],
                              basis->node[k ? found % FIELD_ORDER : found / FIELD_ORDER]);
        made->widest[2 + k] = made->points[found].at[LANE_S + k];
    }
}

static double series_gap(const quad *series, const double place[2]) {
    double value[2][FIELD_ORDER];
    chebyshev_at(place[0], value[0]);
    chebyshev_at(place[1], value[1]);
    double sum = 0;
    for (int j = 0; j < FIELD_ORDER; j++) {
        double column = 0;
        for (int i = 0; i < FIELD_ORDER; i++)
            column += series[i * FIELD_ORDER + j].at[LANE_GAP] * value[0][i];
        sum += column * value[1][j];
    }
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
    if (!sample_checks(pair, &here, made, check) || !sample_nodes(pair, basis, &here, made))
        return false;
    find_widest(pair, basis, made);
    pair->side[0].kernels->transform(basis->to_series, made->points);
    double mismatch = 0;
    for (int i = 0; i < CHECKS; i++)
        mismatch =
            most(mismatch, fabs(series_gap(made->points, CHECK_AT[i]) - check[i].at[LANE_GAP]));
    made->error = most(2 * mismatch, 0.5 * pair->scale.noise);
    drop_noise(made->points, 0.25 * made->error);
    made->degree = error_degree(made->points);
    pair->side[0].kernels->transform(basis->to_bezier, made->points);
    for (int i = 0; i < FIELD_POINTS; i++)
        made->points[i].at[3] = 1;
    return true;
}
