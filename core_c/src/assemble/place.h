/* What is special about a place on the uncut surfaces. */
#ifndef MSSI_ASSEMBLE_PLACE_H
#define MSSI_ASSEMBLE_PLACE_H

#include "solve/probe.h"

/* The sides of this kind that the place lies on, as bits: twice the parameter, plus 0 or 1. */
unsigned sides_at(pairing *whole, const double at[4], side_kind kind);

/* The same place with all parameters in their ranges. */
spot spot_in_domains(const pairing *whole, const spot *of);

/* The larger distance from its point to the two surfaces' points. */
double spot_error(pairing *whole, const spot *of);

bool on_crease(pairing *whole, const double at[4]);

#endif
