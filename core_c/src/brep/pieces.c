#include "brep/pieces.h"

#include "base/ranking.h"
#include "brep/cycles.h"
#include "brep/doubts.h"

/* A way from the outer loop into a piece is halved so often at most. */
enum { INWARD_HALVINGS = 30 };

/* Rounding gives the direction of a chord that is shorter than this share of its face. */
#define SHORTEST_CHORD 1e-12

/* Two ends at one vertex are a seam apart if they differ by this share of the window. */
#define SAME_PLACE 0.25

typedef struct face_pieces {
    int side, face;
    step_list steps;
    piece_list pieces;
    int stuck_at; /* a split vertex at which the pieces could not be told, or -1 */
} face_pieces;

typedef struct piecing {
    const section *all;
    LIST(face_pieces) faces;
} piecing;

static loop loop_of(const section *all, int side, step_list steps, worker *own) {
    corner_list corners = {0};
    for (const piece_step *step = steps.at; step < steps.at + steps.count; step++) {
        const double *range = use_range(&all->edges.at[step->split], side, step->use);
        corners_add(own->scratch, &corners, step->use->trim, range[step->reversed],
                    range[!step->reversed]);
        worker_spend(own, 8);
    }
    return loop_make(own->scratch, corners);
}

/* How many times `way` fits from `start` to the first chord of the loops. */
static double room_along(const loop_set *bounds, const loop_corner *own, const double start[2],
                         const double way[2]) {
    double room = FAR;
    for (const loop *round = bounds->loops; round < bounds->loops + bounds->count; round++)
        for (int i = 0; i < round->count; i++) {
            const double *a = round->corners[i].uv;
            const double *b = round->corners[(i + 1) % round->count].uv;
            const double side_a = way[0] * (a[1] - start[1]) - way[1] * (a[0] - start[0]);
            const double side_b = way[0] * (b[1] - start[1]) - way[1] * (b[0] - start[0]);
            if (side_a > 0 || side_b <= 0 || &round->corners[i] == own)
                continue;
            const double share = ratio(side_a, side_a - side_b);
            const int k = fabs(way[1]) > fabs(way[0]);
            const double steps = ratio(mix(a[k], b[k], share) - start[k], way[k]);
            room = steps > 0 ? least(room, steps) : room;
        }
    return room;
}

/* Goes left from a chord, about half way to the other side. Gives how far, or 0. */
static double go_inward(const face_surface *surface, const loop_set *bounds, int chord,
                        double uv[2]) {
    const double share = 0.47; /* off centre, where no symmetric neighbour touches */
    const loop *outer = bounds->loops;
    const loop_corner *from = &outer->corners[chord];
    const double *to = outer->corners[(chord + 1) % outer->count].uv;
    const foot start = trim_foot(from->along, mix(from->from, from->to, share));
    const double speed[2] = {window_speed(surface, 0), window_speed(surface, 1)};
    const vec3 step = {(to[0] - from->uv[0]) * speed[0], (to[1] - from->uv[1]) * speed[1], 0};
    const double extent = most(surface->extent[0], surface->extent[1]);
    if (norm(step) <= SHORTEST_CHORD * extent)
        return 0;
    const vec3 along = unit(step);
    const double way[2] = {-along.y / speed[0], along.x / speed[1]};
    double room = least(room_along(bounds, from, start.at, way), extent);
    for (int i = 0; i < INWARD_HALVINGS; i++) {
        room *= share;
        uv[0] = start.at[0] + room * way[0];
        uv[1] = start.at[1] + room * way[1];
        if (loop_set_encloses(bounds, uv))
            return room;
    }
    return 0;
}

/* The piece's own point is the deepest, since the others may be in a mere sliver. */
static void find_inner_points(const face_surface *surface, const loop_set *bounds, piece *of) {
    const loop *outer = bounds->loops;
    loop_sample(outer, of->uv);
    for (int i = 0; i < INNER_POINTS; i++) {
        int chord = (int)((double)i * outer->count / INNER_POINTS);
        while (chord > 0 && !outer->corners[chord].along)
            chord--;
        double *found = of->others[of->other_count];
        const double room =
            outer->corners[chord].along ? go_inward(surface, bounds, chord, found) : 0;
        of->other_count += room > 0;
        if (room > of->room) {
            of->room = room;
            of->uv[0] = found[0];
            of->uv[1] = found[1];
        }
    }
}

/* Of the cycles of a cluster, one goes round them all, clockwise: the one with the least area. It
 * is a hole, unless the cluster has an outer loop of the face, beyond which there is no cycle. */
