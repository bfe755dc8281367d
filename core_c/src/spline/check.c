#include "spline/check.h"

#include "base/host.h"
#include "base/vec.h"

#include <limits.h>

/* Beyond this ratio of weights, a double cannot tell parameters apart where the surface moves. */
#define LARGEST_WEIGHT_RATIO 1e12

static const char AXIS_NAME[2] = {'u', 'v'};

static mssi_status check_counts(const mssi_surface_data *data, int axis, mssi_message *message) {
    const char name = AXIS_NAME[axis];
    const int degree = data->degree[axis];
    if (degree < 1 || degree > MSSI_MAX_DEGREE)
        return fail(message, MSSI_BAD_DEGREE, "%c degree: %d is not from 1 to %d", name, degree,
                    MSSI_MAX_DEGREE);
    const size_t poles = data->pole_count[axis];
    const size_t order = (size_t)degree + 1;
    if (poles < (data->periodic[axis] ? 2 : order))
        return fail(message, MSSI_BAD_DEGREE, "%c degree: %d needs more poles than %zu", name,
                    degree, poles);
    const size_t knots = data->knot_count[axis];
    const size_t repeated = data->periodic[axis] ? order : 0;
    if (knots < poles + order || knots > poles + order + repeated || knots < 2 * order)
        return fail(message, MSSI_BAD_KNOTS,
                    "%c knots: a count of %zu does not fit %zu poles of degree %d", name, knots,
                    poles, degree);
    if (!data->knots[axis])
        return fail(message, MSSI_NULL_ARGUMENT, "%c knots: null pointer", name);
    return MSSI_OK;
}

static mssi_status check_knot_order(const double *knots, size_t count, char name,
                                    mssi_message *message) {
    for (size_t i = 0; i < count; i++) {
        if (!is_finite(knots[i]))
            return fail(message, MSSI_NOT_FINITE, "%c knots: knot %zu is NaN or infinite", name, i);
        if (fabs(knots[i]) > LARGEST_NUMBER)
            return fail(message, MSSI_LIMIT_EXCEEDED, "%c knots: knot %zu is beyond 1e15", name, i);
        if (i > 0 && knots[i] < knots[i - 1])
            return fail(message, MSSI_BAD_KNOTS, "%c knots: knot %zu is out of order", name, i);
        if (i > 0 && knots[i] > knots[i - 1] && knots[i] - knots[i - 1] < square(SMALLEST_NUMBER))
            return fail(message, MSSI_BAD_KNOTS, "%c knots: knot %zu is within 1e-30 of the last",
                        name, i);
    }
    return MSSI_OK;
}

static mssi_status check_knots(const mssi_surface_data *data, int axis, mssi_message *message) {
    const char name = AXIS_NAME[axis];
    const double *knots = data->knots[axis];
    const size_t count = data->knot_count[axis];
    const size_t degree = (size_t)data->degree[axis];
    const mssi_status status = check_knot_order(knots, count, name, message);
    if (status != MSSI_OK)
        return status;
    const double low = knots[degree];
    const double high = knots[count - degree - 1];
    if (high - low < SMALLEST_NUMBER)
        return fail(message, MSSI_BAD_KNOTS, "%c knots: the parameter range is empty", name);
    for (size_t i = 0; i + degree < count; i++) {
        const size_t allowed = knots[i] > low && knots[i] < high ? degree : degree + 1;
        if (i + allowed < count && knots[i] == knots[i + allowed])
            return fail(message, MSSI_BAD_KNOTS, "%c knots: knot %zu has a multiplicity above %zu",
                        name, i, allowed);
    }
    return MSSI_OK;
}

static mssi_status check_poles(const mssi_surface_data *data, mssi_message *message) {
    if (!data->poles)
        return fail(message, MSSI_NULL_ARGUMENT, "poles: null pointer");
    const size_t columns = data->pole_count[1];
    for (size_t i = 0; i < 3 * data->pole_count[0] * columns; i++) {
        if (!is_finite(data->poles[i]))
            return fail(message, MSSI_NOT_FINITE, "poles: pole (%zu, %zu) is NaN or infinite",
                        i / 3 / columns, i / 3 % columns);
        if (fabs(data->poles[i]) > LARGEST_NUMBER)
            return fail(message, MSSI_LIMIT_EXCEEDED, "poles: pole (%zu, %zu) is beyond 1e15",
                        i / 3 / columns, i / 3 % columns);
    }
    return MSSI_OK;
}

static mssi_status check_weights(const mssi_surface_data *data, mssi_message *message) {
    const size_t columns = data->pole_count[1];
    double lightest = FAR;
    double heaviest = 0;
    for (size_t i = 0; data->weights && i < data->pole_count[0] * columns; i++) {
        if (!is_finite(data->weights[i]))
            return fail(message, MSSI_NOT_FINITE, "weights: weight (%zu, %zu) is NaN or infinite",
                        i / columns, i % columns);
        if (data->weights[i] <= 0)
            return fail(message, MSSI_BAD_WEIGHT, "weights: weight (%zu, %zu) is zero or less",
                        i / columns, i % columns);
        lightest = least(lightest, data->weights[i]);
        heaviest = most(heaviest, data->weights[i]);
    }
    if (heaviest / LARGEST_WEIGHT_RATIO > lightest)
        return fail(message, MSSI_BAD_WEIGHT, "weights: they differ by a factor above 1e12");
    return MSSI_OK;
}

void surface_data_range(const mssi_surface_data *data, int axis, double range[2]) {
    const size_t degree = (size_t)data->degree[axis];
    range[0] = data->knots[axis][degree];
    range[1] = data->knots[axis][data->knot_count[axis] - degree - 1];
    if (data->window) {
        range[0] = most(range[0], data->window[axis]);
        range[1] = least(range[1], data->window[2 + axis]);
    }
}

static mssi_status check_window(const mssi_surface_data *data, mssi_message *message) {
    for (int axis = 0; data->window && axis < 2; axis++) {
        if (!is_finite(data->window[axis]) || !is_finite(data->window[2 + axis]))
            return fail(message, MSSI_NOT_FINITE, "window: a bound is NaN or infinite");
        double range[2];
        surface_data_range(data, axis, range);
        if (range[1] <= range[0] || range[1] - range[0] < SMALLEST_NUMBER)
            return fail(message, MSSI_BAD_ARGUMENT, "window: it holds nothing of the %c range",
                        AXIS_NAME[axis]);
    }
    return MSSI_OK;
}

mssi_status surface_data_check(const mssi_surface_data *data, const mssi_host *host,
                               mssi_message *message) {
    /* Indices are ints, with room for the poles that a periodic direction repeats. */
    const size_t indexable = INT_MAX / 32;
    const size_t limit = host->max_poles < indexable ? host->max_poles : indexable;
    const size_t *count = data->pole_count;
    if (count[0] > limit || count[1] > limit || (count[0] && count[1] > limit / count[0]))
        return fail(message, MSSI_LIMIT_EXCEEDED, "poles: %zu x %zu is above the limit of %zu",
                    count[0], count[1], limit);
    mssi_status status = MSSI_OK;
    for (int axis = 0; axis < 2 && status == MSSI_OK; axis++) {
        status = check_counts(data, axis, message);
        if (status == MSSI_OK)
            status = check_knots(data, axis, message);
    }
    if (status == MSSI_OK)
        status = check_poles(data, message);
    if (status == MSSI_OK)
        status = check_weights(data, message);
    return status == MSSI_OK ? check_window(data, message) : status;
}
