/* The kernels' one source, compiled once for each kind of lanes. */
#ifndef MSSI_BASE_KERNELS_BODY_H
#define MSSI_BASE_KERNELS_BODY_H

#include "base/kernels_curves.h"
#include "base/kernels_forms.h"
#include "base/kernels_nets.h"

static const kernels KERNELS = {LANES_ARE_VECTORS, evaluate, weigh, halve,  bound,
                                find_frame,        enclose,  apart, sample, interpolate,
                                transform};

#endif
