/* Arithmetic on arrays of three doubles. */
#ifndef MSSI_COMPARE_VECTOR3_H
#define MSSI_COMPARE_VECTOR3_H

#include <math.h>

static inline double squared_distance3(const double a[3], const double b[3]) {
    const double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return x * x + y * y + z * z;
}

static inline double dot3(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void blend3(const double from[3], const double to[3], double share, double out[3]) {
    for (int k = 0; k < 3; k++)
        out[k] = from[k] + share * (to[k] - from[k]);
}

static inline double angle3(const double a[3], const double b[3]) {
    const double x = a[1] * b[2] - a[2] * b[1], y = a[2] * b[0] - a[0] * b[2],
                 z = a[0] * b[1] - a[1] * b[0];
    return atan2(sqrt(x * x + y * y + z * z), dot3(a, b));
}

#endif
