/* Gauss's rule with five points, on the range from 0 to 1. */
#ifndef MSSI_BASE_GAUSS_H
#define MSSI_BASE_GAUSS_H

enum { GAUSS_POINTS = 5 };

static const double GAUSS_AT[GAUSS_POINTS] = {0.046910077030668004, 0.23076534494715845, 0.5,
                                              0.7692346550528415, 0.953089922969332};
static const double GAUSS_WEIGHT[GAUSS_POINTS] = {0.11846344252809454, 0.23931433524968324,
                                                  0.28444444444444444, 0.23931433524968324,
                                                  0.11846344252809454};

#endif
