/* A hash of all that a result says, bit for bit and in order, but for its times and its work. */
#ifndef MSSI_TESTS_DIGEST_H
#define MSSI_TESTS_DIGEST_H

#include <mssi/mapper.h>
#include <mssi/mssi.h>

#include <stdint.h>

uint64_t digest_of_result(const mssi_result *result);
uint64_t digest_of_graph(const mssi_mapper_result *result);

#endif
