/* Making a surface from the caller's arrays. */
#include "spline/surface.h"

#include "base/host.h"
#include "spline/check.h"
#include "spline/features.h"

#include <float.h>
#include <string.h>

/* Knots closer than this share of their neighbouring spans become one: the span between them is
 * too thin to have a normal, and closing it moves the surface by no more than that share. */
#define THINNEST_SPAN 1e-10

typedef struct making {
    const mssi_surface_data *data;
    mssi_surface *surface;
} making;

static void measure_poles(const mssi_surface_data *data, mssi_surface *surface) {
    double low[3] = {FAR, FAR, FAR};
    double high[3] = {-FAR, -FAR, -FAR};
    for (size_t i = 0; i < data->pole_count[0] * data->pole_count[1]; i++)
        for (size_t k = 0; k < 3; k++) {
            low[k] = least(low[k], data->poles[3 * i + k]);
            high[k] = most(high[k], data->poles[3 * i + k]);
        }
    surface->centre = middle(vec_of(low), vec_of(high));
    surface->radius = sub(vec_of(high), surface->centre);
    for (int k = 0; k < 3; k++)
        surface->magnitude = most(surface->magnitude, most(-low[k], high[k]));
}

/* Keeps the knots of the poles that bear on the range, and gives the first such pole. */
static size_t take_knots(const making *work, int k, const double range[2]) {
    const double *knots = work->data->knots[k];
    const size_t order = (size_t)work->data->degree[k] + 1;
    size_t first = 0;
    while (knots[first + order] <= range[0])
        first++;
    size_t end = first + order;
    while (knots[end] < range[1])
        end++;
    spline_axis *axis = &work->surface->axis[k];
    axis->degree = work->data->degree[k];
    axis->pole_count = (int)(end - first);
    axis->knots =
        arena_copy(&work->surface->memory, knots + first, end - first + order, sizeof *knots);
    return first;
}

static quad *take_poles(const making *work, const size_t first[2]) {
    const mssi_surface_data *data = work->data;
    mssi_surface *surface = work->surface;
    const int rows = surface->axis[0].pole_count;
    const int columns = surface->axis[1].pole_count;
    double heaviest = 0;
    bool rational = false;
    for (size_t i = 0; data->weights && i < data->pole_count[0] * data->pole_count[1]; i++) {
        heaviest = most(heaviest, data->weights[i]);
        rational |= data->weights[i] != data->weights[0];
    }
    quad *points = NEW(&surface->memory, quad, (size_t)rows * (size_t)columns);
    quad *next = points;
    for (size_t i = 0; i < (size_t)rows; i++) {
        const size_t row = (first[0] + i) % data->pole_count[0] * data->pole_count[1];
        size_t column = first[1] % data->pole_count[1];
        for (int j = 0; j < columns; j++) {
            const size_t index = row + column;
            column = column + 1 < data->pole_count[1] ? column + 1 : 0;
            const double weight = rational ? data->weights[index] / heaviest : 1;
            const vec3 pole = scale(sub(vec_of(data->poles + 3 * index), surface->centre), weight);
            *next++ = (quad){{pole.x, pole.y, pole.z, weight}};
        }
    }
    surface->poles = (net){points, {rows, columns}, columns, rational};
    return points;
}

static void clamp_axis(mssi_surface *surface, quad *points, int k, const double range[2]) {
    spline_axis *axis = &surface->axis[k];
    const int step[2] = {surface->poles.stride, 1};
    const int last_span = axis->pole_count - axis->degree - 1;
    span_rows rows = {points, axis->degree, step[k], surface->poles.order[1 - k], step[1 - k]};
    span_clamp_start(rows, axis->knots + 1, range[0]);
    for (int i = 0; i <= axis->degree; i++)
        axis->knots[i] = range[0];
    rows.points += (ptrdiff_t)last_span * step[k];
    span_clamp_end(rows, axis->knots + last_span + 1, range[1]);
    for (int i = 0; i <= axis->degree; i++)
        axis->knots[axis->pole_count + i] = range[1];
}

static void close_thin_spans(spline_axis *axis) {
    double *knots = axis->knots;
    for (int first = axis->degree + 1; first < axis->pole_count;) {
        const double reach = knots[first] + THINNEST_SPAN * (knots[first] - knots[first - 1]);
        int end = first + 1;
        while (end < axis->pole_count && knots[end] <= reach)
            end++;
        const bool thin = knots[end - 1] - knots[first] <= THINNEST_SPAN * (knots[end] - reach);
        for (int i = first; thin && end - first <= axis->degree && i < end; i++)
            knots[i] = knots[first];
        first = end;
    }
}

static void list_spans(spline_axis *axis, arena *memory) {
    axis->breaks = NEW(memory, double, axis->pole_count + 1);
    axis->first_pole = NEW(memory, int, axis->pole_count);
    for (int i = axis->degree; i < axis->pole_count; i++)
        if (axis->knots[i] < axis->knots[i + 1]) {
            axis->breaks[axis->span_count] = axis->knots[i];
            axis->first_pole[axis->span_count++] = i - axis->degree;
        }
    axis->breaks[axis->span_count] = axis->knots[axis->pole_count];
}

