#include "shape/shape_check.h"

#include "base/host.h"
#include "base/vec.h"
#include "spline/check.h"

#include <limits.h>

/* Indices are ints, with room for the trees over them. */
#define MOST_PARTS ((size_t)INT_MAX / 8)

/* Far more than the thread of any screw. */
#define MOST_TURNS 10000

/* Each takes four rows of poles in the B-spline that stands in for a function. */
#define MOST_KNOT_LINES 10000

/* Axes are orthonormal to the digits that files keep. */
#define AXES_ROUNDING 1e-9

typedef struct verdict {
    mssi_status status;
    const char *text;
} verdict;

static const verdict SOUND = {MSSI_OK, ""};

static verdict check_numbers(const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!is_finite(numbers[i]))
            return (verdict){MSSI_NOT_FINITE, "a number is NaN or infinite"};
        if (fabs(numbers[i]) > LARGEST_NUMBER)
            return (verdict){MSSI_LIMIT_EXCEEDED, "a number is beyond 1e15"};
    }
    return SOUND;
}

static verdict either(verdict first, verdict second) {
    return first.status != MSSI_OK ? first : second;
}

static verdict check_tolerance(double tolerance) {
    const verdict found = check_numbers(&tolerance, 1);
    if (found.status == MSSI_OK && tolerance < 0)
        return (verdict){MSSI_BAD_TOLERANCE, "the tolerance is negative"};
    return found;
}

/* An arc of a conic spans less than half a turn, and a hyperbola's must not overflow. */
static verdict check_map(mssi_parameter_map map, const double *knots, size_t count) {
    const double widest_arc = 3;
    if ((size_t)map > MSSI_MAP_HYPERBOLIC)
        return (verdict){MSSI_BAD_ARGUMENT, "the parameter map is not known"};
    for (size_t i = 1; map != MSSI_MAP_SAME && knots && i < count; i++)
        if (is_finite(knots[i]) && is_finite(knots[i - 1]) && knots[i] - knots[i - 1] > widest_arc)
            return (verdict){MSSI_BAD_KNOTS, "an arc of a conic is wider than 3"};
    return SOUND;
}

static verdict check_curve(const mssi_curve_data *curve, int least_dimension) {
    const size_t degree = (size_t)curve->degree;
    const size_t count = curve->pole_count;
    if (degree < 1 || degree > MSSI_MAX_DEGREE || count <= degree || count > MOST_PARTS)
        return (verdict){MSSI_BAD_DEGREE, "a curve's degree does not fit its poles"};
    if (curve->dimension < least_dimension || curve->dimension > 3)
        return (verdict){MSSI_BAD_ARGUMENT, "a curve has the wrong dimension"};
    if (!curve->poles || !curve->knots)
        return (verdict){MSSI_NULL_ARGUMENT, "a curve has no poles or no knots"};
    verdict found = check_numbers(curve->poles, count * (size_t)curve->dimension);
    found = either(found, check_numbers(curve->knots, count + degree + 1));
    found = either(found, check_numbers(curve->weights, curve->weights ? count : 0));
    found = either(found, check_numbers(curve->range, 2));
    if (found.status != MSSI_OK)
        return found;
    for (size_t i = 0; i < count + degree; i++)
        if (curve->knots[i] > curve->knots[i + 1])
            return (verdict){MSSI_BAD_KNOTS, "a curve's knots are out of order"};
    if (curve->knots[degree] == curve->knots[count] || curve->range[0] >= curve->range[1] ||
        curve->range[0] >= curve->knots[count] || curve->range[1] <= curve->knots[degree])
        return (verdict){MSSI_BAD_KNOTS, "a curve's range is empty"};
    for (size_t i = 0; curve->weights && i < count; i++)
        if (curve->weights[i] < SMALLEST_NUMBER)
            return (verdict){MSSI_BAD_WEIGHT, "a curve has a weight of zero or less"};
    return check_map(curve->map, curve->knots, count + degree + 1);
}

static verdict check_vertex(const mssi_shape_data *data, size_t index) {
    const mssi_vertex_data *vertex = &data->vertices[index];
    return either(check_numbers(vertex->xyz, 3), check_tolerance(vertex->tolerance));
}

static verdict check_edge(const mssi_shape_data *data, size_t index) {
    const mssi_edge_data *edge = &data->edges[index];
    for (int end = 0; end < 2; end++)
        if (edge->vertices[end] >= data->vertex_count && edge->vertices[end] != MSSI_NO_INDEX)
            return (verdict){MSSI_BAD_ARGUMENT, "a vertex is out of range"};
    return either(check_curve(&edge->curve, 3), check_tolerance(edge->tolerance));
}

