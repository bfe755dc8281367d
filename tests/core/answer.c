#include "answer.h"

#include <stdio.h>

enum { SAMPLES_PER_SPAN = 11, MOST_VERTICES = 1024 };

/* Radians: the most that a segment may turn at a knot. */
#define CORNER 0.02

typedef struct inspection {
    const mssi_surface *surface[2];
    const mssi_result *result;
    double tolerance, contact;
    finding found;
} inspection;

#define WRONG(task, ...)                                                                           \
    ((void)snprintf((task)->found.text, sizeof(task)->found.text, __VA_ARGS__),                    \
     (task)->found.verdict = VERDICT_WRONG, false)

void answer_add_node(answer *to, vec3 point, int valence) {
    if (to->node_count < ANSWER_NODES)
        to->nodes[to->node_count++] = (answer_node){point, valence};
}

static vec3 curve_point(const mssi_curve *curve, double at) {
    double point[3] = {0};
    mssi_curve_point(curve, at, point);
    return vec_of(point);
}

static vec3 surface_point(const mssi_surface *surface, double u, double v) {
    double point[3];
    mssi_surface_point(surface, (const double[]){u, v}, point);
    return vec_of(point);
}

static vec3 surface_normal(const mssi_surface *surface, vec3 uv) {
    const double step = 1e-6;
    return unit(cross(unit(sub(surface_point(surface, uv.x + step, uv.y),
                               surface_point(surface, uv.x - step, uv.y))),
                      unit(sub(surface_point(surface, uv.x, uv.y + step),
                               surface_point(surface, uv.x, uv.y - step)))));
}

static bool check_sample(inspection *task, const mssi_segment *segment, double at) {
    const vec3 point = curve_point(segment->xyz, at);
    for (int side = 0; side < 2; side++) {
        const vec3 uv = curve_point(side ? segment->st : segment->uv, at);
        const double error = distance(surface_point(task->surface[side], uv.x, uv.y), point);
        if (error > most(task->tolerance, task->contact))
            return WRONG(task, "a curve is %.2g from a surface", error);
        if (error > 2 * segment->error + 0.01 * task->tolerance)
            return WRONG(task, "an error of %.2g at %.9g is given as %.2g", error, at,
                         segment->error);
    }
    return true;
}

static bool check_direction(inspection *task, const mssi_segment *segment, double at, double step) {
    const vec3 crossing = cross(surface_normal(task->surface[0], curve_point(segment->uv, at)),
                                surface_normal(task->surface[1], curve_point(segment->st, at)));
    const vec3 ahead =
        unit(sub(curve_point(segment->xyz, at + step), curve_point(segment->xyz, at)));
    if (segment->contact == MSSI_CONTACT_TRANSVERSAL && dot(crossing, ahead) < -1e-3)
        return WRONG(task, "a segment runs against the normals");
    return true;
}

static bool check_segment(inspection *task, const mssi_segment *segment) {
    const mssi_curve *xyz = segment->xyz;
    const double *knots = xyz->knots;
    const double range = knots[xyz->pole_count];
    for (size_t i = (size_t)xyz->degree; i < xyz->pole_count; i++) {
        const double width = knots[i + 1] - knots[i];
        for (int j = 0; j <= SAMPLES_PER_SPAN && width > 0; j++)
            if (!check_sample(task, segment, knots[i] + width * j / SAMPLES_PER_SPAN))
                return false;
        if (width <= 0 || knots[i] == 0)
            continue;
        const double step = least(1e-4 * width, 0.5 * knots[i]);
        const vec3 joint = curve_point(xyz, knots[i]);
        const double turn = distance(unit(sub(joint, curve_point(xyz, knots[i] - step))),
                                     unit(sub(curve_point(xyz, knots[i] + step), joint)));
        if (step > 1e-4 * task->tolerance && turn > CORNER)
            return WRONG(task, "a segment has a corner of %.2g at %.9g", turn, knots[i]);
    }
    for (int end = 0; end < 2; end++) {
        const mssi_vertex *vertex =
            mssi_result_vertex(task->result, end ? segment->end : segment->start);
        if (distance(vec_of(vertex->xyz), curve_point(xyz, end * range)) > task->tolerance)
            return WRONG(task, "a segment misses its vertex");
    }
    return check_direction(task, segment, 0.47 * range, 1e-3 * range);
}

