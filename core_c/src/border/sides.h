/* The pieces and profiles of all sides of a pair of panels; in tasks, if the panels are large. */
#ifndef MSSI_BORDER_SIDES_H
#define MSSI_BORDER_SIDES_H

#include "border/profile.h"

/* Side 2 * k + end is the low (0) or high (1) end of parameter k. */
enum { SIDES = 8 };

/* Empty where the panel does not end. */
typedef struct side_survey {
    piece_list pieces;
    profile_list profiles;
} side_survey;

/* `whole` holds the cell of each panel. */
void survey_sides(pairing *pair, arena *stack, cell *whole[2], side_survey sides[SIDES]);

#endif
