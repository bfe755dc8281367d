/* Split vertices and paves: making them, and keeping one for each place. */
#ifndef MSSI_BREP_SPLIT_VERTICES_H
#define MSSI_BREP_SPLIT_VERTICES_H

#include "brep/section.h"

int vertex_add(section *all, vec3 point, double radius);

/* The split vertex that a vertex of a shape is; it is made if there is none yet. */
int vertex_of_shape(section *all, int side, int vertex);

/* The split vertex that stands for this one. */
int vertex_survivor(const section *all, int vertex);

void vertex_put_on_face(section *all, int vertex, int side, int face);
void vertex_put_on_edge(section *all, int vertex, int side, int edge, double t);

/* The same without a pave. */
void vertex_note_edge(section *all, int vertex, int side, int edge);

/* Over all split vertices, in scratch memory. */
box_tree vertex_tree(const section *all);

/* Puts the vertex on the edge if it is within the tolerance of both, and not yet on it. */
void vertex_try_edge(section *all, int vertex, int side, int edge);

/* Gives the edge the paves at its ends, if it has none. */
pave_list *edge_paves(section *all, int side, int edge);

/* Makes one of the vertices that are within their tolerances, the nearest first, but never of two
 * vertices of one shape. Then it sorts the paves. */
void merge_vertices(section *all);
void sort_paves(section *all);

/* The first of the sorted paves that is not before `t`. */
int pave_from(const pave_list *paves, double t);

#endif
