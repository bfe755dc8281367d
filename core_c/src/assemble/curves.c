/* The spans of a strand as three B-splines. */
#include "assemble/publish.h"
#include "base/tasks.h"

/* A joint loses its pole, and so is C1, if that moves the curve by this share of the tolerance. */
#define SMOOTH_JOINT 0.02

/* Spans of one task, about a third of a millisecond of work. */
enum { TASK_SPANS = 600 };

/* How far in space the joint moves when its neighbours alone decide it. */
static double joint_offset(const span *before, const span *after, int lane, int dimension) {
    const span_point *pole = &before->poles[before->degree];
    const double share = before->length / (before->length + after->length);
    double offset = 0;
    for (int k = lane; k < lane + dimension; k++) {
        const double speed =
            k < LANE_AT ? 1 : most(before->speed[k - LANE_AT], after->speed[k - LANE_AT]);
        if (speed == 0)
            return FAR;
        offset +=
            speed * fabs(mix(pole[-1].lane[k], after->poles[1].lane[k], share) - pole->lane[k]);
    }
    return offset;
}

/* How far in space the later span's first pole moves when it gives way to the other's last. */
static double joint_step(const span *before, const span *after, int lane, int dimension) {
    double step = 0;
    for (int k = lane; k < lane + dimension; k++)
        step += (k < LANE_AT ? 1 : after->speed[k - LANE_AT]) *
                fabs(before->poles[before->degree].lane[k] - after->poles[0].lane[k]);
    return step;
}

static const mssi_curve *curve_of(const publisher *out, arena *memory, const strand *from, int lane,
                                  int dimension, double *moved) {
    const pairing *whole = out->all->whole;
    const int degree = from->spans.at[0].degree;
    const int room = from->spans.count * degree + 1;
    double *poles = NEW(memory, double, room *dimension);
    double *knots = NEW(memory, double, room + degree + 1);
    const double *taken = out->all->taken;
    const double origin[SPAN_LANES] = {whole->origin.x, whole->origin.y, whole->origin.z, taken[0],
                                       taken[1],        taken[2],        taken[3]};
    int numbers = 0;
    int knot_count = 0;
    double knot = 0;
    for (; knot_count <= degree; knot_count++)
        knots[knot_count] = 0;
    for (int i = 0; i < from->spans.count; i++) {
        const span *piece = &from->spans.at[i];
        const bool last = i + 1 == from->spans.count;
        const double offset = last ? FAR : joint_offset(piece, piece + 1, lane, dimension);
        const bool smooth = offset <= SMOOTH_JOINT * whole->scale.tolerance;
        *moved = most(*moved, (smooth ? offset : 0) +
                                  (last ? 0 : joint_step(piece, piece + 1, lane, dimension)));
        for (int j = i > 0; j <= degree - smooth; j++)
            for (int k = lane; k < lane + dimension; k++)
                poles[numbers++] = piece->poles[j].lane[k] + origin[k];
        knot += piece->length;
        for (int j = 0; j < degree - smooth + last; j++)
            knots[knot_count++] = knot;
    }
    mssi_curve *made = NEW(memory, mssi_curve, 1);
    *made = (mssi_curve){degree, dimension, (size_t)(numbers / dimension), knots, poles};
    return made;
}

static void publish_strand(const publisher *out, arena *memory, int index) {
    strand *from = &out->all->strands.at[out->strands.at[index]];
    mssi_segment *segment = &out->result->segments.at[index];
    double error = 0;
    int degree = 0;
    for (int i = 0; i < from->spans.count; i++) {
        const span *piece = &from->spans.at[i];
        degree = piece->degree > degree ? piece->degree : degree;
        segment->length += span_length(out->all->whole->side[0].kernels, piece);
        error = most(error, piece->error + rounding_of(out->all, piece));
    }
    for (int i = 0; i < from->spans.count; i++)
        span_elevate(&from->spans.at[i], degree);
    double moved = 0;
    segment->xyz = curve_of(out, memory, from, LANE_XYZ, 3, &moved);
    segment->uv = curve_of(out, memory, from, LANE_AT + (out->swapped ? 2 : 0), 2, &moved);
    segment->st = curve_of(out, memory, from, LANE_AT + (out->swapped ? 0 : 2), 2, &moved);
    segment->error = most(segment->error, error + 2 * moved + out->all->whole->scale.noise);
}

typedef struct sharing {
    const publisher *out;
    int tasks;
} sharing;

static void publish_share(void *context, int index, const task_memory *memory) {
    const sharing *job = context;
    pairing polling = pairing_copy(job->out->all->whole, memory->scratch);
    for (int i = index; i < job->out->strands.count; i += job->tasks) {
        pairing_spend(&polling, 1);
        publish_strand(job->out, memory->kept, i);
    }
}

void publish_curves(const publisher *out) {
    int spans = 0;
    for (int i = 0; i < out->strands.count; i++)
        spans += out->all->strands.at[out->strands.at[i]].spans.count;
    const int shares = spans / TASK_SPANS;
    sharing job = {out, (int)least(shares, least(out->strands.count, MOST_TASKS))};
    if (job.tasks > 1)
        run_tasks(&out->result->memory, job.tasks, publish_share, &job);
    for (int i = 0; i < out->strands.count && job.tasks <= 1; i++)
        publish_strand(out, &out->result->memory, i);
}
