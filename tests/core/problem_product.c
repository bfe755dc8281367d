/* Over the square |x|, |y| <= 1, one surface is z = base and the other z = base + a product. Each
 * factor has a curve of zeros with a known parameterisation, which gives the answer. */
#include "problem.h"

enum { MOST_FACTORS = 4, HIGHEST_DEGREE = 7, STEPS = 3000, MOST_MARKS = 64 };

/* Cases are drawn again until their features are this far apart, and their curves cross at this
 * angle and slope. Closer ones would share a band of contact, and have another right answer. */
#define APART 0.1
#define LEAST_ANGLE 0.2
#define LEAST_RISE 0.01
#define LEAST_LENS 1e-6
#define LEAST_RIDGE 2e-7

typedef enum figure { LINE, ELLIPSE, DOT, CUSP, PARABOLA } figure;

typedef struct factor {
    figure figure;
    bool squared; /* the contact is tangential */
    double x, y, angle, a, b;
    double cosine, sine; /* of the angle */
} factor;

typedef struct mark {
    double x, y;
    int valence;
    bool planned; /* a tangency or a cusp, which no change of sign shows */
} mark;

typedef struct product {
    factor factors[MOST_FACTORS];
    int count, degree;
    double base[5], knot; /* x², xy, y², x²y, and the cube beyond x = knot */
    double weight[2];     /* a projective map, which makes both surfaces rational */
    double miss;          /* added to the gap; within the band, so the answer stays */
    mark marks[MOST_MARKS];
    int mark_count;
    bool lifted;
} product;

static double factor_at(const factor *of, double x, double y) {
    const double p = (x - of->x) * of->cosine + (y - of->y) * of->sine;
    const double q = (y - of->y) * of->cosine - (x - of->x) * of->sine;
    switch (of->figure) {
    case LINE:
        return q;
    case ELLIPSE:
        return p * p * of->b / of->a + q * q * of->a / of->b - of->a * of->b;
    case DOT:
        return p * p * of->b / of->a + q * q * of->a / of->b;
    case CUSP:
        return q * q - p * p * p;
    default:
        return q - p * p / of->a;
    }
}

/* The zeros, for t from -1 to 1; open curves leave the square before either end. */
static void factor_curve(const factor *of, double t, double *x, double *y) {
    double p = 3 * t;
    double q = of->figure == PARABOLA ? p * p / of->a : 0;
    if (of->figure == ELLIPSE) {
        p = of->a * cos(acos(-1) * t + 1);
        q = of->b * sin(acos(-1) * t + 1);
    } else if (of->figure == CUSP) {
        p = square(1.5 * t);
        q = p * 1.5 * t;
    }
    *x = of->x + p * of->cosine - q * of->sine;
    *y = of->y + p * of->sine + q * of->cosine;
}

static double product_at(const product *of, double x, double y, int without) {
    double value = 1;
    for (int i = 0; i < of->count; i++) {
        const double own = i == without ? 1 : factor_at(&of->factors[i], x, y);
        value *= of->factors[i].squared ? square(own) : own;
    }
    return value;
}

static void surface_at(const void *context, double x, double y, double point[4]) {
    const product *of = context;
    const double *base = of->base;
    const double z = base[0] * x * x + base[1] * x * y + base[2] * y * y + base[3] * x * x * y +
                     base[4] * pow(most(x - of->knot, 0), 3);
    vec_store((vec3){x, y, z + (of->lifted ? product_at(of, x, y, -1) / of->degree + of->miss : 0)},
              point);
    point[3] = 1 + of->weight[0] * x + of->weight[1] * y;
}

static vec3 place_at(const product *of, double x, double y) {
    double point[4];
    surface_at(of, x, y, point);
    return scale(vec_of(point), 1 / point[3]);
}

