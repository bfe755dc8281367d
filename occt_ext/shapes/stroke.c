#include "shapes/stroke.h"

#include <math.h>

#define PI 3.14159265358979323846

/* Gauss-Newton steps, from a sample that is already near. */
enum { FOOT_STEPS = 12 };

static lanes mix(const lanes *first, const lanes *second, double share) {
    lanes mixed;
    for (int k = 0; k < LANE_COUNT; k++)
        mixed.at[k] = first->at[k] + share * (second->at[k] - first->at[k]);
    return mixed;
}

/* De Casteljau's scheme, which leaves the part after `share`. */
static void keep_end(stroke *of, double share) {
    for (int count = of->degree; count > 0; count--)
        for (int i = 0; i < count; i++)
            of->poles[i] = mix(&of->poles[i], &of->poles[i + 1], share);
}

static void keep_start(stroke *of, double share) {
    for (int first = 1; first <= of->degree; first++)
        for (int i = of->degree; i >= first; i--)
            of->poles[i] = mix(&of->poles[i - 1], &of->poles[i], share);
}

lanes stroke_at(const stroke *of, double share) {
    if (share == 1)
        return of->poles[of->degree];
    stroke rest = *of;
    keep_end(&rest, share);
    return rest.poles[0];
}

stroke stroke_part(const stroke *of, double first_share, double last_share) {
    stroke part = *of;
    if (last_share < 1) {
        keep_start(&part, last_share);
        part.to = of->from + last_share * (of->to - of->from);
    }
    if (first_share > 0) {
        keep_end(&part, first_share / last_share);
        part.from = of->from + first_share * (of->to - of->from);
    }
    return part;
}

static stroke slope_of(const stroke *of) {
    stroke slope = {.degree = of->degree - 1};
    for (int i = 0; i < of->degree; i++)
        for (int k = 0; k < LANE_COUNT; k++)
            slope.poles[i].at[k] = of->degree * (of->poles[i + 1].at[k] - of->poles[i].at[k]);
    return slope;
}

double stroke_length(const stroke *of) {
    /* Gauss's rule with five points. */
    static const double offsets[] = {-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831,
                                     0.906179845938664};
    static const double weights[] = {0.2369268850561891, 0.4786286704993665, 0.5688888888888889,
                                     0.4786286704993665, 0.2369268850561891};
    const stroke slope = slope_of(of);
    double length = 0;
    for (int i = 0; i < 5; i++) {
        const lanes speed = stroke_at(&slope, 0.5 + 0.5 * offsets[i]);
        length += 0.5 * weights[i] * hypot(hypot(speed.at[0], speed.at[1]), speed.at[2]);
    }
    return length;
}

double stroke_node(int degree, double index) {
    return 0.5 - 0.5 * cos(PI * index / degree);
}

/* Newton's form, raised one degree at a time in the Bernstein basis (Ainsworth and Sanchez). */
static void interpolate_lane(stroke *of, const double *nodes, int lane) {
    const double origin = of->poles[0].at[lane];
    double differences[STROKE_DEGREE + 1] = {0};
    for (int i = 0; i <= of->degree; i++)
        differences[i] = of->poles[i].at[lane] - origin;
    double product[STROKE_DEGREE + 1] = {1};
    double sum[STROKE_DEGREE + 1] = {0};
    for (int k = 1; k <= of->degree; k++) {
        for (int i = of->degree; i >= k; i--)
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - k]);
        for (int i = k; i > 0; i--) {
            const double share = (double)i / k;
            product[i] = share * product[i - 1] * (1 - nodes[k - 1]) -
                         (1 - share) * product[i] * nodes[k - 1];
            sum[i] = share * sum[i - 1] + (1 - share) * sum[i] + product[i] * differences[k];
        }
        product[0] = 0; /* the first node is 0 */
    }
    for (int i = 1; i < of->degree; i++)
        of->poles[i].at[lane] = origin + sum[i];
}

void stroke_interpolate(stroke *of) {
    double nodes[STROKE_DEGREE + 1] = {0};
    for (int i = 0; i <= of->degree; i++)
        nodes[i] = stroke_node(of->degree, i);
    for (int lane = 0; lane < LANE_COUNT; lane++)
        interpolate_lane(of, nodes, lane);
}

double stroke_hull_distance(const stroke *of, const gauge *by, const double *point) {
    double squares = 0;
    for (int k = 0; k < by->dimension; k++) {
        double low = of->poles[0].at[by->lane + k];
        double high = low;
        for (int i = 1; i <= of->degree; i++) {
            const double value = of->poles[i].at[by->lane + k];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        const double outside = by->scale[k] * fmax(0, fmax(low - point[k], point[k] - high));
        squares += outside * outside;
    }
    return sqrt(squares);
}

static double distance_at(const stroke *of, const gauge *by, const double *point, double share) {
    const lanes here = stroke_at(of, share);
    double squares = 0;
    for (int k = 0; k < by->dimension; k++) {
        const double offset = by->scale[k] * (here.at[by->lane + k] - point[k]);
        squares += offset * offset;
    }
    return sqrt(squares);
}

static double step_to_foot(const stroke *of, const stroke *slope, const gauge *by,
                           const double *point, double share) {
    const lanes here = stroke_at(of, share);
    const lanes speed = stroke_at(slope, share);
    double ahead = 0;
    double squares = 0;
    for (int k = 0; k < by->dimension; k++) {
        const double along = by->scale[k] * speed.at[by->lane + k];
        ahead += along * by->scale[k] * (point[k] - here.at[by->lane + k]);
        squares += along * along;
    }
    return squares > 0 ? fmin(1, fmax(0, share + ahead / squares)) : share;
}

double stroke_distance(const stroke *of, const gauge *by, const double *point, double *share) {
    double least = HUGE_VAL;
    *share = 0;
    for (int i = 0; i <= STROKE_DEGREE; i++) {
        const double distance = distance_at(of, by, point, (double)i / STROKE_DEGREE);
        if (distance < least) {
            least = distance;
            *share = (double)i / STROKE_DEGREE;
        }
    }
    const stroke slope = slope_of(of);
    for (int step = 0; step < FOOT_STEPS; step++) {
        const double next = step_to_foot(of, &slope, by, point, *share);
        const double distance = distance_at(of, by, point, next);
        if (distance >= least)
            break;
        least = distance;
        *share = next;
    }
    return least;
}
