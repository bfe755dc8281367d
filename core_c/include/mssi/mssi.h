/* Intersection of two B-spline surfaces: surfaces in, a graph of vertices and segments out.
 *
 * Lengths are in model units. `uv` is a parameter pair of surface A and `st` one of surface B.
 * Indices start at 0. No call prints, aborts, changes its inputs or keeps global state. */
#ifndef MSSI_MSSI_H
#define MSSI_MSSI_H

#include <mssi/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MSSI_MAX_DEGREE 25

/* Surfaces */

/* A B-spline surface as plain arrays; index 0 is the u direction and 1 is v. Zero it, then set
 * `size` to its sizeof. Seams, poles and creases are found from the geometry. */
typedef struct mssi_surface_data {
    size_t size;
    int degree[2]; /* 1 to MSSI_MAX_DEGREE */
    size_t pole_count[2];
    const double *poles;   /* x y z of pole (i, j) at 3 * (i * pole_count[1] + j), unweighted */
    const double *weights; /* one for each pole, or NULL */

    /* Flat knots, clamped or not: pole_count + degree + 1 of them. A periodic direction has
     * more, and its poles are used cyclically from the first, as with OCCT's UKnotSequence(). */
    size_t knot_count[2];
    const double *knots[2];
    int periodic[2];

    const double *window; /* u0 v0 u1 v1: use only this part of the domain; NULL for all */
} mssi_surface_data;

/* Immutable, so threads may share it. */
typedef struct mssi_surface mssi_surface;

/* Checks and copies `data`. Free the surface with mssi_surface_free(), which accepts NULL. */
MSSI_API mssi_status mssi_surface_create(const mssi_surface_data *data, const mssi_host *host,
                                         mssi_surface **surface, mssi_message *message);
MSSI_API void mssi_surface_free(mssi_surface *surface);

/* Writes u0 v0 u1 v1. */
MSSI_API mssi_status mssi_surface_domain(const mssi_surface *surface, double domain[4]);

/* Parameters outside the domain are moved to its edge. */
MSSI_API mssi_status mssi_surface_point(const mssi_surface *surface, const double uv[2],
                                        double xyz[3]);

/* Options */

typedef enum mssi_method {
    MSSI_METHOD_ZOOM = 0, /* certified nodes and zooming */
    MSSI_METHOD_PAPER = 1 /* that of Gao, Lin and Li; promises nothing without `exact` */
} mssi_method;

#define MSSI_DEFAULT_TOLERANCE 1e-7
#define MSSI_CONTACT_AS_TOLERANCE (-1.0)

typedef struct mssi_options {
    size_t size;

    /* A segment's 3-D curve stays this close to both surfaces' images of its parameter curves.
     * The default, 1e-7, is raised to the least that doubles hold at the operands' coordinates;
     * any other value below that is refused. */
    double tolerance;

    /* The gap that counts as touching; 0 forgives only rounding. Default: as the tolerance. */
    double contact;

    mssi_method method;
    int detail;            /* keep the cells and the Mapper graph; default 0 */
    int portable;          /* leave the processor's vector unit alone; same result; default 0 */
    const mssi_host *host; /* borrowed for the call; default NULL */

    int paper_depth;      /* halvings of each parameter range; default 10 */
    double paper_delta;   /* along the diagonal of (u, v); 0, the default, is two cell diagonals */
    double paper_overlap; /* shared length / interval length, above 0 and below 0.5; default 0.2 */

    /* The paper's method as printed: adjacent singular nodes stay apart, and so does a node that
     * lies inside its neighbour. Default 0. */
    int literal;

    int reserved; /* not read: in earlier versions these bytes were padding, with any value */

    /* With the paper's method: test each node, zoom where that fails, and fit exact curves. The
     * result then has the promises of the default method. Default 0. */
    int exact;
} mssi_options;

/* Sets the defaults. Pass sizeof *options: fields that later versions add keep their defaults. */
MSSI_API void mssi_options_init(mssi_options *options, size_t size);

/* Results. The structs below belong to their result, and later versions may append fields. */