static bool in_doubt(const mssi_result *result, const mssi_vertex *vertex) {
    for (size_t i = 0; i < mssi_result_unresolved_count(result); i++) {
        const mssi_unresolved *box = mssi_result_unresolved(result, i);
        bool inside = true;
        for (int k = 0; k < 2; k++)
            inside = inside && vertex->uv[k] >= box->uv[0][k] && vertex->uv[k] <= box->uv[1][k];
        if (inside)
            return true;
    }
    return false;
}

static bool check_nodes(inspection *task, const answer *expected, bool complete) {
    bool found[ANSWER_NODES] = {false};
    for (size_t i = 0; i < mssi_result_vertex_count(task->result); i++) {
        const mssi_vertex *vertex = mssi_result_vertex(task->result, i);
        int match = 0;
        while (match < expected->node_count &&
               (found[match] || (size_t)expected->nodes[match].valence != vertex->valence ||
                distance(expected->nodes[match].point, vec_of(vertex->xyz)) > expected->reach))
            match++;
        const bool plain = vertex->valence == 2 && vertex->kind != MSSI_VERTEX_SINGULAR;
        if (match < expected->node_count)
            found[match] = true;
        else if (!plain && !in_doubt(task->result, vertex))
            return WRONG(task, "a false %s vertex of valence %zu at %.6g %.6g",
                         mssi_vertex_kind_text(vertex->kind), vertex->valence, vertex->uv[0],
                         vertex->uv[1]);
    }
    for (int i = 0; i < expected->node_count && complete; i++)
        if (!found[i])
            return WRONG(task, "a vertex of valence %d is missing", expected->nodes[i].valence);
    return true;
}

static int count_components(const mssi_result *result) {
    size_t label[MOST_VERTICES];
    const size_t count = mssi_result_vertex_count(result);
    int components = (int)count;
    for (size_t i = 0; i < count && i < MOST_VERTICES; i++)
        label[i] = i;
    for (size_t i = 0; i < mssi_result_segment_count(result) && count <= MOST_VERTICES; i++) {
        const mssi_segment *segment = mssi_result_segment(result, i);
        if (segment->start >= count || segment->end >= count)
            return -1;
        const size_t from = label[segment->start];
        const size_t to = label[segment->end];
        components -= from != to;
        for (size_t j = 0; j < count; j++)
            label[j] = label[j] == from ? to : label[j];
    }
    return components;
}

static bool check_totals(inspection *task, const answer *expected) {
    double length[3] = {0};
    for (size_t i = 0; i < mssi_result_segment_count(task->result); i++)
        length[mssi_result_segment(task->result, i)->contact] +=
            mssi_result_segment(task->result, i)->length;
    for (int kind = 0; kind < 3; kind++)
        if (expected->length[kind] >= 0 &&
            fabs(length[kind] - expected->length[kind]) >
                1e-3 * expected->length[kind] +
                    (expected->length[kind] > 0 ? expected->node_count * expected->reach : 0))
            return WRONG(task, "%s length %.6g, not %.6g", mssi_contact_text((mssi_contact)kind),
                         length[kind], expected->length[kind]);
    if (count_components(task->result) != expected->components)
        return WRONG(task, "%d components, not %d", count_components(task->result),
                     expected->components);
    if (mssi_result_overlap_count(task->result) != (size_t)expected->overlaps)
        return WRONG(task, "%zu overlaps, not %d", mssi_result_overlap_count(task->result),
                     expected->overlaps);
    return true;
}