static bool *find_holes(const section *all, const face_pieces *of, cycle_list cycles,
                        const loop *loops, arena *memory) {
    enum { NONE = -1, OUTER = -2 };
    int *least_of = NEW_ZEROED(memory, int, of->steps.count);
    for (int i = 0; i < of->steps.count; i++)
        least_of[i] = NONE;
    for (int i = 0; i < cycles.count; i++) {
        int *known = &least_of[cycles.at[i].cluster];
        if (*known == NONE || (*known != OUTER && loops[i].area < loops[*known].area))
            *known = i;
        for (int j = 0; j < cycles.at[i].steps.count; j++) {
            const int use = cycles.at[i].steps.at[j].use->coedge;
            *known = use >= 0 && all->shape[of->side]->coedges[use].outer ? OUTER : *known;
        }
    }
    bool *holes = NEW(memory, bool, cycles.count);
    for (int i = 0; i < cycles.count; i++)
        holes[i] = least_of[cycles.at[i].cluster] == i;
    return holes;
}

/* The smallest cycle of another cluster that encloses the hole, or -1. */
static int cycle_round(cycle_list cycles, const loop_set *all_loops, const bool *holes, int hole) {
    double uv[2];
    loop_sample(&all_loops->loops[hole], uv);
    int best = -1;
    EACH_IN_BOX (i, &all_loops->tree, plane_box(uv, uv))
        if (!holes[i] && cycles.at[i].cluster != cycles.at[hole].cluster &&
            (best < 0 || all_loops->loops[i].area < all_loops->loops[best].area) &&
            loop_encloses(&all_loops->loops[i], uv))
            best = i;
    return best;
}

static foot step_start(const section *all, int side, const piece_step *step) {
    return trim_foot(step->use->trim,
                     use_range(&all->edges.at[step->split], side, step->use)[step->reversed]);
}

static int step_vertex(const section *all, const piece_step *step) {
    return all->edges.at[step->split].ends[step->reversed];
}

/* Across a seam or along a pole, one vertex is at several places of the parameter plane. */
static bool start_together(const section *all, int side, const piece_step *a, const piece_step *b) {
    const foot feet[2] = {step_start(all, side, a), step_start(all, side, b)};
    double apart = 0;
    for (int k = 0; k < 2; k++)
        apart = most(apart,
                     fabs(feet[0].at[k] - feet[1].at[k]) / window_width(a->use->trim->surface, k));
    return apart <= SAME_PLACE &&
           face_pole_axis(a->use->trim->surface, feet[0].at,
                          4 * all->vertices.at[step_vertex(all, a)].radius) < 0;
}

typedef LIST(step_list) loop_list;

/* A cycle that touches itself falls into loops that do not. */
static void add_simple_loops(const section *all, int side, step_list steps, worker *own,
                             loop_list *loops) {
    ranked *by_vertex = NEW(own->scratch, ranked, steps.count);
    for (int i = 0; i < steps.count; i++)
        by_vertex[i] = (ranked){step_vertex(all, &steps.at[i]), i};
    ranking_sort(by_vertex, steps.count);
    int *place = NEW(own->scratch, int, steps.count); /* of each step among the open ones, or -1 */
    int_list open = {NEW(own->scratch, int, steps.count), 0, steps.count};
    for (int i = 0; i <= steps.count; i++) {
        int from = i == steps.count ? 0 : open.count;
        const int vertex = i < steps.count ? step_vertex(all, &steps.at[i]) : -1;
        for (int j = ranking_from(by_vertex, steps.count, vertex);
             j < steps.count && by_vertex[j].key == vertex && by_vertex[j].index < i; j++)
            if (place[by_vertex[j].index] >= 0 &&
                start_together(all, side, &steps.at[by_vertex[j].index], &steps.at[i]))
                from = place[by_vertex[j].index];
        step_list closed = {0};
        for (int j = from; j < open.count; j++) {
            PUSH(own->kept, closed, steps.at[open.at[j]]);
            place[open.at[j]] = -1;
        }
        if (closed.count > 0)
            PUSH(own->scratch, *loops, closed);
        open.count = from;
        if (i < steps.count) {
            place[i] = from;
            PUSH(own->scratch, open, i);
        }
        worker_spend(own, 2);
    }
}

