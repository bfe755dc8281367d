/* The checks of delta and overlap, for every entry point that takes them. */
#ifndef MSSI_MAPPER_PARAMETERS_H
#define MSSI_MAPPER_PARAMETERS_H

#include <mssi/base.h>

/* The paper's choice. */
#define MAPPER_DEFAULT_OVERLAP 0.2

/* A delta of 0 is accepted. In the message, `prefix` stands before "delta" or "overlap". */
mssi_status mapper_check_parameters(double delta, double overlap, const char *prefix,
                                    mssi_message *message);

#endif
