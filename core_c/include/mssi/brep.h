/* Sections of shapes: vertices, edges and trimmed faces as plain arrays in, the graph out.
 *
 * The conventions are those of <mssi/mssi.h>. Zero each struct before filling it. Parameters are
 * always an edge's or a face's own, not those of the B-spline that carries it. */
#ifndef MSSI_BREP_H
#define MSSI_BREP_H

#include <mssi/mssi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Shapes */

/* How a B-spline's parameter relates to the own one. With a conic's, each span is one rational
 * quadratic arc with weights 1, w, 1, both parameters agree at the knots, and all spans are used.
 */
typedef enum mssi_parameter_map {
    MSSI_MAP_SAME = 0,
    MSSI_MAP_CIRCULAR = 1,  /* the angle of a circle or an ellipse */
    MSSI_MAP_HYPERBOLIC = 2 /* the argument of cosh and sinh */
} mssi_parameter_map;

/* A part of a B-spline curve. */
typedef struct mssi_curve_data {
    int degree;
    int dimension; /* 2 or 3 numbers for each pole; a pcurve uses the first two */
    size_t pole_count;
    const double *poles;   /* unweighted */
    const double *weights; /* one for each pole, or NULL */
    const double *knots;   /* pole_count + degree + 1 flat knots, clamped or not */
    double range[2];       /* rising */
    mssi_parameter_map map;
} mssi_curve_data;

typedef struct mssi_vertex_data {
    double xyz[3];
    double tolerance;
} mssi_vertex_data;

/* An edge that is collapsed to a point is left out. */
typedef struct mssi_edge_data {
    mssi_curve_data curve;
    size_t vertices[2]; /* at the ends of the range; MSSI_NO_INDEX where an endless edge is cut */
    double tolerance;   /* as stated; what is measured may be more */
    int unmeasured;     /* saves that time for an edge that is far from what the shape will meet */
} mssi_edge_data;

/* On which side of an edge its face lies, in the plane of the parameters. */
typedef enum mssi_orientation {
    MSSI_FACE_ON_LEFT = 0,
    MSSI_FACE_ON_RIGHT = 1,
    MSSI_FACE_ON_BOTH_SIDES = 2
} mssi_orientation;

/* The use of an edge by a face. A seam has two. */
typedef struct mssi_coedge_data {
    size_t edge;
    mssi_orientation orientation;
    mssi_curve_data pcurve; /* its range stands for that of the edge */
} mssi_coedge_data;

/* With e(u) = cos u axes[0] + sin u axes[1], a point is the origin plus `scale` times: */
typedef enum mssi_surface_kind {
    MSSI_SURFACE_FREE_FORM = 0,
    MSSI_SURFACE_PLANE = 1,    /* u axes[0] + v axes[1] */
    MSSI_SURFACE_CYLINDER = 2, /* radius e(u) + v axes[2] */
    MSSI_SURFACE_CONE = 3,     /* (radius + v sin angle) e(u) + v cos angle axes[2] */
    MSSI_SURFACE_SPHERE = 4,   /* radius (cos v e(u) + sin v axes[2]) */
    MSSI_SURFACE_TORUS = 5     /* radius e(u) + minor_radius (cos v e(u) + sin v axes[2]) */
} mssi_surface_kind;

typedef struct mssi_elementary {
    mssi_surface_kind kind;
    double origin[3], axes[3][3]; /* orthonormal, of either hand */
    double scale, radius, minor_radius, angle;
} mssi_elementary;

/* Writes a surface's point and its derivatives along u and v, and returns 0; or returns 1 where it
 * has none. With `parallel_for` it is called from several threads. */
typedef int mssi_evaluate(const void *context, const double uv[2], double jet[3][3]);

typedef enum mssi_face_role {
    MSSI_FACE_OF_NO_SOLID = 0,
    MSSI_FACE_BOUNDS_SOLID = 1, /* which lies behind it, away from its normal */
    MSSI_FACE_INSIDE_SOLID = 2  /* there is material on both sides */
} mssi_face_role;

typedef struct mssi_face_data {
    /* It holds the face, or one whole period of a face that winds further. A face without
     * coedges is all of it. One that is left zeroed has no area. */
    mssi_surface_data surface;
    mssi_parameter_map map[2];
    double period[2]; /* 0 unless the surface is one whole period wide */

    /* Optional: the same surface in closed form, which is quicker. */
    mssi_elementary elementary;

    /* Optional: the surface as a function. `surface` then holds only `knot_count` and `knots`: the
     * bounds of each parameter, and between them the lines where it is less smooth, each once. A
     * B-spline stands in for it to find the branches. `context` is kept until the shape is freed.
     */
    mssi_evaluate *evaluate;
    const void *context;

    int reversed; /* the face's normal is opposite to the surface's */
    mssi_face_role role;
    double tolerance;
    size_t coedge_count;
    const mssi_coedge_data *coedges; /* in any order */
} mssi_face_data;

/* Set `size` to its sizeof. Edges without a face and vertices without an edge count too. */
typedef struct mssi_shape_data {
    size_t size;
    size_t vertex_count, edge_count, face_count;
    const mssi_vertex_data *vertices;
    const mssi_edge_data *edges;
    const mssi_face_data *faces;
} mssi_shape_data;

/* A prepared shape. It is immutable, so many calls and threads may share it. */
typedef struct mssi_shape mssi_shape;

/* Checks and copies `data`, and measures its edges. Among several faces, one without area is left
 * out. Free the shape with mssi_shape_free(), which accepts NULL. */
