/* Stations: exact points of a branch, with its direction, between which spans are fitted. */
#ifndef MSSI_CURVE_STATION_H
#define MSSI_CURVE_STATION_H

#include "topology/sketch.h"

typedef enum heading {
    HEADING_NORMALS, /* the cross product of the normals */
    HEADING_ROUGH,   /* of a valley; station_settle() improves it, and the place too */
    HEADING_PINNED,  /* the same, but the place stays */
    HEADING_GIVEN,
    HEADING_FREE /* unknown, as at a singular point or a pole */
} heading;

typedef struct station {
    double at[4]; /* continuous along the branch, across seams too */
    vec3 point, tangent;
    heading heading;
    double gap; /* that a crossing has here; not 0 at a vertex which only the contact joins */
    double band;
    int order;
    bool astray; /* in a valley's band, but perhaps not on its floor, as a pole beside it is */
    int site;    /* the branch's last site that is not ahead of it */
} station;

/* A valley takes this many bands to come back to its floor from a station that is astray. */
#define RETURN_BANDS 4

/* In a band of so many contacts, the error of a point says little about its place. */
#define WIDE_BAND 100

/* What kind of curve is followed. */
typedef struct course {
    pairing *pair;
    branch_kind kind;
    rail along;
    double level; /* see branch */
} course;

/* The cubic through two stations, in space and in the parameters. */
typedef struct guide {
    const station *end[2];
    vec3 velocity[2];
    double at[2][4], rate[2][4];
    double speed[4]; /* the most that a unit of each parameter is in space, at the ends */
    double length;
} guide;

/* The parameter that means nothing at a station because that side is at a pole, or -1. */
int station_idle_parameter(const pairing *pair, const station *of, int side);

void station_settle(const course *way, station *of, double length);

/* False if the surfaces contradict the direction of a station. */
bool guide_make(const course *way, const patch_pair *on, const station *from, const station *to,
                guide *made);
gate guide_gate(const course *way, const guide *of, double share);
void guide_parameters(const guide *of, double share, double at[4]);

/* The gap changes with no slope at the stations, so that the normals give the direction there. */
double guide_gap(const guide *of, double share);

/* Whether a crossing with this cross product of the normals is the one that a guide follows. */
bool crosses_along(vec3 crossing, vec3 direction);

/* The point of the curve in a gate near `share` of the guide. `here` holds the first guess. */
bool course_meet(const course *way, const patch_pair *on, const guide *of, double share,
                 const gate *through, probe *here);

/* The station half-way, or with a parameter given the one at which that has `value`. */
bool station_between(const course *way, const patch_pair *on, const station *from,
                     const station *to, int parameter, double value, station *made);

#endif