static void add_factor(product *to, factor made) {
    const int degree = (made.figure == LINE ? 1 : made.figure == CUSP ? 3 : 2) * (1 + made.squared);
    made.cosine = cos(made.angle);
    made.sine = sin(made.angle);
    if (to->count < MOST_FACTORS && to->degree + degree <= HIGHEST_DEGREE) {
        to->factors[to->count++] = made;
        to->degree += degree;
    }
}

static factor any_factor(dice *roll, figure kind) {
    factor made = {.figure = kind};
    made.x = dice_between(roll, -0.7, 0.7);
    made.y = dice_between(roll, -0.7, 0.7);
    made.angle = dice_below(roll, 8) ? dice_between(roll, 0, 7) : 0;
    made.a = dice_between(roll, 0.25, 0.8);
    made.b = dice_between(roll, 0.25, 0.8);
    made.squared = (kind == LINE || kind == ELLIPSE) && dice_below(roll, 5) == 0;
    return made;
}

static void draw_factors(dice *roll, product *made) {
    const int theme = dice_below(roll, 10);
    factor first = any_factor(roll, theme == 0 ? CUSP : theme == 1 ? PARABOLA : LINE);
    first.squared = false;
    if (theme <= 2) {
        made->marks[made->mark_count++] = (mark){first.x, first.y, 2 + 2 * theme, true};
        add_factor(made, first);
        first.figure = LINE;
        for (int i = 0; i < theme; i++) {
            first.angle += theme == 2 ? dice_between(roll, 0.5, 1.3) : 0;
            add_factor(made, first);
        }
    }
    const figure kinds[5] = {LINE, LINE, ELLIPSE, ELLIPSE, DOT};
    for (int more = dice_below(roll, 3) + (theme > 2); more > 0; more--)
        add_factor(made, any_factor(roll, kinds[dice_below(roll, 5)]));
}

/* Factor `other` along the curve of `own`; with other == own, the distance inside the square. */
static double along_curve(const product *of, int own, int other, double t) {
    double x;
    double y;
    factor_curve(&of->factors[own], t, &x, &y);
    return other == own ? 1 - most(fabs(x), fabs(y)) : factor_at(&of->factors[other], x, y);
}

static bool near_mark(const product *of, double x, double y, double reach, bool planned_only) {
    for (int i = 0; i < of->mark_count; i++)
        if (hypot(of->marks[i].x - x, of->marks[i].y - y) < reach &&
            (of->marks[i].planned || !planned_only))
            return true;
    return false;
}

static void gradient(const factor *of, double x, double y, double slope[2]) {
    slope[0] = (factor_at(of, x + 1e-6, y) - factor_at(of, x - 1e-6, y)) / 2e-6;
    slope[1] = (factor_at(of, x, y + 1e-6) - factor_at(of, x, y - 1e-6)) / 2e-6;
}

/* False if the crossing is too shallow, or too near another feature. */
static bool mark_crossing(product *of, int own, int other, double low, double high) {
    for (int i = 0; i < 50; i++) {
        const double half = 0.5 * (low + high);
        *((along_curve(of, own, other, half) > 0) == (along_curve(of, own, other, low) > 0)
              ? &low
              : &high) = half;
    }
    double x;
    double y;
    factor_curve(&of->factors[own], low, &x, &y);
    const double depth = 1 - most(fabs(x), fabs(y));
    if (other != own && (depth < -APART || near_mark(of, x, y, 1e-3, true)))
        return true;
    double slope[2][2] = {{0}, {fabs(x) > fabs(y), fabs(x) <= fabs(y)}};
    gradient(&of->factors[own], x, y, slope[0]);
    if (other != own)
        gradient(&of->factors[other], x, y, slope[1]);
    const double sine = fabs(slope[0][0] * slope[1][1] - slope[0][1] * slope[1][0]) /
                        hypot(slope[0][0], slope[0][1]) / hypot(slope[1][0], slope[1][1]);
    if (sine < LEAST_ANGLE || near_mark(of, x, y, APART, false) || of->mark_count == MOST_MARKS ||
        (other == own ? least(fabs(x), fabs(y)) > 1 - APART : depth < APART))
        return false;
    of->marks[of->mark_count++] = (mark){x, y, other == own ? 1 : 4, false};
    return true;
}

