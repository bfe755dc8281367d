/* The Mapper's filter: projection on a principal direction of the points. */
#ifndef MSSI_MAPPER_FILTER_H
#define MSSI_MAPPER_FILTER_H

#include <stddef.h>

enum { MAPPER_MAX_DIMENSION = 4 };

/* Point i starts at coordinates[i * stride]. */
typedef struct cloud {
    const double *coordinates;
    size_t stride;
    int dimension;
} cloud;

typedef struct filter {
    double centre[MAPPER_MAX_DIMENSION];
    double direction[MAPPER_MAX_DIMENSION]; /* of unit length */
} filter;

/* The direction in which the listed points spread most. With `across`, the one among those
 * orthogonal to that filter's; the dimension is then at least 2. */
filter filter_principal(cloud points, const int *members, int count, const filter *across);

static inline double filter_value(const filter *along, cloud points, int index) {
    const double *point = points.coordinates + (size_t)index * points.stride;
    double value = 0;
    for (int k = 0; k < points.dimension; k++)
        value += (point[k] - along->centre[k]) * along->direction[k];
    return value;
}

#endif
