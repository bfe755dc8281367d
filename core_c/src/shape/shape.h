/* A prepared shape: its vertices, edges and faces, what each belongs to, and trees over them. */
#ifndef MSSI_SHAPE_SHAPE_H
#define MSSI_SHAPE_SHAPE_H

#include "base/graph.h"
#include "shape/loop.h"

typedef struct shape_vertex {
    vec3 point;
    double tolerance; /* it holds the ends of its edges with theirs */
    double gap;       /* how far those ends are from it */
} shape_vertex;

typedef struct shape_edge {
    path curve;
    int vertices[2];
    double tolerance; /* measured */
    double gap;       /* the part of that by which it is off its faces' surfaces */
    double drift; /* its tolerance, if points of equal parameter on its pcurves must be within it */
    double excess; /* by which it is further off them than its stated tolerance allows */
    double length; /* to a few per cent */
    bool seam;     /* its only face lies on both sides, at different parameters */
    bool open;     /* fewer than two sides of faces meet at it */
} shape_edge;

typedef struct coedge {
    int edge, face;
    mssi_orientation orientation;
    bool outer; /* its loop has the face inside */
    trim trim;
    double gap, stray; /* how far the edge is from the surface, and from the pcurve */
    double drift;      /* the second, between points of equal parameter */
} coedge;

typedef struct shape_face {
    face_surface surface;
    bool reversed;
    mssi_face_role role;
    double tolerance;
    double
        reach; /* how far from its surface its edges and vertices may be, with their tolerances */
    box bounds;
    int first_coedge, coedge_count;
    loop_set loops;
    bool closed;     /* its edges bound it all round */
    bool inside_odd; /* it is what an odd number of its loops enclose, not an even one */
} shape_face;

struct mssi_shape {
    mssi_host host;
    arena memory;
    int vertex_count, edge_count, face_count, coedge_count;
    int given_vertices; /* the rest stand where endless edges were cut off */
    shape_vertex *vertices;
    shape_edge *edges;
    shape_face *faces;
    coedge *coedges;
    adjacency edges_of_vertex, coedges_of_edge;
    int *edge_faces;                            /* of each coedge in that list */
    box_tree vertex_tree, edge_tree, face_tree; /* each box holds its tolerance */
    box bounds;
    double magnitude; /* the largest coordinate */
};

static inline bool bounds_solid(const shape_face *face) {
    return face->role == MSSI_FACE_BOUNDS_SOLID && face->surface.spline;
}

/* False only if no point of the face, of its edges or of its vertices lies in the box. */
static inline bool face_may_meet_box(const shape_face *face, box bounds) {
    return face_may_reach(&face->surface, box_grown(bounds, face->reach));
}

/* A seam has its face twice. */
static inline int_list faces_of_edge(const mssi_shape *shape, int edge) {
    const int *first = shape->coedges_of_edge.first + edge;
    return (int_list){shape->edge_faces + first[0], first[1] - first[0], first[1] - first[0]};
}

static inline bool edge_bounds_face(const mssi_shape *shape, int edge, int face) {
    EACH_NEIGHBOUR (use, shape->coedges_of_edge, edge)
        if (shape->coedges[*use].face == face)
            return true;
    return false;
}

#endif