MSSI_API mssi_status mssi_shape_create(const mssi_shape_data *data, const mssi_host *host,
                                       mssi_shape **shape, mssi_message *message);
MSSI_API void mssi_shape_free(mssi_shape *shape);

/* Writes the low and the high corner of a box that holds the shape. */
MSSI_API mssi_status mssi_shape_box(const mssi_shape *shape, double corners[2][3]);

/* 0 only if no face, edge or vertex has a point in the box between two corners. So the faces of
 * another shape that cannot matter to a section need not be prepared. */
MSSI_API int mssi_shape_may_meet(const mssi_shape *shape, const double low[3],
                                 const double high[3]);

/* The stated tolerance or, if that is more, how far the edge is from its faces and its pcurves,
 * with a margin. 0 for an index out of range. */
MSSI_API double mssi_shape_edge_tolerance(const mssi_shape *shape, size_t edge);

/* Sections */

/* As mssi_intersect(). A segment has no `uv` or `st` on a side where it lies on no face. The
 * `detail` option counts if each shape has one face. */
MSSI_API mssi_status mssi_section(const mssi_shape *a, const mssi_shape *b,
                                  const mssi_options *options, mssi_result **result,
                                  mssi_message *message);

/* The same, and the result also has the split vertices, split edges and pieces. Their states
 * are of no use if it has unresolved places. */
MSSI_API mssi_status mssi_split(const mssi_shape *a, const mssi_shape *b,
                                const mssi_options *options, mssi_result **result,
                                mssi_message *message);

typedef enum mssi_side { MSSI_SIDE_A = 0, MSSI_SIDE_B = 1 } mssi_side;

/* The lists of a graph. */
typedef enum mssi_part {
    MSSI_PART_VERTEX = 0,
    MSSI_PART_SEGMENT = 1,
    MSSI_PART_OVERLAP = 2,
    MSSI_PART_UNRESOLVED = 3
} mssi_part;

/* Where a part of the graph lies on A and on B; MSSI_NO_INDEX where there is no such thing. */
typedef struct mssi_origin {
    size_t face[2];     /* to which its parameters belong */
    size_t edge[2];     /* on which a vertex lies, or along which a segment runs */
    double range[2][2]; /* that edge's parameter at the start and at the end */
    int touches; /* at this vertex, an edge of one shape is tangent to the face of the other */
} mssi_origin;

/* NULL for an index out of range, and for a result of mssi_intersect(). */
MSSI_API const mssi_origin *mssi_result_origin(const mssi_result *result, mssi_part part,
                                               size_t index);

/* What a Boolean chooses from: the faces that the other shape meets, cut into pieces. The pieces of
 * both shapes share their split edges, and those their split vertices. */

typedef struct mssi_split_vertex {
    double xyz[3];
    double tolerance; /* it holds the ends of its edges */
    size_t own[2];    /* the vertex of A and of B that it is, or MSSI_NO_INDEX */
    size_t vertex;    /* in the graph, or MSSI_NO_INDEX */
} mssi_split_vertex;

/* A part of an edge of A or B, a stretch that two edges share, or a curve in which faces meet. */
typedef struct mssi_split_edge {
    size_t start, end; /* split vertices */
    mssi_origin origin;
    const mssi_segment *curves; /* from start to end; NULL if it lies on one shape only */
    double tolerance;           /* it holds its curve and the pcurves of all its uses */
    size_t segment;             /* in the graph, or MSSI_NO_INDEX */
} mssi_split_edge;

/* One step round a piece, which lies on its left in the plane of the parameters. */
typedef struct mssi_edge_use {
    size_t split_edge;
    int reversed;     /* it runs from the end to the start */
    size_t coedge;    /* of the face that it is a part of; MSSI_NO_INDEX inside the face */
    double uv[2][2];  /* where the step begins and ends */
    int pole_follows; /* from there to the next step, the loop runs along a collapsed side */
    const mssi_curve *pcurve; /* with the parameter of the split edge's curves, if it has any */
} mssi_edge_use;

typedef struct mssi_loop {
    size_t use_count;
    const mssi_edge_use *uses;
} mssi_loop;

/* Where a piece or a face lies with respect to the solids of the other shape. */
typedef enum mssi_state {
    MSSI_STATE_OUTSIDE = 0,
    MSSI_STATE_INSIDE = 1,
    MSSI_STATE_ON_SAME = 2,     /* on a face, with the same normal */
    MSSI_STATE_ON_OPPOSITE = 3, /* on a face, with the opposite normal */
    MSSI_STATE_IN_PIECES = 4    /* a face that the other shape meets */
} mssi_state;

typedef struct mssi_piece {
    mssi_side side;
    size_t face;
    size_t other_face; /* of the other shape, on which it lies; or MSSI_NO_INDEX */
    size_t loop_count;
    const mssi_loop *loops; /* the outer one first */
    double xyz[3], uv[2];   /* a point inside */
    mssi_state state;
} mssi_piece;

MSSI_API size_t mssi_result_split_vertex_count(const mssi_result *result);
MSSI_API const mssi_split_vertex *mssi_result_split_vertex(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_split_edge_count(const mssi_result *result);
MSSI_API const mssi_split_edge *mssi_result_split_edge(const mssi_result *result, size_t index);
/* MSSI_STATE_OUTSIDE for an index out of range. */
MSSI_API mssi_state mssi_result_face_state(const mssi_result *result, mssi_side side, size_t face);

MSSI_API size_t mssi_result_piece_count(const mssi_result *result);
MSSI_API const mssi_piece *mssi_result_piece(const mssi_result *result, size_t index);

#ifdef __cplusplus
}
#endif

#endif
