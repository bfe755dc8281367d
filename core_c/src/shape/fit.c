#include "shape/fit.h"

#include <string.h>

/* A span may leave its source by this share of the tolerance, or of the source's own error. */
#define FIT_SHARE 0.0625

/* Interpolation errs in slope too, so making a joint C1 moves it by a few times the error. */
#define JOINT_ERRORS 4

/* Interpolation and the joints multiply the rounding of the points by about this much. */
#define FIT_ROUNDINGS 8

/* Each halving at a kink gains a factor of 2. A source that needs more spans is noise. */
enum { MOST_HALVINGS = 24, MOST_SPANS_EACH = 512 };

/* Where a span is held against its source: the middle first. The last only fills the batch. */
enum { CHECKS = 7 };
static const double CHECK_AT[CHECKS + 1] = {0.5, 0.06, 0.19, 0.33, 0.67, 0.81, 0.94, 1};

/* (1 - cos(i pi / degree)) / 2, for the degrees 9 and 5. */
static const double NODES_9[10] = {
    0,    0.030153689607045786, 0.116977778440511,  0.25, 0.41317591116653485, 0.5868240888334652,
    0.75, 0.883022221559489,    0.9698463103929542, 1};
static const double NODES_5[6] = {
    0, 0.09549150281252627, 0.3454915028125263, 0.6545084971874737, 0.9045084971874737, 1};
static const double NODES_1[2] = {0, 1};

typedef struct fitted_span {
    double from, to;
    double allowed; /* how far it may be from the source */
    double error;   /* against the surfaces */
    span bezier;
} fitted_span;

typedef struct fitting {
    worker *own;
    const fit_source *source;
    int degree;
    LIST(fitted_span) spans;
    bool astray;
} fitting;

static span_point source_at(const fitting *work, double t) {
    const segment_point here = work->source->at(work->source->context, t);
    worker_spend(work->own, 8);
    return (span_point){.lane = {here.point.x, here.point.y, here.point.z, here.uv[0][0],
                                 here.uv[0][1], here.uv[1][0], here.uv[1][1]}};
}

/* Where the three curves are in space. */
static void images_of(const fit_source *source, const span_point *place, vec3 images[3]) {
    images[0] = vec_of(place->lane);
    for (int side = 0; side < 2; side++)
        images[1 + side] = source->surface[side]
                               ? face_xyz(source->surface[side], place->lane + LANE_AT + 2 * side)
                               : images[0];
}

static double spread_of(const vec3 images[3]) {
    return most(distance(images[0], images[1]), distance(images[0], images[2]));
}

/* Interpolates, and gives how far the span is from the source between the nodes. */
static double try_span(const fitting *work, fitted_span *part, const span_point ends[2],
                       span_point *centre) {
    const fit_source *source = work->source;
    const int degree = work->degree;
    const double *nodes = degree == 9 ? NODES_9 : degree == 5 ? NODES_5 : NODES_1;
    span_point values[FIT_DEGREE + 1];
    for (int i = 0; i <= degree; i++)
        values[i] = i % degree ? source_at(work, mix(part->from, part->to, nodes[i])) : ends[i > 0];
    source->kernels->interpolate(nodes, values->halves, degree + 1, part->bezier.poles->halves);
    part->bezier.degree = degree;
    span_point fitted[CHECKS + 1];
    span_sample(source->kernels, &part->bezier, CHECK_AT, CHECKS + 1, fitted);
    double deviation = 0;
    double source_error = 0;
    for (int i = 0; i < CHECKS; i++) {
        const span_point truth = source_at(work, mix(part->from, part->to, CHECK_AT[i]));
        vec3 images[2][3];
        images_of(source, &truth, images[0]);
        images_of(source, &fitted[i], images[1]);
        for (int k = 0; k < 3; k++)
            deviation = most(deviation, distance(images[0][k], images[1][k]));
        source_error = most(source_error, spread_of(images[0]));
        part->error = most(part->error, spread_of(images[1]));
        *centre = i == 0 ? truth : *centre;
        if (degree == 1 && deviation > most(source->tolerance, source_error))
            break;
    }
    for (int end = 0; end < 2; end++) {
        vec3 images[3];
        images_of(source, &ends[end], images);
        source_error = most(source_error, spread_of(images));
        part->error = most(part->error, spread_of(images));
    }
    part->allowed =
        most(FIT_SHARE * most(source->tolerance, source_error), FIT_ROUNDINGS * source->rounding);
    return deviation;
}

static void fit_between(fitting *work, double from, double to, const span_point ends[2],
                        int halvings, int most_spans) {
    fitted_span part = {.from = from, .to = to};
    span_point halves[3] = {ends[0], ends[0], ends[1]};
    const double deviation = try_span(work, &part, ends, &halves[1]);
    const double centre = 0.5 * (from + to);
    if (deviation > part.allowed && halvings < MOST_HALVINGS && work->spans.count < most_spans &&
        centre != from && centre != to) {
        fit_between(work, from, centre, halves, halvings + 1, most_spans);
        fit_between(work, centre, to, halves + 1, halvings + 1, most_spans);
        return;
    }
    work->astray = work->astray || deviation > part.allowed / FIT_SHARE;
    PUSH(work->own->scratch, work->spans, part);
}

