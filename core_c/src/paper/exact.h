/* The paper's method with a test for each node, zooming, and curves on both surfaces. */
#ifndef MSSI_PAPER_EXACT_H
#define MSSI_PAPER_EXACT_H

#include "result/request.h"

void give_exact_curves(const request *call);

#endif