/* A vertex has the first kind that fits. */
typedef enum mssi_vertex_kind {
    MSSI_VERTEX_ISOLATED = 0, /* a lone point of contact */
    MSSI_VERTEX_SINGULAR = 1, /* a junction, a change of contact, or a cusp or end at a tangency */
    MSSI_VERTEX_BOUNDARY = 2, /* on an open border of either surface */
    MSSI_VERTEX_POLE = 3,     /* on a collapsed side */
    MSSI_VERTEX_SEAM = 4,     /* on the seam of a closed direction */
    MSSI_VERTEX_CREASE = 5,   /* on a knot line across which a normal jumps */
    MSSI_VERTEX_REGULAR = 6   /* the start of a loop, or where an unresolved place begins */
} mssi_vertex_kind;

typedef enum mssi_contact {
    MSSI_CONTACT_TRANSVERSAL = 0, /* a crossing, at however small an angle; runs along nA x nB */
    MSSI_CONTACT_TANGENTIAL = 1,  /* parallel normals all along */
    MSSI_CONTACT_OVERLAP = 2      /* part of an overlap's outline */
} mssi_contact;

typedef enum mssi_doubt {
    MSSI_DOUBT_BUDGET = 0,   /* the work or memory budget ran out */
    MSSI_DOUBT_TOPOLOGY = 1, /* the branches do not add up at the finest scale */
    MSSI_DOUBT_ACCURACY = 2  /* no curve within the tolerance was found */
} mssi_doubt;

typedef enum mssi_node_kind {
    MSSI_NODE_REGULAR = 0,  /* part of one segment */
    MSSI_NODE_BOUNDARY = 1, /* at a border, seam, pole or crease */
    MSSI_NODE_SINGULAR = 2,
    MSSI_NODE_ISOLATED = 3
} mssi_node_kind;

typedef struct mssi_vertex {
    mssi_vertex_kind kind;
    size_t valence; /* segment ends at it */
    double xyz[3], uv[2], st[2];
    double error; /* the larger distance from xyz to A(uv) and B(st) */
} mssi_vertex;

/* A polynomial B-spline with pole_count + degree + 1 flat, clamped knots. */
typedef struct mssi_curve {
    int degree;
    int dimension; /* 2 or 3 numbers for each pole */
    size_t pole_count;
    const double *knots;
    const double *poles;
} mssi_curve;

/* With x = axes[0], y = axes[1], a = radii[0] and b = radii[1], the point at t is the origin plus:
 */
typedef enum mssi_conic_kind {
    MSSI_CONIC_LINE = 0,     /* t x */
    MSSI_CONIC_CIRCLE = 1,   /* a cos t x + a sin t y; b is a */
    MSSI_CONIC_ELLIPSE = 2,  /* a cos t x + b sin t y; b is at most a */
    MSSI_CONIC_PARABOLA = 3, /* t^2 / (4 a) x + t y; a is the focal length */
    MSSI_CONIC_HYPERBOLA = 4 /* a cosh t x + b sinh t y */
} mssi_conic_kind;

/* A part of a line or a conic. */
typedef struct mssi_conic {
    mssi_conic_kind kind;
    double origin[3], axes[2][3]; /* orthonormal */
    double radii[2];
    double range[2];  /* rising, from the start to the end */
    double deviation; /* from the B-spline that it stands beside */
} mssi_conic;

/* The three curves share a parameter that is close to arc length, and their breakpoints. */
typedef struct mssi_segment {
    size_t start, end; /* vertices; equal for a closed segment */
    mssi_contact contact;
    const mssi_curve *xyz, *uv, *st;
    double error; /* measured between the knots */
    double length;

    /* With the `detail` option: its Mapper nodes in order, and its cells. */
    size_t node_count, cell_count;
    const size_t *nodes, *cells;

    const mssi_conic *exact; /* the line or conic that it is, within the tolerance; or NULL */
} mssi_segment;

/* One connected area in which the surfaces coincide. */
typedef struct mssi_overlap {
    size_t segment_count;
    const size_t *segments;      /* its outline */
    double xyz[3], uv[2], st[2]; /* a point inside */
} mssi_overlap;

