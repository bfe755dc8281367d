/* The pairs of faces whose contact distance is above the section's own. One gap has one threshold,
 * so the edges and vertices of such a pair are judged with that distance too. */
#ifndef MSSI_BREP_CONTACTS_H
#define MSSI_BREP_CONTACTS_H

#include "shape/shape.h"

typedef struct raised_contact {
    int face[2];
    double contact;
} raised_contact;

typedef struct contact_table {
    LIST(raised_contact) pairs; /* by their faces, each once */
    double widest;
} contact_table;

static inline bool faces_precede(const int first[2], const int second[2]) {
    return first[0] != second[0] ? first[0] < second[0] : first[1] < second[1];
}

/* A pair's contact never falls. Gives whether it has risen. */
bool contact_raise(arena *memory, contact_table *table, const int face[2], double contact);

/* The largest that has been raised between a face of one shape and a face of the other; else 0. */
double contact_between(const contact_table *table, int side, int_list own, int_list other);

/* That of one pair. */
double contact_of_faces(const contact_table *table, const int face[2]);

static inline int_list one_face(int *face) {
    return (int_list){face, 1, 1};
}

#endif
