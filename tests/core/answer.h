/* Holds a result against the contract and against a known answer. */
#ifndef MSSI_TESTS_ANSWER_H
#define MSSI_TESTS_ANSWER_H

#include "shapes.h"

#include <stdbool.h>

enum { ANSWER_NODES = 96, ANSWER_WITNESSES = 512 };

/* A vertex that no seam or loop's start explains: its valence is not 2, or it is a corner. */
typedef struct answer_node {
    vec3 point;
    int valence;
} answer_node;

typedef struct answer {
    int node_count;
    answer_node nodes[ANSWER_NODES];
    double reach; /* how far a vertex may be from its node */
    int components, overlaps;
    double length[3]; /* by mssi_contact; checked to 0.1 % and the reach of each node, unless
                         negative */

    /* With `partial` only these points are known, and whether there is any overlap. */
    bool partial;
    int witness_count;
    vec3 witnesses[ANSWER_WITNESSES];
} answer;

typedef enum verdict { VERDICT_RIGHT, VERDICT_UNRESOLVED, VERDICT_WRONG } verdict;

typedef struct finding {
    verdict verdict;
    char text[160];
    size_t work;
} finding;

void answer_add_node(answer *to, vec3 point, int valence);

/* Intersects with `options`, which may be NULL. An unresolved result counts as wrong if it breaks
 * the contract, or has a junction or a lone point that the answer lacks outside its boxes. */
finding check_pair(const shape *a, const shape *b, const mssi_options *options,
                   const answer *expected);

#endif
