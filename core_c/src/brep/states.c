#include "brep/states.h"

#include "brep/abutting.h"
#include "brep/doubts.h"
#include "brep/ray.h"
#include "brep/stretches.h"

/* The sine of the angle at which a piece leaves the other shape: from the first on it is beyond
 * doubt, and up to the second it is noise. */
#define SURE_SINE 0.01
#define LEAST_SINE 1e-6

/* A piece, or a face that is whole; pieces come first. */
typedef struct region {
    double sine[2]; /* the largest that says outside, and inside */
    vec3 point;     /* inside its roomiest piece */
    double room;
    bool decided;
    mssi_state state;
} region;

typedef struct regions {
    section *all;
    int side;
    int *groups;
    int *at_split, *at_edge; /* a member plus 1 that has it, for an edge without paves too */
} regions;

static void join_at(const regions *work, int *known, int member) {
    if (*known)
        groups_join(work->groups, *known - 1, member);
    *known = member + 1;
}

static void join_whole_face(const regions *work, int index) {
    const section *all = work->all;
    const shape_face *face = section_face(all, work->side, index);
    for (int i = 0; i < face->coedge_count; i++) {
        const int edge = all->shape[work->side]->coedges[face->first_coedge + i].edge;
        const pave_list *paves = &all->paves[work->side][edge];
        join_at(work, paves->count ? &work->at_split[paves->at->split] : &work->at_edge[edge],
                all->pieces.count + index);
    }
    worker_spend(&work->all->own, 1);
}

/* Above 0 if the piece leaves this step to the outside of the other shape; 0 if it does not tell.
 */
static double leaving_sine(const section *all, int side, const piece_step *step) {
    const split_edge *edge = &all->edges.at[step->split];
    const double t = mix(edge->along[0], edge->along[1], 0.5);
    const path_point here = path_at(edge->curve, t);
    const double way = (edge->along[1] > edge->along[0]) == step->reversed ? -1 : 1;
    const vec3 inward = cross(use_foot(edge, side, step->use, t, here.point).normal,
                              scale(unit(here.velocity), way));
    double range[2] = {FAR, -FAR};
    for (int i = 0; i < edge->uses[!side].count; i++) {
        const face_use *use = &edge->uses[!side].at[i];
        const shape_face *face = section_face(all, !side, use->face);
        if (!bounds_solid(face) || !use->trim)
            return 0;
        const double sine = dot(inward, use_foot(edge, !side, use, t, here.point).normal) *
                            (face->reversed ? -1 : 1);
        range[0] = least(range[0], sine);
        range[1] = most(range[1], sine);
    }
    /* An edge lies on the other shape only within its band, so there a small angle tells nothing.
     */
    const bool crossing =
        edge->edge[0] < 0 && edge->edge[1] < 0 && edge->curves->contact == MSSI_CONTACT_TRANSVERSAL;
    const double sine = range[0] > range[1] ? 0 : range[0] > 0 ? range[0] : least(range[1], 0);
    return crossing || fabs(sine) >= GRAZING_SINE ? sine : 0;
}

static region region_of_piece(const regions *work, int index) {
    section *all = work->all;
    const piece *of = &all->pieces.at[index];
    const shape_face *face = section_face(all, of->side, of->face);
    const face_point inner = face_at(&face->surface, of->uv);
    region made = {.point = inner.point, .room = of->room};
    if (of->other_face >= 0) {
        const shape_face *other = section_face(all, !of->side, of->other_face);
        const face_point beside = face_at(&other->surface, of->other_uv);
        const bool same = (dot(point_normal(&inner), point_normal(&beside)) > 0) ==
                          (face->reversed == other->reversed);
        return (region){.decided = true,
                        .state = same ? MSSI_STATE_ON_SAME : MSSI_STATE_ON_OPPOSITE};
    }
    for (const step_list *round = of->loops; round < of->loops + of->loop_count; round++)
        for (const piece_step *step = round->at; step < round->at + round->count; step++) {
            worker_spend(&all->own, 8);
            if (!edge_on_both(&all->edges.at[step->split])) {
                join_at(work, &work->at_split[step->split], index);
                continue;
            }
            const double sine = leaving_sine(all, of->side, step);
            made.sine[sine < 0] = most(made.sine[sine < 0], fabs(sine));
        }
    return made;
}

