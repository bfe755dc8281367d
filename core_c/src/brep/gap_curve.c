#include "brep/gap_curve.h"

#include "spline/curve.h"
#include "spline/surface.h"

#include <float.h>

/* A crossing is clipped in about four rounds. At a touch, each round only halves the curve. */
enum { MOST_CLIPS = 8 };

/* Products of a few numbers are good to this share of their largest term. */
#define PRODUCT_ROUNDING (8 * DBL_EPSILON)

static quad in_frame(const quad *pole, vec3 origin, const vec3 axis[3]) {
    const vec3 offset = shift(vec_of(pole->at), origin, -pole->at[3]);
    return (quad){{dot(offset, axis[0]), dot(offset, axis[1]), dot(offset, axis[2]), pole->at[3]}};
}

static void put_in_frame(const net *curve, vec3 origin, const vec3 axis[3], gap_curve *made) {
    made->order = curve->order[0];
    for (int i = 0; i < made->order; i++)
        made->poles[i] = in_frame(&curve->points[i], origin, axis);
}

void gap_to_box(const net *curve, box bounds, double margin, gap_curve *made) {
    made->order = curve->order[0];
    for (int i = 0; i < made->order; i++)
        made->poles[i] = curve->points[i];
    made->target = bounds;
    made->margin = margin;
    made->sharp = false;
}

void gap_to_slab(const net *curve, const slab *of, bool of_curve, double margin, gap_curve *made) {
    put_in_frame(curve, of->centre, of->axis, made);
    made->target = (box){scale(vec_of(of->half), -1), vec_of(of->half)};
    made->margin = margin;
    made->sharp = 2 * most(of->half[2], of_curve ? of->half[1] : 0) <= MARGIN_SLACK * margin;
}

/* A polynomial in the Bernstein basis without its binomial factors, where products are plain. */
typedef struct terms {
    int count;
    double at[MOST_GAP_ORDER];
} terms;

static void add_product(terms *sum, double factor, const terms *a, const terms *b) {
    for (; sum->count < a->count + b->count - 1; sum->count++)
        sum->at[sum->count] = 0;
    for (int i = 0; i < a->count; i++)
        for (int j = 0; j < b->count; j++)
            /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): i + j is below the count */
            sum->at[i + j] += factor * a->at[i] * b->at[j];
}

static void set_product(terms *made, double factor, const terms *a, const terms *b) {
    made->count = 0;
    add_product(made, factor, a, b);
}

static double next_binomial(double binomial, int degree, int index) {
    return binomial * (degree - index) / (index + 1);
}

/* The curve in the surface's frame, and how far it reaches there. */
typedef struct local_curve {
    terms lane[4];
    double radius, height[2];
} local_curve;

static void make_local(const gap_curve *framed, double unit_length, local_curve *made) {
    made->radius = 0;
    for (int k = 0; k < 4; k++)
        made->lane[k].count = framed->order;
    made->height[0] = FAR;
    made->height[1] = -FAR;
    double binomial = 1;
    for (int i = 0; i < framed->order; i++) {
        const vec3 point = scale(quad_point(&framed->poles[i]), 1 / unit_length);
        const double weight = binomial * framed->poles[i].at[3] / framed->poles[0].at[3];
        const double lanes[4] = {point.x, point.y, point.z, 1};
        for (int k = 0; k < 4; k++)
            made->lane[k].at[i] = weight * lanes[k];
        made->radius = most(made->radius, sqrt(square(point.x) + square(point.y)));
        made->height[0] = least(made->height[0], point.z);
        made->height[1] = most(made->height[1], point.z);
        binomial = next_binomial(binomial, framed->order - 1, i);
    }
}

/* The left side of a surface's equation along the curve, over `weight`. Within the margin of the
 * surface, that is at most `bound`. */
typedef struct equation {
    terms value, weight;
    double bound;
} equation;

/* The product of the distances from the profile and from its mirror image. */
static void cone_equation(const elementary *form, const local_curve *curve, double margin,
                          equation *made) {
    const terms *lane = curve->lane;
    const double base = form->radius * form->cosine;
    terms wall;
    wall.count = lane[2].count;
    for (int i = 0; i < wall.count; i++)
        wall.at[i] = base * lane[3].at[i] + form->sine * lane[2].at[i];
    set_product(&made->weight, 1, &lane[3], &lane[3]);
    set_product(&made->value, -1, &wall, &wall);
    for (int k = 0; k < 2; k++)
        add_product(&made->value, square(form->cosine), &lane[k], &lane[k]);
    const double widest = most(fabs(base + form->sine * curve->height[0]),
                               fabs(base + form->sine * curve->height[1]));
    made->bound =
        margin * (margin + 2 * widest) + PRODUCT_ROUNDING * square(most(widest, curve->radius));
}