static bool mark_all(product *of) {
    for (int own = 0; own < of->count; own++) {
        const factor *one = &of->factors[own];
        if (one->figure == DOT) {
            if (near_mark(of, one->x, one->y, 2 * APART, false) ||
                fabs(product_at(of, one->x, one->y, own)) < LEAST_RISE)
                return false;
            of->marks[of->mark_count++] = (mark){one->x, one->y, 0, false};
            continue;
        }
        for (int other = own; other < of->count; other++)
            for (int i = 0; i < STEPS; i++) {
                const double t[2] = {2.0 * i / STEPS - 1, 2.0 * (i + 1) / STEPS - 1};
                if ((along_curve(of, own, other, t[0]) > 0) !=
                        (along_curve(of, own, other, t[1]) > 0) &&
                    !mark_crossing(of, own, other, t[0], t[1]))
                    return false;
            }
    }
    return true;
}

/* The factors that do not vanish at a junction must not flatten it into the band. */
static bool marks_stand_out(const product *of) {
    for (int i = 0; i < of->mark_count; i++) {
        double rise = 1;
        for (int j = 0; j < of->count; j++) {
            const double value = fabs(factor_at(&of->factors[j], of->marks[i].x, of->marks[i].y));
            if (of->marks[i].valence != 1 && value > 1e-9 && value < APART)
                return false;
            rise *= value < 1e-9 ? 1 : pow(value, 1 + of->factors[j].squared);
        }
        if (of->marks[i].valence > 1 && rise < LEAST_RISE)
            return false;
    }
    return true;
}

/* Whether the gap on both sides of a curve rises well above the band before it falls again. */
static bool walls_stand_out(const product *of, int own, double x, double y) {
    double slope[2];
    gradient(&of->factors[own], x, y, slope);
    for (int side = -1; side <= 1; side += 2) {
        double height = 0;
        for (int i = 0; i < 40 && height < LEAST_RIDGE * of->degree; i++) {
            const double aside = side * 1e-4 * pow(1.25, i) / hypot(slope[0], slope[1]);
            const double next =
                fabs(product_at(of, x + aside * slope[0], y + aside * slope[1], -1));
            if (next < height)
                return false;
            height = next;
        }
    }
    return true;
}

/* Whether each ridge of the gap along a line is at least `lowest` high. */
static bool ridges_stand_out(const product *of, vec3 from, vec3 to, double lowest) {
    enum { ACROSS = 200 };
    double height[3] = {0, FAR, FAR};
    for (int i = 0; i <= ACROSS; i++) {
        const vec3 place = shift(from, sub(to, from), (double)i / ACROSS);
        height[0] = height[1];
        height[1] = height[2];
        height[2] = fabs(product_at(of, place.x, place.y, -1));
        if (height[1] > most(height[0], height[2]) && height[1] < lowest * of->degree)
            return false;
    }
    return true;
}

/* Nor may the lens between two junctions lie in the band, or they would be one. */
static bool lenses_stand_out(const product *of) {
    for (const mark *a = of->marks; a < of->marks + of->mark_count; a++)
        for (const mark *b = of->marks; b < a; b++) {
            const vec3 centre = {0.5 * (a->x + b->x), 0.5 * (a->y + b->y), 0};
            const vec3 half = {0.5 * (a->y - b->y), 0.5 * (b->x - a->x), 0};
            if (a->valence > 1 && b->valence > 1 &&
                !ridges_stand_out(of, sub(centre, half), add(centre, half), LEAST_LENS))
                return false;
        }
    return true;
}

/* Nor the border between two ends. */
static bool ends_stand_out(const product *of) {
    const vec3 corners[5] = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, 0}};
    for (int i = 0; i < 4; i++)
        if (!ridges_stand_out(of, corners[i], corners[i + 1], LEAST_RIDGE))
            return false;
    return true;
}