/* A line stays a line only if it is one to within rounding, on each of the source's spans. */
static bool fit_line(fitting *work) {
    const fit_source *source = work->source;
    fitted_span part = {.from = source->breaks[0], .to = source->breaks[source->span_count]};
    const span_point ends[2] = {source_at(work, part.from), source_at(work, part.to)};
    span_point centre;
    work->degree = 1;
    if (source->span_count > 1 || try_span(work, &part, ends, &centre) > part.allowed)
        return false;
    PUSH(work->own->scratch, work->spans, part);
    return true;
}

/* How far in space a curve's joint moves when the poles beside it decide it. */
static double joint_move(const fitting *work, const fitted_span *before, int curve) {
    const fitted_span *after = before + 1;
    const double share = ratio(before->to - before->from, after->to - before->from);
    span_point moved = after->bezier.poles[0];
    for (int k = 0; k < SPAN_LANES; k++)
        moved.lane[k] = mix(before->bezier.poles[work->degree - 1].lane[k],
                            after->bezier.poles[1].lane[k], share);
    if (curve == 0)
        return distance(vec_of(moved.lane), vec_of(after->bezier.poles[0].lane));
    const face_surface *surface = work->source->surface[curve - 1];
    const int lane = LANE_AT + 2 * (curve - 1);
    const face_point here = face_at(surface, after->bezier.poles[0].lane + lane);
    return norm(here.along[0]) * fabs(moved.lane[lane] - after->bezier.poles[0].lane[lane]) +
           norm(here.along[1]) * fabs(moved.lane[lane + 1] - after->bezier.poles[0].lane[lane + 1]);
}

/* Curve 0 is the one in space. `moves` gets how far each joint has moved. */
static const mssi_curve *curve_of(const fitting *work, int curve, double *moves) {
    arena *memory = work->own->kept;
    const int degree = work->degree;
    const int dimension = curve ? 2 : 3;
    const int lane = curve ? LANE_AT + 2 * (curve - 1) : 0;
    const int room = work->spans.count * degree + 1;
    double *poles = NEW(memory, double, room *dimension);
    double *knots = NEW_ZEROED(memory, double, room + degree + 1);
    int pole_count = 0;
    int knot_count = degree + 1;
    for (int i = 0; i < work->spans.count; i++) {
        const fitted_span *part = &work->spans.at[i];
        const bool last = i + 1 == work->spans.count;
        const double move = last ? FAR : joint_move(work, part, curve);
        const bool smooth = !last && move <= JOINT_ERRORS * most(part[0].allowed, part[1].allowed);
        moves[i] = smooth ? move : 0;
        for (int j = i > 0; j <= degree - smooth; j++)
            memcpy(poles + (ptrdiff_t)dimension * pole_count++, part->bezier.poles[j].lane + lane,
                   (size_t)dimension * sizeof *poles);
        for (int j = 0; j < degree - smooth + last; j++)
            knots[knot_count++] =
                fabs(part->to - work->spans.at[0].from) * work->source->length_per_unit;
    }
    mssi_curve *made = NEW(memory, mssi_curve, 1);
    *made = (mssi_curve){degree, dimension, (size_t)pole_count, knots, poles};
    return made;
}

bool fit_segment(worker *own, const fit_source *source, mssi_segment *made) {
    fitting work = {.own = own, .source = source};
    if (!fit_line(&work)) {
        work.degree = source->degree <= 5 ? 5 : FIT_DEGREE;
        span_point ends[2] = {{.lane = {0}}, source_at(&work, source->breaks[0])};
        for (int i = 0; i < source->span_count; i++) {
            ends[0] = ends[1];
            ends[1] = source_at(&work, source->breaks[i + 1]);
            fit_between(&work, source->breaks[i], source->breaks[i + 1], ends, 0,
                        work.spans.count + MOST_SPANS_EACH);
        }
    }
    const int count = work.spans.count;
    double *moves = NEW_ZEROED(own->scratch, double, 3 * count);
    made->xyz = curve_of(&work, 0, moves);
    made->uv = source->surface[0] ? curve_of(&work, 1, moves + count) : NULL;
    made->st = source->surface[1] ? curve_of(&work, 2, moves + 2 * count) : NULL;
    made->length = made->error = 0;
    double moved_before = 0;
    for (int i = 0; i < count; i++) {
        const double moved = moves[i] + most(moves[count + i], moves[2 * count + i]);
        made->length += span_length(source->kernels, &work.spans.at[i].bezier);
        made->error = most(made->error,
                           work.spans.at[i].error + most(moved, moved_before) + source->rounding);
        moved_before = moved;
        worker_spend(own, 8);
    }
    return !work.astray;
}
