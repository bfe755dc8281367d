/* The entry points: they check the call, place the planes, and cut them batch by batch. */
#include "base/host.h"
#include "base/lent_host.h"
#include "base/tasks.h"
#include "result/options.h"
#include "slice/extent.h"
#include "slice/layer.h"
#include "spline/check.h"

/* With threads, so many layers are cut before any is handed over. */
enum { BATCH = MOST_TASKS };

/* The plane is wider than the shape, so its coordinates are up to this many times as large. */
#define PLANE_MAGNITUDE 5

/* Of the tolerance, which is at least 64 roundings. */
#define SEAMLESS_SHARE 0.015625

typedef struct slice_call {
    slicing all;
    mssi_planes planes;
    mssi_take_layer *take;
    void *context;
    mssi_message *message;
    mssi_status refusal;
    worker own;
    arena *batch_memory;
    double extent[2];
    size_t first; /* of the batch */
    int batch_size;
    mssi_layer *layers;
    size_t unresolved;
} slice_call;

static mssi_status take_normal(const double given[3], vec3 axis[3], mssi_message *message) {
    double largest = 0;
    for (int k = 0; k < 3; k++) {
        if (!is_finite(given[k]))
            return fail(message, MSSI_NOT_FINITE, "normal: NaN or infinite");
        largest = most(largest, fabs(given[k]));
    }
    if (largest == 0)
        return fail(message, MSSI_BAD_ARGUMENT, "normal: has no length");
    axis[2] = unit((vec3){given[0] / largest, given[1] / largest, given[2] / largest});
    axis[0] = any_across(axis[2]);
    axis[1] = cross(axis[2], axis[0]);
    return MSSI_OK;
}

static mssi_status check_planes(const mssi_planes *planes, mssi_message *message) {
    if (!is_finite(planes->step))
        return fail(message, MSSI_NOT_FINITE, "step: NaN or infinite");
    if (planes->step < 0 || planes->step > LARGEST_NUMBER)
        return fail(message, MSSI_BAD_ARGUMENT, "step: %g is not from 0 to 1e15", planes->step);
    if ((planes->step > 0) == (planes->count > 0) || (planes->step > 0 && planes->offsets))
        return fail(message, MSSI_BAD_ARGUMENT, "planes: give either a count, a step or offsets");
    if (planes->count > MSSI_MAX_LAYERS)
        return fail(message, MSSI_LIMIT_EXCEEDED, "count: %zu is more than the limit of %d layers",
                    planes->count, MSSI_MAX_LAYERS);
    for (size_t i = 0; planes->offsets && i < planes->count; i++)
        if (!is_finite(planes->offsets[i]))
            return fail(message, MSSI_NOT_FINITE, "offset %zu: NaN or infinite", i + 1);
    return MSSI_OK;
}

static void refuse(slice_call *call, mssi_status status) {
    call->refusal = status;
    escape_with(call->own.kept->escape, status);
}

static void measure_extent(void *context) {
    slice_call *call = context;
    const vec3 normal = call->all.axis[2];
    call->extent[0] = -shape_reach(&call->own, call->all.shape, scale(normal, -1));
    call->extent[1] = shape_reach(&call->own, call->all.shape, normal);
    if (call->extent[0] > call->extent[1])
        refuse(call, fail(call->message, MSSI_BAD_ARGUMENT, "shape: has no face"));
}

/* A last slab whose middle would lie beyond the shape is left out. */
static void place_planes(slice_call *call) {
    mssi_planes *planes = &call->planes;
    const double height = call->extent[1] - call->extent[0];
    if (planes->offsets)
        return;
    if (planes->count > 0) {
        planes->step = height / (double)planes->count;
        return;
    }
    if (height > planes->step * (MSSI_MAX_LAYERS + 0.5))
        refuse(call, fail(call->message, MSSI_LIMIT_EXCEEDED,
                          "step: %g in a height of %g gives more than the limit of %d layers",
                          planes->step, height, MSSI_MAX_LAYERS));
    planes->count = (size_t)most(1, ceil(height / planes->step - 0.5));
}

static void study_shape(slice_call *call) {
    slicing *all = &call->all;
    const mssi_shape *shape = all->shape;
    /* Member 0 stands for the open shells, and member i + 1 for face i. */
    int *groups = groups_make(call->own.kept, shape->face_count + 1);
    for (int i = 0; i < shape->edge_count; i++) {
        int before = shape->edges[i].open ? OPEN_SHELLS : -1;
        EACH_NEIGHBOUR (use, shape->coedges_of_edge, i) {
            const int member = shape->coedges[*use].face + 1;
            groups_join(groups, before < 0 ? member : before, member);
            before = member;
        }
    }
    for (int i = 0; i < shape->face_count; i++)
        if (!shape->faces[i].closed)
            groups_join(groups, OPEN_SHELLS, i + 1);
    all->shell_of = NEW(call->own.kept, int, shape->face_count);
    for (int i = 0; i < shape->face_count; i++)
        all->shell_of[i] = group_of(groups, i + 1);
    all->seamless = SEAMLESS_SHARE * all->options.tolerance;
    all->thickest = most(all->options.tolerance, all->options.contact);
    for (int i = 0; i < shape->vertex_count; i++)
        all->thickest = most(all->thickest, shape->vertices[i].tolerance);
}