/* The gradient of the product's logarithm. It vanishes at each critical point off the curves. */
static vec3 relative_slope(const product *of, vec3 place) {
    vec3 sum = {0};
    for (const factor *one = of->factors; one < of->factors + of->count; one++) {
        double slope[2];
        gradient(one, place.x, place.y, slope);
        sum = shift(sum, (vec3){slope[0], slope[1], 0},
                    ratio(1 + one->squared, factor_at(one, place.x, place.y)));
    }
    return sum;
}

/* The distance between the surfaces, where that is small. */
static double gap_at(const product *of, double x, double y) {
    const vec3 place = place_at(of, x, y);
    const vec3 normal =
        unit(cross(sub(place_at(of, x + 1e-6, y), place), sub(place_at(of, x, y + 1e-6), place)));
    return fabs(product_at(of, x, y, -1) * normal.z) / of->degree /
           (1 + of->weight[0] * x + of->weight[1] * y);
}

/* Nor the pass between two curves, which Newton's method finds from a place near it. */
static bool pass_stands_out(const product *of, vec3 place) {
    const double step = 1e-6;
    for (int i = 0; i < 30 && most(fabs(place.x), fabs(place.y)) < 1; i++) {
        const vec3 slope = relative_slope(of, place);
        const vec3 by_x = sub(relative_slope(of, add(place, (vec3){step, 0, 0})), slope);
        const vec3 by_y = sub(relative_slope(of, add(place, (vec3){0, step, 0})), slope);
        const vec3 move = scale((vec3){cross(by_y, slope).z, cross(slope, by_x).z, 0},
                                ratio(step, cross(by_x, by_y).z));
        if (norm(move) < step && norm(slope) < 1)
            return gap_at(of, place.x, place.y) >= LEAST_RIDGE;
        place = shift(place, move, least(1, ratio(0.2 * APART, norm(move))));
    }
    return true;
}

static bool passes_stand_out(const product *of) {
    enum { STARTS = 128 };
    for (const factor *one = of->factors; one < of->factors + of->count; one++)
        for (int i = 0; i < 2 * STARTS && one->figure != DOT; i++) {
            vec3 place = {0};
            double slope[2];
            factor_curve(one, (i | 1) / (double)STARTS - 1, &place.x, &place.y);
            gradient(one, place.x, place.y, slope);
            if (!pass_stands_out(
                    of, shift(place, unit((vec3){slope[0], slope[1], 0}), i % 2 ? 1e-3 : -1e-3)))
                return false;
        }
    return true;
}

/* The largest change of the gap that moves no crossing further than `reach` along a border. */
static double largest_miss(const product *of, double reach) {
    double largest = FAR;
    for (const mark *end = of->marks; end < of->marks + of->mark_count; end++) {
        const double along_x = fabs(end->y) > fabs(end->x) ? reach : 0;
        const double before = product_at(of, end->x - along_x, end->y - reach + along_x, -1);
        const double after = product_at(of, end->x + along_x, end->y + reach - along_x, -1);
        if (end->valence == 1 && before * after < 0)
            largest = least(largest, least(fabs(before), fabs(after)) / of->degree);
    }
    return largest;
}

static int root_of(const int *joined, int index) {
    while (joined[index] != index)
        index = joined[index];
    return index;
}

typedef struct tally {
    int joined[MOST_MARKS];
    int loops;
} tally;