static verdict check_elementary(const mssi_elementary *form) {
    if ((size_t)form->kind > MSSI_SURFACE_TORUS)
        return (verdict){MSSI_BAD_ARGUMENT, "the kind of surface is not known"};
    const double measures[] = {form->scale, form->radius, form->minor_radius, form->angle};
    verdict found = either(check_numbers(measures, 4), check_numbers(form->origin, 3));
    for (int i = 0; i < 3; i++)
        found = either(found, check_numbers(form->axes[i], 3));
    if (found.status != MSSI_OK || form->kind == MSSI_SURFACE_FREE_FORM)
        return found;
    for (int i = 0; i < 3; i++)
        for (int j = i; j < 3; j++)
            if (fabs(dot(vec_of(form->axes[i]), vec_of(form->axes[j])) - (i == j)) > AXES_ROUNDING)
                return (verdict){MSSI_BAD_ARGUMENT, "the axes are not orthonormal"};
    return form->scale >= SMALLEST_NUMBER
               ? SOUND
               : (verdict){MSSI_BAD_ARGUMENT, "the scale is not above 0"};
}

static verdict check_coedge(const mssi_shape_data *data, const mssi_face_data *face,
                            const mssi_coedge_data *use) {
    if (use->edge >= data->edge_count || (size_t)use->orientation > MSSI_FACE_ON_BOTH_SIDES)
        return (verdict){MSSI_BAD_ARGUMENT, "a coedge is out of range"};
    const mssi_curve_data *pcurve = &use->pcurve;
    const verdict found = check_curve(pcurve, 2);
    for (size_t i = 0; found.status == MSSI_OK && i < pcurve->pole_count; i++)
        for (size_t k = 0; k < 2; k++)
            if (face->period[k] > 0 && fabs(pcurve->poles[i * (size_t)pcurve->dimension + k]) >
                                           MOST_TURNS * face->period[k])
                return (verdict){MSSI_LIMIT_EXCEEDED,
                                 "winds round its surface more than 10000 times"};
    return found;
}

static verdict check_knot_lines(const double *knots, size_t count) {
    if (!knots || count < 2 || count > MOST_KNOT_LINES)
        return (verdict){MSSI_BAD_KNOTS, "a function needs from 2 to 10000 knot lines each way"};
    const verdict found = check_numbers(knots, count);
    for (size_t i = 1; found.status == MSSI_OK && i < count; i++)
        if (knots[i] <= knots[i - 1])
            return (verdict){MSSI_BAD_KNOTS, "the knot lines are out of order"};
    return found;
}

static verdict check_face(const mssi_shape_data *data, size_t index) {
    const mssi_face_data *face = &data->faces[index];
    verdict found = check_tolerance(face->tolerance);
    found =
        either(found, either(check_numbers(face->period, 2), check_elementary(&face->elementary)));
    for (int k = 0; k < 2; k++)
        found = either(found, face->evaluate ? check_knot_lines(face->surface.knots[k],
                                                                face->surface.knot_count[k])
                                             : check_map(face->map[k], face->surface.knots[k],
                                                         face->surface.knot_count[k]));
    if (face->coedge_count > 0 && !face->coedges)
        return (verdict){MSSI_NULL_ARGUMENT, "coedges: null pointer"};
    for (size_t i = 0; found.status == MSSI_OK && i < face->coedge_count; i++)
        found = check_coedge(data, face, &face->coedges[i]);
    return found;
}

mssi_status shape_data_check(const mssi_shape_data *data, mssi_message *message) {
    const struct {
        const char *name;
        size_t count;
        const void *items;
        verdict (*check)(const mssi_shape_data *, size_t);
    } lists[] = {{"vertex", data->vertex_count, data->vertices, check_vertex},
                 {"edge", data->edge_count, data->edges, check_edge},
                 {"face", data->face_count, data->faces, check_face}};
    for (int k = 0; k < 3; k++) {
        if (lists[k].count > MOST_PARTS)
            return fail(message, MSSI_LIMIT_EXCEEDED, "%s count: it is above %zu", lists[k].name,
                        MOST_PARTS);
        if (lists[k].count > 0 && !lists[k].items)
            return fail(message, MSSI_NULL_ARGUMENT, "%s list: null pointer", lists[k].name);
        for (size_t i = 0; i < lists[k].count; i++) {
            const verdict found = lists[k].check(data, i);
            if (found.status != MSSI_OK)
                return fail(message, found.status, "%s %zu of %zu: %s", lists[k].name, i + 1,
                            lists[k].count, found.text);
        }
    }
    size_t coedges = 0;
    for (size_t i = 0; i < data->face_count && coedges <= MOST_PARTS; i++)
        coedges += data->faces[i].coedge_count;
    if (coedges > MOST_PARTS)
        return fail(message, MSSI_LIMIT_EXCEEDED, "coedge count: it is above %zu", MOST_PARTS);
    return MSSI_OK;
}
