/* The state of one section. Its stages go up by dimension, and each thing is found once:
 *
 *   encounters      where edges come close to the other shape
 *   edge_meetings   split vertices: where vertices and edges meet the other shape
 *   stretches       split edges: the parts of edges between those, and where they lie
 *   face_pairs      split edges in which two faces meet, between the same split vertices
 *   segments        their curves
 *   pieces          each face's pieces, and from those the overlaps
 *   states          for a Boolean: on which side of the other shape each piece lies
 *   audit, publish
 */
#ifndef MSSI_BREP_SECTION_H
#define MSSI_BREP_SECTION_H

#include "brep/approach.h"
#include "brep/contacts.h"
#include "result/result.h"
#include "shape/shape.h"

/* An edge that passes through the inside of a face of the other shape. */
typedef struct piercing {
    int edge, face;
    int rise; /* 1 towards the surface's normal, -1 against it; 0 if there is no piercing */
} piercing;

typedef struct split_vertex {
    vec3 point;
    double radius;
    double reach; /* along its edges, within which they stay on what they meet there */
    int own[2];   /* the vertex of each shape that it is, or -1 */
    int_list edges[2], faces[2]; /* of each shape, on which it lies */
    int survivor;                /* itself, unless it has been merged into another */
    mssi_vertex_kind kind;       /* as two faces alone would have it */
    bool passes;                 /* an edge passes through the other shape here */
    piercing piercing;
    const mssi_vertex *source; /* in the answer for two whole surfaces, if it comes from one */
    int source_faces[2];
} split_vertex;

/* A split vertex on an edge. */
typedef struct pave {
    double t;
    int vertex;
    int split; /* the split edge from here to the next pave */
} pave;

/* Empty while nothing meets the edge; else it begins and ends with the edge's own vertices. */
typedef struct pave_list {
    pave *at;
    int count, room;
    int sorted; /* so many at the front are in order */
    bool lying; /* a part of it lies on the other shape */
} pave_list;

/* A face in which, or on whose boundary, a split edge lies. */
typedef struct face_use {
    int face;
    int coedge;   /* -1 inside the face */
    double uv[2]; /* inside the face: of the middle */
    const trim *trim;
    mssi_segment *curves; /* for pieces: with a pcurve on this face */
} face_use;

typedef LIST(face_use) use_list;

typedef struct split_edge {
    int ends[2];
    int edge[2];        /* of each shape that it is a part of, or -1 */
    double range[2][2]; /* of those, at its ends */
    const path *curve;  /* the one that it follows */
    double along[2];    /* of that, at its ends */
    use_list uses[2];
    double band;  /* within which it lies on the other shape */
    bool dropped; /* another stands for it */

    /* If it lies on both shapes: */
    mssi_segment *curves;
    int parent[2];              /* the faces of its pcurves, or -1 */
    bool in_overlap;            /* or in its outline */
    bool hidden;                /* it lies inside an overlap, and is no segment */
    const mssi_segment *source; /* for the detail: in the answer for two whole surfaces */
} split_edge;

/* Where an edge comes close to an edge or to the surface of a face of the other shape. */
typedef struct encounter {
    int side, edge;
    int other_edge, other_face; /* one is -1 */
    double band;
    approach at;
} encounter;

typedef LIST(encounter) encounter_list;

typedef struct piece_step {
    int split;
    bool reversed;
    const face_use *use;
} piece_step;

typedef LIST(piece_step) step_list;

enum { INNER_POINTS = 5 };

typedef struct piece {
    int side, face;
    int other_face; /* on which it lies, or -1 */
    int loop_count;
    step_list *loops; /* the outer one first */
    double uv[2], other_uv[2];
    double room; /* about how far that point is from its edges */
    int other_count;
    double others[INNER_POINTS][2]; /* more points inside, which check what the first one shows */
    mssi_state state;
} piece;

typedef LIST(piece) piece_list;

