#include "brep/connectors.h"

#include "brep/doubts.h"
#include "shape/boundary.h"

/* The stretch at an end of a part is the one beside this share of it. */
#define END_SHARE 0.0625

/* The straight way between two vertices, on both surfaces. */
typedef struct connector {
    const pair_view *view;
    vec3 ends[2];
    segment_point centre;
} connector;

/* A pole has no parameter round it, so each foot starts from that of the middle. */
static segment_point connector_at(const void *context, double share) {
    const connector *way = context;
    return feet_near(way->view, shift(way->ends[0], sub(way->ends[1], way->ends[0]), share),
                     &way->centre);
}

static bool are_connected(const face_pair *pair, const int vertices[2]) {
    for (const branch *one = pair->branches.at;
         one && one < pair->branches.at + pair->branches.count; one++)
        for (int end = 0; end < 2 && one->curves.contact == MSSI_CONTACT_TANGENTIAL; end++)
            if (one->ends[end].vertex == vertices[0] && one->ends[!end].vertex == vertices[1])
                return true;
    return false;
}

static bool add_connector(const course *on, const int vertices[2]) {
    const pair_view *view = on->view;
    const split_vertex *ends[2] = {&view->all->vertices.at[vertices[0]],
                                   &view->all->vertices.at[vertices[1]]};
    connector way = {
        view, {ends[0]->point, ends[1]->point}, {middle(ends[0]->point, ends[1]->point), {{0}}}};
    for (int side = 0; side < 2; side++) {
        foot found = face_nearest(&view->face[side]->surface, way.centre.point, FAR);
        if (!face_holds(view->face[side], found.at))
            return false;
        way.centre.uv[side][0] = found.at[0];
        way.centre.uv[side][1] = found.at[1];
    }
    branch made = {{{vertices[0], NULL, way.ends[0]}, {vertices[1], NULL, way.ends[1]}},
                   {.contact = MSSI_CONTACT_TANGENTIAL},
                   on->segment};
    const fit_source fitted = {connector_at,
                               &way,
                               {&view->face[0]->surface, &view->face[1]->surface},
                               (double[]){0, 1},
                               1,
                               FIT_DEGREE,
                               distance(way.ends[0], way.ends[1]),
                               view->all->options.tolerance,
                               view->all->rounding,
                               view->all->kernels};
    if (!fit_segment(view->own, &fitted, &made.curves) ||
        made.curves.error > most(joining_band(view, ends[0]), joining_band(view, ends[1])))
        return false;
    PUSH(view->own->kept, view->pair->branches, made);
    return true;
}

static void connect_end(const course *on, const course_part *part, int end) {
    const pair_view *view = on->view;
    const branch_end *from = &part->ends[end].end;
    const segment_point near = course_at(on, mix(part->ends[end].t, part->ends[!end].t, END_SHARE));
    const int stretch = stretch_beside(view, &near, on->segment->error);
    if (from->vertex < 0 || stretch < 0)
        return;
    const int *ends = view->all->edges.at[stretch].ends;
    const int nearer = distance(view->all->vertices.at[ends[1]].point, from->point) <
                       distance(view->all->vertices.at[ends[0]].point, from->point);
    const int vertices[2] = {from->vertex, ends[nearer]};
    if (are_joined(view, vertices[0], vertices[1]) || are_connected(view->pair, vertices))
        return;
    if (!add_connector(on, vertices) && view->all->wants_pieces)
        PUSH(view->own->kept, view->pair->doubts,
             doubt_near(view->all, view->pair->face, &from->point, 1, MSSI_DOUBT_TOPOLOGY));
}

void connect_stretches(const course *on, part_list parts) {
    for (int i = 0; i < 2 * parts.count && on->segment->contact == MSSI_CONTACT_TRANSVERSAL; i++)
        if (parts.at[i / 2].doubled)
            connect_end(on, &parts.at[i / 2], i % 2);
}