/* `members` are the cycles of one piece, the outer one first. */
static piece piece_of(const section *all, const face_pieces *of, cycle_list cycles,
                      const loop *loops, int_list members, worker *own) {
    piece made = {.side = of->side, .face = of->face, .other_face = -1};
    loop *bounds = NEW(own->scratch, loop, members.count);
    loop_list simple = {0};
    for (int i = 0; i < members.count; i++) {
        bounds[i] = loops[members.at[i]];
        add_simple_loops(all, of->side, cycles.at[members.at[i]].steps, own, &simple);
        for (int j = 1; i == 0 && j < simple.count; j++)
            if (loop_of(all, of->side, simple.at[j], own).area >
                loop_of(all, of->side, simple.at[0], own).area) {
                const step_list larger = simple.at[j];
                simple.at[j] = simple.at[0];
                simple.at[0] = larger;
            }
    }
    KEEP(own->kept, simple);
    made.loops = simple.at;
    made.loop_count = simple.count;
    const loop_set set = loop_set_make(own->scratch, own->scratch, bounds, members.count);
    find_inner_points(&section_face(all, of->side, of->face)->surface, &set, &made);
    worker_spend(own, 64);
    return made;
}

static void cut_face(void *context, int index, worker *own) {
    const piecing *work = context;
    const section *all = work->all;
    face_pieces *of = &work->faces.at[index];
    const cycle_list cycles = find_cycles(all, of->side, of->face, of->steps, own);
    of->stuck_at = cycles.stuck_at;
    loop *loops = NEW(own->scratch, loop, cycles.count);
    for (int i = 0; i < cycles.count; i++)
        loops[i] = loop_of(all, of->side, cycles.at[i].steps, own);
    const loop_set all_loops = loop_set_make(own->scratch, own->scratch, loops, cycles.count);
    const bool *holes = find_holes(all, of, cycles, loops, own->scratch);
    link_list links = {0};
    for (int i = 0; i < cycles.count; i++)
        if (!holes[i])
            PUSH(own->scratch, links, (index_link){i, i});
    for (int i = 0; i < cycles.count; i++) {
        const int round = holes[i] ? cycle_round(cycles, &all_loops, holes, i) : -1;
        if (round >= 0)
            PUSH(own->scratch, links, (index_link){round, i});
        else if (holes[i])
            of->stuck_at = all->edges.at[cycles.at[i].steps.at->split].ends[0];
        worker_spend(own, 8);
    }
    const adjacency members = adjacency_one_way(own->scratch, cycles.count, links);
    for (int i = 0; i < cycles.count; i++) {
        const int count = members.first[i + 1] - members.first[i];
        if (count > 0) {
            const piece made =
                piece_of(all, of, cycles, loops,
                         (int_list){members.to + members.first[i], count, count}, own);
            PUSH(own->kept, of->pieces, made);
        }
    }
}

static void add_steps(section *all, int index, int side, const face_use *use, step_list *steps) {
    const double *range = all->edges.at[index].range[side];
    const mssi_orientation lies = use->coedge < 0
                                      ? MSSI_FACE_ON_BOTH_SIDES
                                      : all->shape[side]->coedges[use->coedge].orientation;
    for (int reversed = 0; reversed < 2; reversed++)
        if (lies == MSSI_FACE_ON_BOTH_SIDES ||
            (lies == MSSI_FACE_ON_LEFT) == (range[!reversed] > range[reversed]))
            PUSH(all->own.kept, *steps, (piece_step){index, reversed, use});
    worker_spend(&all->own, 1);
}

void find_pieces(section *all, double until) {
    piecing work = {.all = all};
    for (int side = 0; side < 2; side++) {
        int *place = NEW(all->own.scratch, int, all->shape[side]->face_count);
        for (int i = 0; i < all->shape[side]->face_count; i++) {
            place[i] = work.faces.count;
            if (all->needs_pieces[side][i])
                PUSH(all->own.kept, work.faces, (face_pieces){.side = side, .face = i});
        }
        for (int i = 0; work.faces.count > 0 && i < all->edges.count; i++) {
            const use_list *uses = &all->edges.at[i].uses[side];
            for (int j = 0; !all->edges.at[i].dropped && j < uses->count; j++)
                if (all->needs_pieces[side][uses->at[j].face])
                    add_steps(all, i, side, &uses->at[j],
                              &work.faces.at[place[uses->at[j].face]].steps);
        }
    }
    worker_share_out(&all->own, work.faces.count, until, cut_face, &work);
    for (int i = 0; i < work.faces.count; i++) {
        const face_pieces *of = &work.faces.at[i];
        for (int j = 0; j < of->pieces.count; j++)
            PUSH(all->own.kept, all->pieces, of->pieces.at[j]);
        if (of->stuck_at >= 0)
            doubt_at_vertex(all, of->stuck_at);
    }
}