/* Adds one curve's length and links. False if it passes near another curve or the border. */
static bool walk_curve(const product *of, int own, tally *links, answer *expected) {
    int first = -1;
    int last = -1;
    double before[2];
    factor_curve(&of->factors[own], -1, &before[0], &before[1]);
    bool left_square = false;
    for (int i = 1; i <= 4 * STEPS; i++) {
        double x;
        double y;
        factor_curve(&of->factors[own], 0.5 * i / STEPS - 1, &x, &y);
        const double depth = 1 - most(fabs(x), fabs(y));
        if (depth > -0.01 && (depth < 0.01 || fabs(product_at(of, x, y, own)) < 0.1 * LEAST_RISE) &&
            !near_mark(of, x, y, APART, false))
            return false;
        if (depth > 0 && i % 64 == 0 && !near_mark(of, x, y, 3 * APART, false) &&
            !walls_stand_out(of, own, x, y))
            return false;
        for (int j = 0; j < of->mark_count; j++)
            if (hypot(of->marks[j].x - x, of->marks[j].y - y) < 0.01) {
                if (last >= 0)
                    links->joined[root_of(links->joined, last)] = root_of(links->joined, j);
                first = first < 0 && !left_square ? j : first;
                last = j;
            }
        if (depth < 0 && !near_mark(of, x, y, 0.01, false)) {
            last = -1;
            left_square = true;
        }
        if (depth + 1 - most(fabs(before[0]), fabs(before[1])) > 0)
            expected->length[of->factors[own].squared] +=
                distance(place_at(of, x, y), place_at(of, before[0], before[1]));
        before[0] = x;
        before[1] = y;
    }
    if (first >= 0 && last >= 0)
        links->joined[root_of(links->joined, last)] = root_of(links->joined, first);
    links->loops += first < 0 && !left_square;
    return true;
}

static bool find_answer(product *of, problem *made) {
    answer expected = {.reach = made->expected.reach};
    tally links = {.loops = 0};
    for (int i = 0; i < MOST_MARKS; i++)
        links.joined[i] = i;
    if (!mark_all(of) || !marks_stand_out(of) || !lenses_stand_out(of))
        return false;
    for (int own = 0; own < of->count; own++)
        if (of->factors[own].figure != DOT && !walk_curve(of, own, &links, &expected))
            return false;
    if (!ends_stand_out(of) || !passes_stand_out(of))
        return false;
    expected.components = links.loops;
    made->singular = expected.length[1] > 0;
    for (int i = 0; i < of->mark_count; i++) {
        answer_add_node(&expected, place_at(of, of->marks[i].x, of->marks[i].y),
                        of->marks[i].valence);
        expected.components += links.joined[i] == i;
        made->singular = made->singular || of->marks[i].valence != 1;
    }
    made->expected = expected;
    return true;
}

void problem_of_product(dice *roll, problem *made) {
    product drawn;
    do {
        drawn = (product){.knot = dice_between(roll, -0.8, 0.8)};
        for (int i = 0; i < 5; i++)
            drawn.base[i] = dice_below(roll, 3) ? dice_between(roll, -0.4, 0.4) : 0;
        const bool rational = dice_below(roll, 3) == 0;
        for (int k = 0; k < 2 && rational; k++)
            drawn.weight[k] = dice_between(roll, -0.15, 0.15);
        draw_factors(roll, &drawn);
    } while (!find_answer(&drawn, made));
    if (dice_below(roll, 4) == 0) {
        made->inexact = true;
        made->expected.reach = 1e-3; /* the ends of shallow crossings move */
        const double largest = largest_miss(&drawn, 0.5 * made->expected.reach);
        drawn.miss =
            clamp(dice_between(roll, -0.6, 0.6) * made->options.tolerance, -largest, largest);
    }
    for (int side = 0; side < 2; side++) {
        shape *one = &made->surface[side];
        drawn.lifted = side == 0;
        const int degree = drawn.lifted && drawn.degree > 3 ? drawn.degree : 3;
        for (int k = 0; k < 2; k++)
            one->axis[k] = axis_of_range(degree, drawn.lifted ? -1 : -1.3, drawn.lifted ? 1 : 1.4);
        if (drawn.base[4] != 0)
            axis_add_knot(&one->axis[0], drawn.knot, degree - 2);
        shape_fit(one, surface_at, &drawn);
    }
    made->name = "product";
}
