#include "shape/boundary.h"

#include "base/ranking.h"

/* A chain that has no end is closed this many windows away, by chords of at most a sixth turn. */
enum { FAR_WINDOWS = 100, FAR_CHORDS = 6 };

typedef struct chaining {
    worker *own;
    const mssi_shape *shape;
    shape_face *face;
    coedge *coedges;
    int *next; /* the coedge that follows, or -1 */
    bool *followed, *taken;
    int *loop_of;
    LIST(loop) loops;
} chaining;

static bool bounds_face(const coedge *use) {
    return use->orientation != MSSI_FACE_ON_BOTH_SIDES;
}

/* End 0 is where the coedge starts, with its face on the left. */
static int edge_end(const coedge *use, int end) {
    return end ^ (use->orientation == MSSI_FACE_ON_RIGHT);
}

static const trim_point *end_point(const coedge *use, int end) {
    return &use->trim.points[edge_end(use, end) ? use->trim.count - 1 : 0];
}

static int end_vertex(const chaining *work, const coedge *use, int end) {
    return work->shape->edges[use->edge].vertices[edge_end(use, end)];
}

static double gap_between(const chaining *work, int before, int after) {
    double gap = 0;
    for (int k = 0; k < 2; k++)
        gap += window_speed(&work->face->surface, k) *
               fabs(end_point(&work->coedges[before], 1)->uv[k] -
                    end_point(&work->coedges[after], 0)->uv[k]);
    return gap;
}

/* A face without a seam has loops that go round the surface, and do not close in the plane. */
static bool goes_round(const chaining *work, int before, int after) {
    const face_surface *surface = &work->face->surface;
    const coedge *use = &work->coedges[before];
    const double *from = end_point(use, 1)->uv;
    const double *to = end_point(&work->coedges[after], 0)->uv;
    for (int k = 0; k < 2; k++)
        if (surface->period[k] > 0 && fabs(to[k] - from[k]) > 0.5 * surface->period[k] &&
            face_pole_axis(surface, from, surface->extent[k]) != k)
            return true;
    return false;
}

static void follow_by_nearest(chaining *work, int before, const ranked *starts, int count) {
    int best = -1;
    for (int i = 0; i < count; i++) {
        const int after = starts[i].index;
        if (!work->followed[after] &&
            (best < 0 || gap_between(work, before, after) < gap_between(work, before, best)))
            best = after;
    }
    worker_spend(work->own, 1 + (size_t)count / 8);
    if (best >= 0 && !goes_round(work, before, best)) {
        work->next[before] = best;
        work->followed[best] = true;
    }
}

/* A coedge is followed by one that starts at its vertex. In a wire whose edges share no vertices,
 * it is followed by the nearest. */
static void find_followers(chaining *work) {
    const int given = work->shape->given_vertices;
    ranked *starts = NEW(work->own->scratch, ranked, work->face->coedge_count);
    int count = 0;
    for (int i = 0; i < work->face->coedge_count; i++)
        if (bounds_face(&work->coedges[i]) && end_vertex(work, &work->coedges[i], 0) < given)
            starts[count++] = (ranked){end_vertex(work, &work->coedges[i], 0), i};
    ranking_sort(starts, count);
    int_list unfollowed = {0};
    for (int i = 0; i < work->face->coedge_count; i++) {
        const int vertex = end_vertex(work, &work->coedges[i], 1);
        const int first = ranking_from(starts, count, vertex);
        const int end = ranking_from(starts, count, vertex + 1);
        work->next[i] = -1;
        if (bounds_face(&work->coedges[i]) && end > first)
            follow_by_nearest(work, i, starts + first, end - first);
        else if (bounds_face(&work->coedges[i]) && vertex < given)
            PUSH(work->own->scratch, unfollowed, i);
    }
    for (int i = 0; i < unfollowed.count; i++)
        follow_by_nearest(work, unfollowed.at[i], starts, count);
}

/* The angle at which a chain is seen from the middle of the window, after it has gone straight on
 * from `end`, away from `inner`. */
static double far_angle(const face_surface *surface, const double end[2], const double inner[2]) {
    double way[2];
    double place[2];
    for (int k = 0; k < 2; k++) {
        way[k] = (end[k] - inner[k]) / window_width(surface, k);
        place[k] = (end[k] - surface->low[k]) / window_width(surface, k) - 0.5;
    }
    const double steps = ratio(FAR_WINDOWS, hypot(way[0], way[1]));
    return atan2(place[1] + steps * way[1], place[0] + steps * way[0]);
}

/* Closes an open chain so that it encloses all that lies on its left. */
static void close_far_away(const chaining *work, corner_list *corners) {
    const face_surface *surface = &work->face->surface;
    const loop_corner *last = &LAST(*corners);
    const double from = far_angle(surface, last->uv, last[-1].uv);
    const double to = far_angle(surface, corners->at[0].uv, corners->at[1].uv);
    for (int i = 0; i <= FAR_CHORDS; i++) {
        const double angle = mix(from, to > from ? to : to + FULL_TURN, (double)i / FAR_CHORDS);
        const double place[2] = {0.5 + FAR_WINDOWS * cos(angle), 0.5 + FAR_WINDOWS * sin(angle)};
        PUSH(work->own->scratch, *corners,
             (loop_corner){.uv = {mix(surface->low[0], surface->high[0], place[0]),
                                  mix(surface->low[1], surface->high[1], place[1])}});
    }
}

