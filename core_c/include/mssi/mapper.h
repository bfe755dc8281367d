/* The two-step Mapper of Gao, Lin and Li: points along curves in, a graph and its partition out.
 *
 * Lengths are in the points' own unit, the same on every axis. Indices start at 0. No call prints,
 * aborts, changes its inputs or keeps global state. */
#ifndef MSSI_MAPPER_H
#define MSSI_MAPPER_H

#include <mssi/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MSSI_MAPPER_MAX_DIMENSION 4

/* Bounds the size of coordinates, extents and delta, so that sums of their squares stay finite. */
#define MSSI_MAPPER_MAX_LENGTH 1e100

/* A point cloud as plain arrays. Zero it, then set `size` to its sizeof. */
typedef struct mssi_mapper_data {
    size_t size;
    int dimension; /* 1 to MSSI_MAPPER_MAX_DIMENSION */
    size_t point_count;
    const double *points; /* point i starts at points[i * stride] */
    size_t stride;        /* in doubles; 0 stands for the dimension */

    /* NULL, or half-widths laid out like `points`. Each point is then the centre of a box, and
     * distances are the gaps between boxes. */
    const double *extents;

    /* NULL, or the low corner and then the high corner of the region that was sampled. Without it
     * there are no boundary nodes. */
    const double *domain;
} mssi_mapper_data;

typedef struct mssi_mapper_options {
    size_t size;
    double delta;    /* points closer than this are neighbours; 0, the default, estimates it */
    double overlap;  /* shared length / interval length, above 0 and below 0.5; default 0.2 */
    int second_step; /* split nodes that are wide across the filter; default 1 */

    /* Drop each node that lies wholly inside a neighbour; default 1. The paper keeps them, and so
     * sees a junction wherever an interval just grazes a curve. */
    int drop_spurs;

    const mssi_host *host; /* borrowed for the call; default NULL */
} mssi_mapper_options;

/* Sets the defaults. Pass sizeof *options: fields that later versions add keep their defaults. */
MSSI_API void mssi_mapper_options_init(mssi_mapper_options *options, size_t size);

/* Results. The structs below belong to their result, and later versions may append fields. */

/* One cluster. Each point is in one node, or in two that an edge joins. */
typedef struct mssi_mapper_node {
    size_t point_count;
    const size_t *points; /* ascending */
    size_t degree;
    int boundary; /* it has a point closer than delta to the domain's border, or outside it */
    int singular; /* its degree is above 2 */
    size_t piece; /* MSSI_NO_INDEX for boundary and singular nodes */
    double centre[MSSI_MAPPER_MAX_DIMENSION]; /* the mean of its points */
} mssi_mapper_node;

typedef struct mssi_mapper_edge {
    size_t nodes[2]; /* the smaller first */
} mssi_mapper_edge;

typedef enum mssi_mapper_piece_kind {
    MSSI_MAPPER_PATH = 0,    /* an open curve */
    MSSI_MAPPER_CYCLE = 1,   /* a closed curve */
    MSSI_MAPPER_ISOLATED = 2 /* a single node */
} mssi_mapper_piece_kind;

/* A connected part of the graph without its boundary and singular nodes. Pieces share no point. */
typedef struct mssi_mapper_piece {
    mssi_mapper_piece_kind kind;
    size_t node_count, point_count;
    const size_t *nodes;  /* in order along the piece */
    const size_t *points; /* ascending */
} mssi_mapper_piece;

/* How the graph came about. */
typedef struct mssi_mapper_summary {
    double delta, overlap; /* as used */
    int delta_estimated;
    double direction[MSSI_MAPPER_MAX_DIMENSION]; /* of the first filter; of unit length */
    size_t interval_count;                       /* of the first cover */
    size_t initial_node_count;                   /* before the second step */
    size_t wide_node_count;                      /* those of them that it took up */
    double initial_seconds, refinement_seconds;  /* wall time of the two steps */
    size_t work;                                 /* points, boxes and pairs of them visited */
} mssi_mapper_summary;

typedef struct mssi_mapper_result mssi_mapper_result;

/* `options` may be NULL. With MSSI_OK *result is set, and is freed with mssi_mapper_result_free(),
 * which accepts NULL; otherwise it is NULL. It outlives the data. No points give an empty graph. */
MSSI_API mssi_status mssi_mapper_build(const mssi_mapper_data *data,
                                       const mssi_mapper_options *options,
                                       mssi_mapper_result **result, mssi_message *message);
MSSI_API void mssi_mapper_result_free(mssi_mapper_result *result);

/* A count of NULL is 0, and an index out of range gives NULL. */
MSSI_API size_t mssi_mapper_result_node_count(const mssi_mapper_result *result);
MSSI_API const mssi_mapper_node *mssi_mapper_result_node(const mssi_mapper_result *result,
                                                         size_t index);
MSSI_API size_t mssi_mapper_result_edge_count(const mssi_mapper_result *result);
MSSI_API const mssi_mapper_edge *mssi_mapper_result_edge(const mssi_mapper_result *result,
                                                         size_t index);
MSSI_API size_t mssi_mapper_result_piece_count(const mssi_mapper_result *result);
MSSI_API const mssi_mapper_piece *mssi_mapper_result_piece(const mssi_mapper_result *result,
                                                           size_t index);
MSSI_API const mssi_mapper_summary *mssi_mapper_result_summary(const mssi_mapper_result *result);

/* A static string, as in the JSON form. */
MSSI_API const char *mssi_mapper_piece_kind_text(mssi_mapper_piece_kind kind);

#ifdef __cplusplus
}
#endif

#endif
