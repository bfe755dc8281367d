/* Small linear algebra. Nothing here divides by zero, since the host may trap on it. */
#ifndef MSSI_BASE_VEC_H
#define MSSI_BASE_VEC_H

#include <math.h>
#include <stdbool.h>

/* Stand-ins for infinity and zero whose squares neither overflow nor vanish. */
#define FAR 1e150
#define TINY 1e-150

typedef struct vec3 {
    double x, y, z;
} vec3;

typedef struct interval {
    double low, high;
} interval;

static inline double least(double a, double b) {
    return a < b ? a : b;
}

static inline double most(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return least(most(value, low), high);
}

static inline double mix(double from, double to, double share) {
    return from + share * (to - from);
}

static inline double square(double value) {
    return value * value;
}

/* 0 where the denominator is. */
static inline double ratio(double numerator, double denominator) {
    return fabs(denominator) > TINY * (TINY + fabs(numerator)) ? numerator / denominator : 0;
}

static inline vec3 vec_of(const double xyz[3]) {
    return (vec3){xyz[0], xyz[1], xyz[2]};
}

static inline void vec_store(vec3 a, double xyz[3]) {
    xyz[0] = a.x;
    xyz[1] = a.y;
    xyz[2] = a.z;
}

static inline vec3 add(vec3 a, vec3 b) {
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 sub(vec3 a, vec3 b) {
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec3 scale(vec3 a, double factor) {
    return (vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* The point `amount` times `direction` away from `from`. */
static inline vec3 shift(vec3 from, vec3 direction, double amount) {
    return add(from, scale(direction, amount));
}

static inline vec3 middle(vec3 a, vec3 b) {
    return scale(add(a, b), 0.5);
}

static inline double dot(vec3 a, vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 cross(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double norm(vec3 a) {
    return sqrt(dot(a, a));
}

static inline double distance(vec3 a, vec3 b) {
    return norm(sub(a, b));
}

/* The zero vector stays zero. */
static inline vec3 unit(vec3 a) {
    return scale(a, 1 / (norm(a) + TINY));
}

/* The part of `a` at right angles to a unit vector. */
static inline vec3 reject(vec3 a, vec3 direction) {
    return shift(a, direction, -dot(a, direction));
}

/* Some unit vector at right angles to a unit vector. */
static inline vec3 any_across(vec3 direction) {
    return unit(reject(fabs(direction.x) < 0.6 ? (vec3){1, 0, 0} : (vec3){0, 1, 0}, direction));
}

#endif