typedef struct overlap {
    int face[2];
    double uv[2][2];
    int_list outline; /* split edges */
} overlap;

typedef struct section_doubt {
    int face[2];
    mssi_unresolved box;
    int_list faces_there[2]; /* all that meet there, if it is at a split vertex */
} section_doubt;

typedef LIST(section_doubt) doubt_list;

typedef struct face_pair face_pair;

typedef struct section {
    const mssi_shape *shape[2];
    mssi_options options;
    bool contact_given, wants_pieces;
    double least_band; /* the tolerances of the shapes come on top */
    double rounding;   /* of a point */
    contact_table contacts;
    const struct section *first_try; /* whose answers for pairs may serve again, or NULL */
    const kernels *kernels;
    worker own;
    mssi_result *result;

    LIST(split_vertex) vertices;
    int *vertex_of[2];   /* for each vertex of a shape: its split vertex plus 1, or 0 */
    pave_list *paves[2]; /* for each edge */
    double *edge_thickness[2], *vertex_radius[2];
    encounter_list encounters;
    encounter_list near_misses; /* within the tolerances, but not within the thicknesses */
    LIST(split_edge) edges;
    int pair_count;
    face_pair *pairs;
    bool *needs_pieces[2]; /* for each face */
    piece_list pieces;
    mssi_state *face_states[2];
    LIST(overlap) overlaps;
    doubt_list doubts;
} section;

static inline const shape_face *section_face(const section *all, int side, int face) {
    return &all->shape[side]->faces[face];
}

static inline const shape_edge *section_edge(const section *all, int side, int edge) {
    return &all->shape[side]->edges[edge];
}

/* Within which two parts of these tolerances meet. */
static inline double band_of(const section *all, double first, double second) {
    return most(all->least_band, first + second);
}

/* What a box must grow by to meet those of all that is in contact with it. */
static inline double widest_band(const section *all) {
    return most(all->least_band, all->contacts.widest);
}

static inline bool list_holds(const int_list *list, int item) {
    for (int i = 0; i < list->count; i++)
        if (list->at[i] == item)
            return true;
    return false;
}

static inline bool vertex_on_side(const split_vertex *vertex, int side) {
    return vertex->own[side] >= 0 || vertex->edges[side].count || vertex->faces[side].count;
}

static inline bool vertex_on_both(const split_vertex *vertex) {
    return vertex_on_side(vertex, 0) && vertex_on_side(vertex, 1);
}

static inline bool vertex_on_target(const split_vertex *vertex, const encounter *with) {
    return with->other_edge >= 0 ? list_holds(&vertex->edges[!with->side], with->other_edge)
                                 : list_holds(&vertex->faces[!with->side], with->other_face);
}

static inline bool edge_on_both(const split_edge *edge) {
    return !edge->dropped && (edge->edge[0] >= 0 || edge->uses[0].count) &&
           (edge->edge[1] >= 0 || edge->uses[1].count);
}

/* What a result on these edges must add to the tolerances that they state. */
static inline double excess_of(const section *all, int side, int_list edges) {
    double excess = 0;
    for (int i = 0; i < edges.count; i++)
        excess = most(excess, edges.at[i] < 0 ? 0 : section_edge(all, side, edges.at[i])->excess);
    return excess;
}

static inline const double *curve_end(const mssi_curve *curve, int end) {
    return curve->poles + (end ? (curve->pole_count - 1) * (size_t)curve->dimension : 0);
}

/* Its first use by that face, or NULL. */
static inline face_use *use_by_face(const split_edge *edge, int side, int face) {
    for (int i = 0; i < edge->uses[side].count; i++)
        if (edge->uses[side].at[i].face == face)
            return &edge->uses[side].at[i];
    return NULL;
}

/* The parameters of a use's trim at the ends of its split edge. */
static inline const double *use_range(const split_edge *edge, int side, const face_use *use) {
    return use->coedge >= 0 ? edge->range[side] : edge->along;
}

#endif