static void cut_one(void *context, int index, const task_memory *memory) {
    const slice_call *call = context;
    const mssi_planes *planes = &call->planes;
    const size_t number = call->first + (size_t)index;
    mssi_layer *layer = &call->layers[index];
    *layer = (mssi_layer){.index = number,
                          .count = planes->count,
                          .offset = planes->offsets
                                        ? planes->offsets[number]
                                        : call->extent[0] + ((double)number + 0.5) * planes->step,
                          .step = planes->step};
    for (int k = 0; k < 3; k++)
        vec_store(call->all.axis[k], layer->axes[k]);
    worker own = {.kept = memory->kept, .scratch = memory->scratch, .progress = call->own.progress};
    lent_host lent = {call->all.options.host, own.progress, own.progress};
    const mssi_host host =
        host_lend(&lent, call->batch_size < MOST_WORKERS ? call->batch_size : MOST_WORKERS);
    cut_layer(&own, &call->all, &host, layer);
}

static void run_slices(void *context) {
    slice_call *call = context;
    const mssi_host *host = call->all.options.host;
    measure_extent(call);
    place_planes(call);
    study_shape(call);
    const size_t count = call->planes.count;
    const size_t batch = host->parallel_for ? BATCH : 1;
    call->layers = NEW(call->own.kept, mssi_layer, batch);
    for (; call->first < count; call->first += batch) {
        call->batch_size = (int)(count - call->first < batch ? count - call->first : batch);
        run_tasks(call->batch_memory, call->batch_size, cut_one, call);
        for (const mssi_layer *layer = call->layers; layer < call->layers + call->batch_size;
             layer++) {
            call->unresolved += layer->unresolved != 0;
            call->own.progress = (double)(layer->index + 1) / (double)count;
            if (call->take(call->context, layer) ||
                (host->progress && host->progress(host->context, call->own.progress)))
                escape_with(call->own.kept->escape, MSSI_CANCELLED);
        }
        arena_free(call->batch_memory);
    }
}

static mssi_status run_call(slice_call *call, const mssi_host *host, void (*work)(void *)) {
    escape way_out;
    arena memory[3];
    for (int i = 0; i < 3; i++)
        memory[i] = arena_make_limited(host, &way_out);
    call->own = (worker){.kept = &memory[0], .scratch = &memory[1]};
    call->batch_memory = &memory[2];
    const mssi_status status = guarded(&way_out, work, call);
    for (int i = 0; i < 3; i++)
        arena_free(&memory[i]);
    call->own = (worker){0};
    call->batch_memory = NULL;
    return call->refusal != MSSI_OK ? call->refusal : conclude(call->message, status);
}

mssi_status mssi_shape_extent(const mssi_shape *shape, const double normal[3], double extent[2],
                              mssi_message *message) {
    if (!shape || !normal || !extent)
        return fail(message, MSSI_NULL_ARGUMENT, "%s: null pointer",
                    !shape    ? "shape"
                    : !normal ? "normal"
                              : "extent");
    slice_call call = {.all.shape = shape, .message = message};
    mssi_host host = shape->host;
    host.progress = NULL;
    mssi_status status = take_normal(normal, call.all.axis, message);
    if (status == MSSI_OK)
        status = run_call(&call, &host, measure_extent);
    for (int end = 0; end < 2 && status == MSSI_OK; end++)
        extent[end] = call.extent[end];
    return status;
}

mssi_status mssi_slice(const mssi_shape *shape, const mssi_planes *planes,
                       const mssi_options *options, mssi_take_layer *take, void *context,
                       mssi_message *message) {
    if (!shape || !planes || !take)
        return fail(message, MSSI_NULL_ARGUMENT, "%s: null pointer",
                    !shape    ? "shape"
                    : !planes ? "planes"
                              : "take");
    slice_call call = {.all.shape = shape, .take = take, .context = context, .message = message};
    if (!sized_read(&call.planes, sizeof call.planes, planes,
                    offsetof(mssi_planes, offsets) + sizeof(void *)))
        return fail(message, MSSI_BAD_ARGUMENT, "planes: its size field is not set");
    mssi_host host;
    mssi_status status = take_normal(call.planes.normal, call.all.axis, message);
    if (status == MSSI_OK)
        status = check_planes(&call.planes, message);
    if (status == MSSI_OK)
        status = options_resolve(options, PLANE_MAGNITUDE * shape->magnitude, &call.all.options,
                                 &host, message);
    call.all.options.detail = 0;
    call.all.contact_given = options && options->contact != MSSI_CONTACT_AS_TOLERANCE;
    if (status == MSSI_OK)
        status = run_call(&call, &host, run_slices);
    if (status == MSSI_OK && call.unresolved > 0)
        return fail(message, MSSI_UNRESOLVED, "%zu of %zu layers could not be decided",
                    call.unresolved, call.planes.count);
    return status;
}