/* The power of the point for the profile's circle; on a torus, times that for its mirror image. */
static void round_equation(const elementary *form, const local_curve *curve, double margin,
                           equation *made) {
    const terms *lane = curve->lane;
    const double major = form->radius;
    const double minor = form->minor_radius;
    const double height = most(-curve->height[0], curve->height[1]);
    const double largest = square(major + minor) + square(curve->radius) + square(height);
    const double power_bound = margin * (margin + 2 * minor) + PRODUCT_ROUNDING * largest;
    set_product(&made->weight, 1, &lane[3], &lane[3]);
    set_product(&made->value, -square(major) - square(minor), &lane[3], &lane[3]);
    for (int k = 0; k < 3; k++)
        add_product(&made->value, 1, &lane[k], &lane[k]);
    made->bound = power_bound;
    if (form->kind == MSSI_SURFACE_SPHERE)
        return;
    const terms power = made->value;
    const terms weight = made->weight;
    terms above;
    set_product(&above, 1, &lane[2], &lane[2]);
    add_product(&above, -square(minor), &lane[3], &lane[3]);
    set_product(&made->value, 1, &power, &power);
    add_product(&made->value, 4 * square(major), &above, &weight);
    set_product(&made->weight, 1, &weight, &weight);
    double steepest = 0;
    for (int i = 0; i < power.count; i++)
        steepest = most(steepest, fabs(power.at[i] / weight.at[i]));
    const double near_bound = margin * (margin + 2 * minor);
    made->bound =
        near_bound * (near_bound + 4 * major * least(curve->radius, major + minor + margin)) +
        PRODUCT_ROUNDING * (2 * steepest * largest + 4 * square(major * most(minor, height)));
}

void gap_to_elementary(const net *curve, const elementary *form, double margin, gap_curve *made) {
    put_in_frame(curve, form->origin, form->axis, made);
    made->target = (box){{-FAR, -FAR, 0}, {FAR, FAR, 0}};
    made->margin = margin;
    made->sharp = true;
    if (form->kind == MSSI_SURFACE_PLANE)
        return;
    local_curve local;
    make_local(made, form->scale, &local);
    equation found;
    (elementary_is_round(form) ? round_equation : cone_equation)(form, &local, margin / form->scale,
                                                                 &found);
    made->order = found.value.count;
    made->margin = found.bound;
    double binomial = 1;
    for (int i = 0; i < made->order; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): their counts agree */
        const double weight = found.weight.at[i] / binomial;
        made->poles[i] = (quad){{0, 0, found.value.at[i] / binomial, weight}};
        binomial = next_binomial(binomial, made->order - 1, i);
    }
}

static vec3 offset_from(const box *target, const quad *pole) {
    const vec3 point = quad_point(pole);
    return sub(point, box_nearest(target, point));
}

/* The share from one end that lies beyond the plane which touches the margin nearest to that end,
 * by the steepest way down through the poles. Above 1 if all the poles do. */
static double share_beyond(const gap_curve *gap, int end) {
    const int degree = gap->order - 1;
    const quad *first = gap->poles + (end ? degree : 0);
    const vec3 offset = offset_from(&gap->target, first);
    const double apart = norm(offset);
    if (apart <= gap->margin)
        return 0;
    const vec3 normal = scale(offset, 1 / apart);
    const vec3 touch = box_nearest(&gap->target, quad_point(first));
    const double start = (apart - gap->margin) * first->at[3];
    double steepest = 0;
    bool comes_within = false;
    for (int i = 1; i <= degree; i++) {
        const quad *pole = first + (end ? -i : i);
        const double height =
            dot(shift(vec_of(pole->at), touch, -pole->at[3]), normal) - gap->margin * pole->at[3];
        comes_within = comes_within || height <= 0;
        steepest = most(steepest, (start - height) * degree / i);
    }
    return comes_within ? ratio(start, steepest) : 2;
}

static bool holds_pole(const gap_curve *gap, int index) {
    return norm(offset_from(&gap->target, &gap->poles[index])) <= (1 + MARGIN_SLACK) * gap->margin;
}

nearness gap_clip(gap_curve *gap, double kept[2]) {
    kept[0] = 0;
    kept[1] = 1;
    for (int round = 0; round < MOST_CLIPS; round++) {
        if (round > 0 && holds_pole(gap, 0) && holds_pole(gap, gap->order - 1))
            break;
        const double beyond[2] = {share_beyond(gap, 0), share_beyond(gap, 1)};
        if (beyond[0] + beyond[1] > 1 + PRODUCT_ROUNDING)
            return GAP_APART;
        const double from = least(beyond[0], 1);
        const double left[2] = {from, most(from, 1 - beyond[1])};
        bezier_cut(gap->poles, 1, gap->order - 1, left);
        range_cut(kept, left);
    }
    for (int i = 0; i < gap->order; i++)
        if (!holds_pole(gap, i))
            return GAP_NEAR;
    return GAP_WITHIN;
}