typedef struct mssi_unresolved {
    double uv[2][2], st[2][2]; /* low corner, high corner */
    mssi_doubt why;
} mssi_unresolved;

/* A pair of cells that survived the subdivision, and the point that stands for it. */
typedef struct mssi_cell {
    double xyz[3], uv[2], st[2];
    double uv_box[2][2], st_box[2][2];
} mssi_cell;

typedef struct mssi_node {
    mssi_node_kind kind;
    size_t segment, vertex; /* what it became; MSSI_NO_INDEX where it did not */
    size_t cell_count;
    const size_t *cells;
    double xyz[3], uv[2], st[2]; /* where to draw it */
} mssi_node;

typedef struct mssi_edge {
    size_t nodes[2];
} mssi_edge;

typedef enum mssi_stage {
    MSSI_STAGE_BORDERS = 0,
    MSSI_STAGE_SUBDIVISION = 1,
    MSSI_STAGE_MAPPER = 2,     /* the initial graph */
    MSSI_STAGE_REFINEMENT = 3, /* zooming, or the paper's second step */
    MSSI_STAGE_CURVES = 4,
    MSSI_STAGE_ASSEMBLY = 5
} mssi_stage;

typedef struct mssi_result mssi_result;

/* `options` may be NULL. With MSSI_OK and MSSI_UNRESOLVED *result is set, and is freed with
 * mssi_result_free(), which accepts NULL; otherwise it is NULL. It outlives the surfaces. */
MSSI_API mssi_status mssi_intersect(const mssi_surface *a, const mssi_surface *b,
                                    const mssi_options *options, mssi_result **result,
                                    mssi_message *message);
MSSI_API void mssi_result_free(mssi_result *result);

/* A count of NULL is 0, and an index out of range gives NULL. */
MSSI_API size_t mssi_result_vertex_count(const mssi_result *result);
MSSI_API const mssi_vertex *mssi_result_vertex(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_segment_count(const mssi_result *result);
MSSI_API const mssi_segment *mssi_result_segment(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_overlap_count(const mssi_result *result);
MSSI_API const mssi_overlap *mssi_result_overlap(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_unresolved_count(const mssi_result *result);
MSSI_API const mssi_unresolved *mssi_result_unresolved(const mssi_result *result, size_t index);

/* Empty without the `detail` option. */
MSSI_API size_t mssi_result_cell_count(const mssi_result *result);
MSSI_API const mssi_cell *mssi_result_cell(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_node_count(const mssi_result *result);
MSSI_API const mssi_node *mssi_result_node(const mssi_result *result, size_t index);
MSSI_API size_t mssi_result_edge_count(const mssi_result *result);
MSSI_API const mssi_edge *mssi_result_edge(const mssi_result *result, size_t index);

/* The tolerance that the call used, and the largest contact distance that it used anywhere. */
MSSI_API double mssi_result_tolerance(const mssi_result *result);
MSSI_API double mssi_result_contact(const mssi_result *result);

/* What the call cost: wall time of a stage, and cells visited. */
MSSI_API double mssi_result_seconds(const mssi_result *result, mssi_stage stage);
MSSI_API size_t mssi_result_work(const mssi_result *result);

/* Writes curve->dimension numbers. A parameter outside the range is moved to its end. */
MSSI_API mssi_status mssi_curve_point(const mssi_curve *curve, double parameter, double *point);
MSSI_API mssi_status mssi_conic_point(const mssi_conic *conic, double parameter, double xyz[3]);

/* Static strings, as in the JSON form. */
MSSI_API const char *mssi_vertex_kind_text(mssi_vertex_kind kind);
MSSI_API const char *mssi_contact_text(mssi_contact contact);
MSSI_API const char *mssi_conic_kind_text(mssi_conic_kind kind);
MSSI_API const char *mssi_doubt_text(mssi_doubt doubt);
MSSI_API const char *mssi_node_kind_text(mssi_node_kind kind);

#ifdef __cplusplus
}
#endif

#endif
