/* Strokes against rays and each other in a parameter plane, by halving. */
#include "shapes/stroke.h"

#include <math.h>

/* After this many halvings a curve is a point to a double. */
enum { MOST_HALVINGS = 52 };

/* Curves this many times the precision apart may touch: each was fitted to that, and is cut into
 * chords to that again. */
enum { NEAR_MISS = 4 };

typedef struct planar {
    int degree, halvings;
    double from, to; /* shares of the stroke */
    double poles[STROKE_DEGREE + 1][2];
} planar;

typedef struct search {
    double precision;
    double *shares;
    int count;
} search;

static planar planar_of(const stroke *of, int lane, const double scale[2]) {
    planar made = {.degree = of->degree, .to = 1};
    for (int i = 0; i <= of->degree; i++)
        for (int k = 0; k < 2; k++)
            made.poles[i][k] = scale[k] * of->poles[i].at[lane + k];
    return made;
}

static void halve(const planar *whole, planar halves[2]) {
    halves[0] = halves[1] = *whole;
    halves[0].to = halves[1].from = 0.5 * (whole->from + whole->to);
    halves[0].halvings = halves[1].halvings = whole->halvings + 1;
    for (int round = 1; round <= whole->degree; round++)
        for (int k = 0; k < 2; k++) {
            for (int i = 0; i <= whole->degree - round; i++)
                halves[1].poles[i][k] = 0.5 * (halves[1].poles[i][k] + halves[1].poles[i + 1][k]);
            halves[0].poles[round][k] = halves[1].poles[0][k];
        }
}

static bool crosses_ray(const planar *curve, const double point[2]) {
    int beyond[2] = {0, 0};
    for (int i = 0; i <= curve->degree; i++)
        for (int k = 0; k < 2; k++)
            beyond[k] += curve->poles[i][k] > point[k];
    if (beyond[0] == 0 || beyond[1] == 0 || beyond[1] > curve->degree)
        return false;
    if (beyond[0] > curve->degree || curve->halvings == MOST_HALVINGS)
        return (curve->poles[0][1] > point[1]) != (curve->poles[curve->degree][1] > point[1]);
    planar halves[2];
    halve(curve, halves);
    return crosses_ray(&halves[0], point) != crosses_ray(&halves[1], point);
}

bool stroke_crosses_ray(const stroke *of, int lane, const double point[2]) {
    const planar curve = planar_of(of, lane, (const double[]){1, 1});
    return crosses_ray(&curve, point);
}

static double chord(const planar *curve, int k) {
    return curve->poles[curve->degree][k] - curve->poles[0][k];
}

static double chord_length(const planar *curve) {
    return sqrt(chord(curve, 0) * chord(curve, 0) + chord(curve, 1) * chord(curve, 1));
}

/* How far the curve is from its chord, run through at an even speed. */
static double bulge(const planar *curve) {
    double largest = 0;
    for (int i = 1; i < curve->degree && curve->halvings < MOST_HALVINGS; i++)
        for (int k = 0; k < 2; k++) {
            const double even = curve->poles[0][k] + chord(curve, k) * i / curve->degree;
            largest = fmax(largest, fabs(curve->poles[i][k] - even));
        }
    return largest;
}

static bool apart_along(const planar *a, const planar *b, double x, double y, double margin) {
    double low[2] = {HUGE_VAL, HUGE_VAL};
    double high[2] = {-HUGE_VAL, -HUGE_VAL};
    for (int side = 0; side < 2; side++) {
        const planar *curve = side ? b : a;
        for (int i = 0; i <= curve->degree; i++) {
            const double height = x * curve->poles[i][0] + y * curve->poles[i][1];
            low[side] = height < low[side] ? height : low[side];
            high[side] = height > high[side] ? height : high[side];
        }
    }
    return low[0] > high[1] + margin || low[1] > high[0] + margin;
}

static bool apart(const planar *a, const planar *b, double margin) {
    return apart_along(a, b, 1, 0, margin) || apart_along(a, b, 0, 1, margin) ||
           apart_along(a, b, -chord(a, 1), chord(a, 0), margin * chord_length(a)) ||
           apart_along(a, b, -chord(b, 1), chord(b, 0), margin * chord_length(b));
}

static void cross_chords(search *task, const planar *a, const planar *b) {
    const double turn = chord(a, 0) * chord(b, 1) - chord(a, 1) * chord(b, 0);
    if (turn == 0)
        return;
    const double offset[2] = {b->poles[0][0] - a->poles[0][0], b->poles[0][1] - a->poles[0][1]};
    const double share = (offset[0] * chord(b, 1) - offset[1] * chord(b, 0)) / turn;
    /* The chords may miss a crossing near an end of the curves by this much. */
    const double slack = fmin(1, 2 * task->precision * chord_length(b) / fabs(turn));
    if (share >= -slack && share <= 1 + slack)
        task->shares[task->count++] = a->from + fmin(1, fmax(0, share)) * (a->to - a->from);
}

static void cross(search *task, const planar *a, const planar *b) {
    if (task->count == MOST_CROSSINGS || apart(a, b, NEAR_MISS * task->precision))
        return;
    const double bulges[2] = {bulge(a), bulge(b)};
    if (fmax(bulges[0], bulges[1]) <= task->precision) {
        cross_chords(task, a, b);
        return;
    }
    const bool halve_a = bulges[0] >= bulges[1];
    planar halves[2];
    halve(halve_a ? a : b, halves);
    for (int i = 0; i < 2; i++)
        cross(task, halve_a ? &halves[i] : a, halve_a ? b : &halves[i]);
}

int stroke_crossings(const stroke *of, const gauge *by, const stroke *other, double precision,
                     double shares[MOST_CROSSINGS]) {
    const planar a = planar_of(of, by->lane, by->scale);
    const planar b = planar_of(other, LANE_UV, by->scale);
    search task = {precision, shares, 0};
    cross(&task, &a, &b);
    return task.count;
}
