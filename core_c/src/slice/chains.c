#include "slice/chains.h"

#include "base/ranking.h"
#include "slice/joints.h"
#include "slice/wire.h"

/* A face that leaves the plane at a smaller sine may turn back within the tolerance. */
#define CLEAR_SINE 1e-3

typedef struct chaining {
    worker *own;
    const slicing *all;
    const mssi_result *section;
    double offset;
    int_list segments; /* those on faces */
    int *shell;        /* of each of those */
    int *mate;         /* for each end, 2 i or 2 i + 1: the one that continues it, or -1 */
    bool *taken;
} chaining;

static const mssi_segment *segment_of(const chaining *work, int end) {
    return mssi_result_segment(work->section, (size_t)work->segments.at[end / 2]);
}

static const mssi_origin *origin_of(const chaining *work, int end) {
    return mssi_result_origin(work->section, MSSI_PART_SEGMENT, (size_t)work->segments.at[end / 2]);
}

static size_t vertex_of(const chaining *work, int end) {
    return end % 2 ? segment_of(work, end)->end : segment_of(work, end)->start;
}

/* Along an edge, the shape passes through the plane if its faces there go to both sides. */
static bool passes_at_edge(const slicing *all, const mssi_origin *origin) {
    const mssi_shape *shape = all->shape;
    const int edge = (int)origin->edge[MSSI_SIDE_B];
    const double t = 0.5 * (origin->range[MSSI_SIDE_B][0] + origin->range[MSSI_SIDE_B][1]);
    const vec3 along = unit(path_at(&shape->edges[edge].curve, t).velocity);
    int sides[2] = {0, 0};
    EACH_NEIGHBOUR (index, shape->coedges_of_edge, edge) {
        const coedge *use = &shape->coedges[*index];
        const double rise = dot(cross(trim_foot(&use->trim, t).normal, along), all->axis[2]);
        if (fabs(rise) < CLEAR_SINE)
            return false;
        sides[rise > 0] += use->orientation != MSSI_FACE_ON_RIGHT;
        sides[rise < 0] += use->orientation != MSSI_FACE_ON_LEFT;
    }
    return sides[0] == 1 && sides[1] == 1;
}

static bool list_segments(chaining *work) {
    const size_t count = mssi_result_segment_count(work->section);
    bool clean = mssi_result_unresolved_count(work->section) == 0 &&
                 mssi_result_overlap_count(work->section) == 0;
    work->shell = NEW(work->own->scratch, int, count);
    for (size_t i = 0; i < count; i++) {
        const mssi_origin *origin = mssi_result_origin(work->section, MSSI_PART_SEGMENT, i);
        if (origin->face[MSSI_SIDE_B] == MSSI_NO_INDEX)
            continue;
        clean = clean &&
                (origin->edge[MSSI_SIDE_B] != MSSI_NO_INDEX
                     ? passes_at_edge(work->all, origin)
                     : mssi_result_segment(work->section, i)->contact == MSSI_CONTACT_TRANSVERSAL);
        work->shell[work->segments.count] = work->all->shell_of[origin->face[MSSI_SIDE_B]];
        PUSH(work->own->scratch, work->segments, (int)i);
    }
    return clean;
}

/* False where a shell's wires branch, or those of a closed one end. */
static bool find_mates(chaining *work) {
    const int count = 2 * work->segments.count;
    ranked *ends = NEW(work->own->scratch, ranked, count);
    for (int i = 0; i < count; i++) {
        const int shell = work->shell[i / 2];
        ends[i] =
            (ranked){(double)vertex_of(work, i) * (work->all->shape->face_count + 1) + shell, i};
    }
    ranking_sort(ends, count);
    work->mate = NEW(work->own->scratch, int, count);
    bool clean = true;
    for (int i = 0, next = 0; i < count; i = next) {
        while (next < count && ends[next].key == ends[i].key)
            next++;
        for (int j = i; j < next; j++)
            work->mate[ends[j].index] = next - i == 2 ? ends[2 * i + 1 - j].index : -1;
        clean = clean &&
                (next - i == 2 || (next - i == 1 && work->shell[ends[i].index / 2] == OPEN_SHELLS));
    }
    return clean;
}