static void make_surface(void *context) {
    const making *work = context;
    mssi_surface *surface = work->surface;
    double range[2][2];
    size_t first[2];
    for (int k = 0; k < 2; k++) {
        surface_data_range(work->data, k, range[k]);
        first[k] = take_knots(work, k, range[k]);
    }
    measure_poles(work->data, surface);
    quad *points = take_poles(work, first);
    for (int k = 0; k < 2; k++) {
        clamp_axis(surface, points, k, range[k]);
        close_thin_spans(&surface->axis[k]);
        list_spans(&surface->axis[k], &surface->memory);
    }
    surface_find_features(surface, &surface->memory);
}

mssi_surface surface_window(const mssi_surface *surface, const double low[2], const double high[2],
                            arena *memory) {
    mssi_surface part = {.centre = surface->centre, .poles = surface->poles};
    for (int k = 0; k < 2; k++) {
        const spline_axis *axis = &surface->axis[k];
        const int first = axis->first_pole[axis_span_of(axis, low[k])];
        int last_span = axis_span_of(axis, high[k]);
        last_span -= axis->breaks[last_span] == high[k];
        const int count = axis->first_pole[last_span] + axis->degree + 1 - first;
        part.axis[k] = (spline_axis){.degree = axis->degree, .pole_count = count};
        part.axis[k].knots = arena_copy(memory, axis->knots + first,
                                        (size_t)count + (size_t)axis->degree + 1, sizeof(double));
        part.poles.points += (ptrdiff_t)first * (k == 0 ? surface->poles.stride : 1);
        part.poles.order[k] = count;
    }
    const ptrdiff_t columns = part.poles.stride = part.poles.order[1];
    quad *points = NEW(memory, quad, part.poles.order[0] * columns);
    for (ptrdiff_t i = 0; i < part.poles.order[0]; i++)
        memcpy(points + i * columns, part.poles.points + i * surface->poles.stride,
               (size_t)columns * sizeof *points);
    part.poles.points = points;
    for (int k = 0; k < 2; k++) {
        clamp_axis(&part, points, k, (double[]){low[k], high[k]});
        list_spans(&part.axis[k], memory);
    }
    return part;
}

const mssi_surface *surface_near_zero(const mssi_surface *surface, arena *memory, double taken[2]) {
    mssi_surface *moved = arena_copy(memory, surface, 1, sizeof *surface);
    for (int k = 0; k < 2; k++) {
        spline_axis *axis = &moved->axis[k];
        const double ends[2] = {axis->breaks[0], axis->breaks[axis->span_count]};
        /* The difference of two numbers within a factor of 2 is exact. */
        taken[k] = ends[1] - ends[0] < least(fabs(ends[0]), fabs(ends[1])) ? ends[0] : 0;
        if (taken[k] == 0)
            continue;
        const size_t counts[2] = {(size_t)(axis->pole_count + axis->degree + 1),
                                  (size_t)axis->span_count + 1};
        double **lists[2] = {&axis->knots, &axis->breaks};
        for (int list = 0; list < 2; list++) {
            *lists[list] = arena_copy(memory, *lists[list], counts[list], sizeof(double));
            for (size_t i = 0; i < counts[list]; i++)
                (*lists[list])[i] -= taken[k];
        }
    }
    return moved;
}

static mssi_status check_area(const mssi_surface *surface, mssi_message *message) {
    if (norm(surface->radius) <= most(DBL_EPSILON * surface->magnitude, SMALLEST_NUMBER))
        return fail(message, MSSI_DEGENERATE_SURFACE, "poles: the surface is a point");
    if (!surface_has_area(surface))
        return fail(message, MSSI_DEGENERATE_SURFACE, "poles: the surface is a curve");
    return conclude(message, MSSI_OK);
}

mssi_status mssi_surface_create(const mssi_surface_data *data, const mssi_host *host,
                                mssi_surface **surface, mssi_message *message) {
    if (surface)
        *surface = NULL;
    if (!data || !surface)
        return fail(message, MSSI_NULL_ARGUMENT, "%s: null pointer", data ? "surface" : "data");
    mssi_surface_data given = {0};
    const size_t first_size = offsetof(mssi_surface_data, window) + sizeof(const double *);
    if (!sized_read(&given, sizeof given, data, first_size))
        return fail(message, MSSI_BAD_ARGUMENT, "data: its size field is not set");
    mssi_host services;
    mssi_status status = host_resolve(host, &services, message);
    if (status == MSSI_OK)
        status = surface_data_check(&given, &services, message);
    if (status != MSSI_OK)
        return status;

    making work = {&given, services.allocate(services.context, sizeof(mssi_surface))};
    if (!work.surface)
        return conclude(message, MSSI_OUT_OF_MEMORY);
    escape way_out;
    *work.surface = (mssi_surface){.host = services};
    work.surface->memory = arena_make(&work.surface->host, &way_out);
    status = guarded(&way_out, make_surface, &work);
    work.surface->memory.escape = NULL;
    status = status == MSSI_OK ? check_area(work.surface, message) : conclude(message, status);
    if (status == MSSI_OK)
        *surface = work.surface;
    else
        mssi_surface_free(work.surface);
    return status;
}

void mssi_surface_free(mssi_surface *surface) {
    if (!surface)
        return;
    arena_free(&surface->memory);
    surface->host.release(surface->host.context, surface);
}

mssi_status mssi_surface_domain(const mssi_surface *surface, double domain[4]) {
    if (!surface || !domain)
        return MSSI_NULL_ARGUMENT;
    for (int k = 0; k < 2; k++) {
        domain[k] = surface->axis[k].breaks[0];
        domain[2 + k] = surface->axis[k].breaks[surface->axis[k].span_count];
    }
    return MSSI_OK;
}
