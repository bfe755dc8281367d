#include "compare/polyline.h"

#include "compare/vector3.h"

/* On a loop smaller than the reach, the tangent would turn full circle within it. */
static const double largest_reach_share = 1.0 / 32;

static void tangent_at(const polyline *line, double along, double tangent[3]) {
    size_t low = 0, high = line->count - 1;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (line->along[middle] <= along)
            low = middle;
        else
            high = middle;
    }
    const double step = line->along[high] - line->along[low];
    const double share = step > 0 ? (along - line->along[low]) / step : 0;
    blend3(line->tangents + 3 * low, line->tangents + 3 * high, share, tangent);
}

static double turn_around(const polyline *line, double along, double reach) {
    double before[3], after[3];
    tangent_at(line, along - reach, before);
    tangent_at(line, along + reach, after);
    return angle3(before, after);
}

double polyline_largest_corner(const polyline *line, double reach) {
    const double length = line->along[line->count - 1];
    reach = fmin(reach, largest_reach_share * length);
    double largest = 0;
    for (size_t i = 0; i < line->count; i++) {
        const double along = line->along[i];
        if (along < 2 * reach || along > length - 2 * reach)
            continue;
        /* Bending doubles with the reach and a corner does not, so this leaves the corner. */
        const double near = turn_around(line, along, reach);
        const double far = turn_around(line, along, 2 * reach);
        largest = fmax(largest, fmin(near, 2 * near - far));
    }
    return largest;
}