static double distance_to_segment(const mssi_segment *segment, vec3 point) {
    enum { STEPS = 32, ROUNDS = 5 };
    double nearest = FAR;
    double step = segment->xyz->knots[segment->xyz->pole_count] / STEPS;
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const double first = round ? best - 0.5 * STEPS * step : 0;
        for (int i = 0; i <= STEPS; i++) {
            const double at =
                clamp(first + i * step, 0, segment->xyz->knots[segment->xyz->pole_count]);
            /* A loop passes its start twice, and the search must be able to go either way. */
            const double apart = distance(curve_point(segment->xyz, at), point);
            if (apart < nearest && (round > 0 || (i > 0 && i < STEPS))) {
                nearest = apart;
                best = at;
            }
        }
        step *= 3.0 / STEPS;
    }
    return nearest;
}

static bool check_witnesses(inspection *task, const answer *expected) {
    const mssi_result *result = task->result;
    if ((mssi_result_overlap_count(result) > 0) != (expected->overlaps > 0))
        return WRONG(task, "%zu overlaps", mssi_result_overlap_count(result));
    for (int i = 0; i < expected->witness_count; i++) {
        const vec3 point = expected->witnesses[i];
        double nearest = FAR;
        for (size_t j = 0; j < mssi_result_vertex_count(result); j++)
            nearest = least(nearest, distance(vec_of(mssi_result_vertex(result, j)->xyz), point));
        for (size_t j = 0; j < mssi_result_segment_count(result) && nearest > expected->reach; j++)
            nearest = least(nearest, distance_to_segment(mssi_result_segment(result, j), point));
        if (nearest > expected->reach)
            return WRONG(task, "the point %.6g %.6g %.6g is missed by %.2g", point.x, point.y,
                         point.z, nearest);
    }
    for (size_t i = 0; i < mssi_result_vertex_count(result); i++) {
        const mssi_vertex *vertex = mssi_result_vertex(result, i);
        if (vertex->valence == 1 && vertex->kind != MSSI_VERTEX_BOUNDARY &&
            vertex->kind != MSSI_VERTEX_POLE)
            return WRONG(task, "a curve stops at %.6g %.6g", vertex->uv[0], vertex->uv[1]);
    }
    return true;
}

static void inspect(inspection *task, const answer *expected) {
    const bool complete = mssi_result_unresolved_count(task->result) == 0;
    if (!complete) {
        const mssi_unresolved *first = mssi_result_unresolved(task->result, 0);
        (void)WRONG(task, "unresolved at %.6g %.6g: %s", first->uv[0][0], first->uv[0][1],
                    mssi_doubt_text(first->why));
        task->found.verdict = VERDICT_UNRESOLVED;
    }
    task->found.work = mssi_result_work(task->result);
    for (size_t i = 0; i < mssi_result_segment_count(task->result); i++)
        if (!check_segment(task, mssi_result_segment(task->result, i)))
            return;
    if (expected->partial && complete)
        check_witnesses(task, expected);
    else if (!expected->partial && check_nodes(task, expected, complete) && complete)
        check_totals(task, expected);
}

finding check_pair(const shape *a, const shape *b, const mssi_options *options,
                   const answer *expected) {
    mssi_options defaults;
    mssi_options_init(&defaults, sizeof defaults);
    options = options ? options : &defaults;
    mssi_surface *surface[2] = {shape_surface(a), shape_surface(b)};
    mssi_result *result = NULL;
    mssi_message message;
    mssi_intersect(surface[0], surface[1], options, &result, &message);
    inspection task = {{surface[0], surface[1]},
                       result,
                       options->tolerance,
                       options->contact,
                       {VERDICT_RIGHT, "", 0}};
    if (result)
        inspect(&task, expected);
    else
        (void)WRONG(&task, "%.150s", message.text);
    mssi_result_free(result);
    mssi_surface_free(surface[0]);
    mssi_surface_free(surface[1]);
    return task.found;
}
