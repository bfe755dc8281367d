/* The web: the sketches of all pairs of panels as one graph, on its way to the result. */
#ifndef MSSI_ASSEMBLE_WEB_H
#define MSSI_ASSEMBLE_WEB_H

#include "base/graph.h"
#include "curve/trace.h"

#include <float.h>

/* A fitted piece of a segment. */
typedef struct strand {
    span_list spans; /* none once it is dropped, or joined to another */
    int end[2];
    mssi_contact contact;
    bool on_side;
    int area;
    vec3 inward; /* at its middle, from an outline into the overlap */
    site_list cells;
} strand;

typedef struct web {
    pairing *whole;      /* the uncut surfaces */
    const double *taken; /* off each of the caller's four parameters */
    arena *memory;
    bool detail; /* strands keep their cells */
    LIST(pairing) panels;
    junction_list junctions;
    int *same; /* groups of junctions in one place; see weld_junctions() */
    branch_list branches;
    LIST(strand) strands;
    spot_list areas;
    int *same_area;
    bool *spent; /* junctions of strands that were dropped */
    doubt_list doubts;
} web;

/* Copies what it needs. */
void web_add_sketch(web *all, const pairing *panels, const sketch *part);

/* Junctions this near are one. */
double weld_radius(const scales *scale);

/* Groups the junctions, and points all ends at the first of each group. */
void weld_junctions(web *all);

/* A stretch does not know the arms that end on it, least of all those of other panels. */
void split_stretches(web *all);

void trace_all(web *all);

/* Keeps one of each strand that several panels or borders gave; none inside an overlap. */
void drop_duplicates(web *all);

/* Joins strands wherever the contract gives no reason for a vertex. */
void join_strands(web *all);

static inline const span_point *strand_end(const strand *of, int end) {
    const span *last = &of->spans.at[end ? of->spans.count - 1 : 0];
    return &last->poles[end ? last->degree : 0];
}

static inline spot strand_end_spot(const strand *of, int end) {
    const span_point *last = strand_end(of, end);
    const double *at = last->lane + LANE_AT;
    return (spot){{at[0], at[1], at[2], at[3]}, span_xyz(last)};
}

/* What the rounding of the caller's parameters adds to a span's error. */
static inline double rounding_of(const web *all, const span *piece) {
    double sum = 0;
    for (int k = 0; k < 4; k++)
        sum += 0.5 * DBL_EPSILON * fabs(all->taken[k] + piece->poles[0].lane[LANE_AT + k]) *
               piece->speed[k];
    return sum;
}

/* Whether a junction at which so many strands end is a vertex of the result. */
static inline bool is_vertex(const web *all, int index, int valence) {
    const junction *of = &all->junctions.at[index];
    return group_of(all->same, index) == index &&
           (valence > 0 || !(all->spent[index] || of->dangling || of->dropped));
}

/* The direction in which the strand leaves one of its ends. */
vec3 strand_direction(const strand *of, int end);

double strand_length(const strand *of);

/* The point at half its length, and the direction there. */
spot strand_middle(const strand *of, vec3 *tangent);
void strand_reverse(strand *of);

#endif