/* Nothing meets a whole face, so a point of one of its edges will do. */
static region region_of_face(const regions *work, int index) {
    const mssi_shape *shape = work->all->shape[work->side];
    const shape_face *face = &shape->faces[index];
    if (work->all->needs_pieces[work->side][index] || face->coedge_count == 0)
        return (region){.decided = true};
    join_whole_face(work, index);
    const shape_edge *edge = &shape->edges[shape->coedges[face->first_coedge].edge];
    return (region){.point = path_xyz(&edge->curve, mix(edge->curve.from, edge->curve.to, 0.5)),
                    .room = FAR};
}

static void decide(const regions *work, region *of, int face, bool has_solid) {
    section *all = work->all;
    bool inside = of->sine[1] > of->sine[0];
    bool sure =
        least(of->sine[0], of->sine[1]) < least(SURE_SINE, 0.125 * most(of->sine[0], of->sine[1]));
    if (has_solid && least(of->sine[0], of->sine[1]) < SURE_SINE &&
        (!sure || of->sine[inside] < LEAST_SINE))
        sure = rays_agree(all, !work->side, of->point, &inside);
    of->decided = true;
    of->state = inside ? MSSI_STATE_INSIDE : MSSI_STATE_OUTSIDE;
    const int faces[2] = {work->side ? -1 : face, work->side ? face : -1};
    if (has_solid && !sure)
        PUSH(all->own.kept, all->doubts,
             doubt_near(all, faces, &of->point, 1, MSSI_DOUBT_TOPOLOGY));
}

static void find_states_of(section *all, int side) {
    arena *scratch = all->own.scratch;
    const int pieces = all->pieces.count;
    const int count = pieces + all->shape[side]->face_count;
    const regions work = {all, side, groups_make(scratch, count),
                          NEW_ZEROED(scratch, int, all->edges.count),
                          NEW_ZEROED(scratch, int, all->shape[side]->edge_count)};
    region *found = NEW(scratch, region, count);
    for (int i = 0; i < count; i++)
        found[i] = i >= pieces                      ? region_of_face(&work, i - pieces)
                   : all->pieces.at[i].side == side ? region_of_piece(&work, i)
                                                    : (region){.decided = true};
    for (int i = 0; i < count; i++) {
        region *root = &found[group_of(work.groups, i)];
        for (int k = 0; k < 2; k++)
            root->sine[k] = most(root->sine[k], found[i].sine[k]);
        root->point = found[i].room > root->room ? found[i].point : root->point;
        root->room = most(root->room, found[i].room);
    }
    bool has_solid = false;
    for (int i = 0; i < all->shape[!side]->face_count; i++)
        has_solid = has_solid || bounds_solid(section_face(all, !side, i));
    all->face_states[side] = NEW(all->own.kept, mssi_state, count - pieces);
    for (int i = 0; i < count; i++) {
        region *root = &found[group_of(work.groups, i)];
        if (!root->decided)
            decide(&work, root, i < pieces ? all->pieces.at[i].face : i - pieces, has_solid);
        if (i >= pieces)
            all->face_states[side][i - pieces] =
                all->needs_pieces[side][i - pieces] ? MSSI_STATE_IN_PIECES : root->state;
        else if (all->pieces.at[i].side == side)
            all->pieces.at[i].state = root->state;
    }
}

void find_states(section *all) {
    find_states_of(all, 0);
    find_states_of(all, 1);
}

void publish_states(const publication *out) {
    for (int side = 0; side < 2; side++) {
        out->parts->face_states[side].count = out->all->shape[side]->face_count;
        out->parts->face_states[side].at = out->all->face_states[side];
        KEEP(&out->result->memory, out->parts->face_states[side]);
    }
}