static void lay_in_plane(const chaining *work, const double from[3], double to[3]) {
    const vec3 normal = work->all->axis[2];
    vec_store(shift(vec_of(from), normal, work->offset - dot(vec_of(from), normal)), to);
}

static const mssi_curve *curve_in_plane(const chaining *work, const mssi_curve *given) {
    arena *memory = work->own->kept;
    mssi_curve *made = arena_copy(memory, given, 1, sizeof *given);
    double *poles = NEW(memory, double, 3 * given->pole_count);
    for (size_t i = 0; i < given->pole_count; i++)
        lay_in_plane(work, given->poles + 3 * i, poles + 3 * i);
    made->poles = poles;
    made->knots = arena_copy(memory, given->knots, given->pole_count + (size_t)given->degree + 1,
                             sizeof(double));
    return made;
}

/* An edge of the shape that gives its conic may be tilted, within its tolerance. */
static const mssi_conic *conic_in_plane(const chaining *work, const mssi_conic *given) {
    const vec3 normal = work->all->axis[2];
    mssi_conic *made = arena_copy(work->own->kept, given, 1, sizeof *given);
    const vec3 x = unit(reject(vec_of(given->axes[0]), normal));
    const vec3 y = cross(normal, x);
    lay_in_plane(work, given->origin, made->origin);
    vec_store(x, made->axes[0]);
    vec_store(scale(y, dot(y, vec_of(given->axes[1])) < 0 ? -1 : 1), made->axes[1]);
    const double size =
        given->kind == MSSI_CONIC_LINE ? given->range[1] - given->range[0] : 2 * given->radii[0];
    const double tilt =
        square(dot(vec_of(given->axes[0]), normal)) +
        (given->kind == MSSI_CONIC_LINE ? 0 : square(dot(vec_of(given->axes[1]), normal)));
    return tilt * size <= work->all->options.tolerance && norm(x) > 0.5 ? made : NULL;
}

static mssi_layer_edge edge_from(const chaining *work, int end) {
    const mssi_segment *segment = segment_of(work, end);
    mssi_layer_edge made = {.exact = segment->exact ? conic_in_plane(work, segment->exact) : NULL,
                            .xyz = curve_in_plane(work, segment->xyz),
                            .length = segment->length,
                            .error = segment->error,
                            .face = origin_of(work, end)->face[MSSI_SIDE_B]};
    lay_in_plane(work, mssi_result_vertex(work->section, segment->start)->xyz, made.start);
    lay_in_plane(work, mssi_result_vertex(work->section, segment->end)->xyz, made.end);
    worker_spend(work->own, made.xyz->pole_count);
    return end % 2 ? edge_reversed(work->own->kept, &made) : made;
}

/* Segments run with the inside on their left, and the wire runs as most of its length does. */
static shell_wire wire_from(const chaining *work, int first) {
    LIST(mssi_layer_edge) edges = {0};
    mssi_layer_wire made = {0};
    double forward = 0;
    int end = first;
    for (; end >= 0 && !work->taken[end / 2]; end = work->mate[end ^ 1]) {
        work->taken[end / 2] = true;
        PUSH(work->own->kept, edges, edge_from(work, end));
        forward += end % 2 ? -LAST(edges).length : LAST(edges).length;
    }
    made.edge_count = (size_t)edges.count;
    made.edges = edges.at;
    made.closed = end == first;
    close_joints(work->own, work->all, edges.at, edges.count, made.closed);
    for (int i = 0; i < edges.count; i++)
        made.length += edges.at[i].length;
    if (forward < 0)
        wire_reverse(work->own->kept, &made);
    made.area = made.closed ? wire_area(work->own, work->all, &made) : 0;
    return (shell_wire){made, work->shell[first / 2]};
}

bool chain_section(worker *own, const slicing *all, const mssi_result *section, double offset,
                   wire_list *wires) {
    chaining work = {.own = own, .all = all, .section = section, .offset = offset};
    const bool crosses = list_segments(&work);
    const bool joins = find_mates(&work);
    work.taken = NEW_ZEROED(own->scratch, bool, work.segments.count);
    for (int open = 1; open >= 0; open--)
        for (int end = 0; end < 2 * work.segments.count; end++)
            if (!work.taken[end / 2] && (!open || work.mate[end] < 0))
                PUSH(own->kept, *wires, wire_from(&work, end));
    return crosses && joins;
}