static void chain_from(chaining *work, int first) {
    corner_list corners = {0};
    for (int i = first; i >= 0 && !work->taken[i]; i = work->next[i]) {
        const coedge *use = &work->coedges[i];
        corners_add(work->own->scratch, &corners, &use->trim, end_point(use, 0)->t,
                    end_point(use, 1)->t);
        work->taken[i] = true;
        work->loop_of[i] = work->loops.count;
        worker_spend(work->own, (size_t)use->trim.count);
    }
    if (!work->followed[first] && corners.count > 1)
        close_far_away(work, &corners);
    PUSH(work->own->scratch, work->loops, loop_make(work->own->kept, corners));
}

static void orient_loops(const chaining *work) {
    const loop_set *set = &work->face->loops;
    bool *outer = NEW(work->own->scratch, bool, set->count);
    for (int i = 0; i < set->count; i++) {
        double uv[2];
        loop_sample(&set->loops[i], uv);
        outer[i] = true;
        EACH_IN_BOX (other, &set->tree, plane_box(uv, uv))
            outer[i] ^= other != i && loop_encloses(&set->loops[other], uv);
        worker_spend(work->own, 4);
    }
    for (int i = 0; i < work->face->coedge_count; i++) {
        coedge *use = &work->coedges[i];
        if (!bounds_face(use))
            continue;
        const loop *round = &set->loops[work->loop_of[i]];
        use->outer = outer[work->loop_of[i]];
        if ((use->outer ? -round->area : round->area) > round->doubt)
            use->orientation = edge_end(use, 0) ? MSSI_FACE_ON_LEFT : MSSI_FACE_ON_RIGHT;
    }
}

void boundary_make(worker *own, const mssi_shape *shape, shape_face *face) {
    const int count = face->coedge_count;
    chaining work = {own,
                     shape,
                     face,
                     shape->coedges + face->first_coedge,
                     NEW(own->scratch, int, count),
                     NEW_ZEROED(own->scratch, bool, count),
                     NEW_ZEROED(own->scratch, bool, count),
                     NEW(own->scratch, int, count),
                     {0}};
    find_followers(&work);
    for (int i = 0; i < count; i++)
        if (bounds_face(&work.coedges[i]) && !work.followed[i])
            chain_from(&work, i);
    const int open_chains = work.loops.count;
    for (int i = 0; i < count; i++)
        if (bounds_face(&work.coedges[i]) && !work.taken[i])
            chain_from(&work, i);
    KEEP(own->kept, work.loops);
    face->loops = loop_set_make(own->kept, own->scratch, work.loops.at, work.loops.count);
    face->closed = open_chains == 0 && work.loops.count > 0;
    face->inside_odd = face->closed || open_chains % 2 == 1;
    if (face->closed)
        orient_loops(&work);
}

/* The turns by which a range can be moved into the face: from turns[k][0] to turns[k][1]. */
static void turns_into(const shape_face *face, const double low[2], const double high[2],
                       int turns[2][2]) {
    const face_surface *surface = &face->surface;
    const box hull =
        face->closed ? box_tree_bounds(&face->loops.tree) : plane_box(surface->low, surface->high);
    const double reach[2][2] = {{hull.low.x, hull.high.x}, {hull.low.y, hull.high.y}};
    for (int k = 0; k < 2; k++) {
        const double period = surface->period[k];
        const bool meets = high[k] >= reach[k][0] && low[k] <= reach[k][1];
        turns[k][0] = period > 0 ? (int)ceil((reach[k][0] - high[k]) / period) : 0;
        turns[k][1] = period > 0 ? (int)floor((reach[k][1] - low[k]) / period) : meets - 1;
    }
}

static bool loops_hold(const shape_face *face, const double uv[2]) {
    return loop_set_encloses(&face->loops, uv) == face->inside_odd;
}

bool face_holds(const shape_face *face, double uv[2]) {
    /* The foot of a point beyond the window is on its border, where the face has an edge at most.
     */
    if (face->closed && face_ends_at(&face->surface, uv))
        return false;
    int turns[2][2];
    turns_into(face, uv, uv, turns);
    for (int i = turns[0][0]; i <= turns[0][1]; i++)
        for (int j = turns[1][0]; j <= turns[1][1]; j++) {
            const double moved[2] = {uv[0] + i * face->surface.period[0],
                                     uv[1] + j * face->surface.period[1]};
            if (loops_hold(face, moved)) {
                uv[0] = moved[0];
                uv[1] = moved[1];
                return true;
            }
        }
    return false;
}

bool face_may_meet(const shape_face *face, const double low[2], const double high[2]) {
    int turns[2][2];
    turns_into(face, low, high, turns);
    for (int i = turns[0][0]; i <= turns[0][1]; i++)
        for (int j = turns[1][0]; j <= turns[1][1]; j++) {
            const double move[2] = {i * face->surface.period[0], j * face->surface.period[1]};
            const double from[2] = {low[0] + move[0], low[1] + move[1]};
            const double to[2] = {high[0] + move[0], high[1] + move[1]};
            if (loop_set_may_cross(&face->loops, from, to) || loops_hold(face, from))
                return true;
        }
    return false;
}

bool is_at_face_edge(const mssi_shape *shape, const double *thickness, int face, vec3 point,
                     double margin) {
    EACH_IN_BOX (edge, &shape->edge_tree, box_around(point, margin))
        if (edge_bounds_face(shape, edge, face) &&
            path_nearest(&shape->edges[edge].curve, point, thickness[edge] + margin).slab)
            return true;
    return false;
}
