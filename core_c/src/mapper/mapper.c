/* The entry points of mssi/mapper.h. */
#include "base/host.h"
#include "mapper/estimate.h"
#include "mapper/parameters.h"
#include "mapper/partition.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

_Static_assert(MSSI_MAPPER_MAX_DIMENSION == MAPPER_MAX_DIMENSION, "one limit, inside and out");

/* Indices are ints, and during the second step a point lies in up to four nodes. */
enum { MOST_POINTS = INT_MAX / 4 };

/* A run needs over a hundred bytes a point, so the last block of this size wastes little. */
enum { BLOCK_BYTES_PER_POINT = 4 };

/* Typical shares of the time that have passed when each step starts. */
static const double FIRST_STEP_STARTS = 0.2, SECOND_STEP_STARTS = 0.6, PARTITION_STARTS = 0.9;

static const mssi_mapper_options DEFAULT_OPTIONS = {
    .size = sizeof(mssi_mapper_options),
    .overlap = MAPPER_DEFAULT_OVERLAP,
    .second_step = 1,
    .drop_spurs = 1,
};

struct mssi_mapper_result {
    mssi_host host;
    arena memory;
    mapper_partition partition;
    mssi_mapper_summary summary;
};

typedef struct mapper_job {
    mapper_run run;
    bool second_step, drop_spurs;
    mssi_mapper_result *result;
} mapper_job;

void mssi_mapper_options_init(mssi_mapper_options *options, size_t size) {
    sized_init(options, size, &DEFAULT_OPTIONS, sizeof DEFAULT_OPTIONS);
}

static mssi_status check_rows(const char *name, const double *rows, size_t count,
                              const mssi_mapper_data *data, size_t stride, double least,
                              mssi_message *message) {
    for (size_t i = 0; rows && i < count; i++) {
        for (int k = 0; k < data->dimension; k++) {
            const double *value = rows + i * stride + (size_t)k;
            if (!is_finite(*value))
                return fail(message, MSSI_NOT_FINITE, "%s %zu: coordinate %d is NaN or infinite",
                            name, i, k);
            if (*value < least || *value > MSSI_MAPPER_MAX_LENGTH)
                return fail(message, MSSI_BAD_ARGUMENT,
                            "%s %zu: coordinate %d is %g, not between %g and %g", name, i, k,
                            *value, least, MSSI_MAPPER_MAX_LENGTH);
        }
    }
    return MSSI_OK;
}

static mssi_status check_layout(const mssi_mapper_data *data, const mssi_host *host,
                                mssi_message *message) {
    if (data->dimension < 1 || data->dimension > MSSI_MAPPER_MAX_DIMENSION)
        return fail(message, MSSI_BAD_ARGUMENT, "dimension: %d is not between 1 and %d",
                    data->dimension, MSSI_MAPPER_MAX_DIMENSION);
    const size_t most = host->max_points < MOST_POINTS ? host->max_points : MOST_POINTS;
    if (data->point_count > most)
        return fail(message, MSSI_LIMIT_EXCEEDED, "point_count: %zu is above the limit of %zu",
                    data->point_count, most);
    if (data->stride < (size_t)data->dimension)
        return fail(message, MSSI_BAD_ARGUMENT, "stride: %zu is below the dimension, %d",
                    data->stride, data->dimension);
    if (data->stride > SIZE_MAX / sizeof(double) / (data->point_count + 1))
        return fail(message, MSSI_BAD_ARGUMENT, "stride: %zu is too large", data->stride);
    if (!data->points && data->point_count > 0)
        return fail(message, MSSI_NULL_ARGUMENT, "points: null pointer");
    return MSSI_OK;
}

static mssi_status check_values(const mssi_mapper_data *data, mssi_message *message) {
    const double lowest = -MSSI_MAPPER_MAX_LENGTH;
    mssi_status status =
        check_rows("point", data->points, data->point_count, data, data->stride, lowest, message);
    if (status == MSSI_OK)
        status =
            check_rows("extent", data->extents, data->point_count, data, data->stride, 0, message);
    if (status == MSSI_OK)
        status = check_rows("domain corner", data->domain, 2, data, (size_t)data->dimension, lowest,
                            message);
    for (int k = 0; status == MSSI_OK && data->domain && k < data->dimension; k++)
        if (data->domain[k] >= data->domain[data->dimension + k])
            return fail(message, MSSI_BAD_ARGUMENT, "domain: axis %d runs from %g to %g", k,
                        data->domain[k], data->domain[data->dimension + k]);
    return status;
}

static mssi_status read_arguments(const mssi_mapper_data *given_data,
                                  const mssi_mapper_options *given_options, mssi_host *host,
                                  mapper_job *job, mssi_message *message) {
    mssi_mapper_data data = {0};
    mssi_mapper_options options = DEFAULT_OPTIONS;
    if (!given_data)
        return fail(message, MSSI_NULL_ARGUMENT, "data: null pointer");
    if (!sized_read(&data, sizeof data, given_data,
                    offsetof(mssi_mapper_data, domain) + sizeof(void *)))
        return fail(message, MSSI_BAD_ARGUMENT, "data: its size field is not set");
    if (!sized_read(&options, sizeof options, given_options,
                    offsetof(mssi_mapper_options, host) + sizeof(void *)))
        return fail(message, MSSI_BAD_ARGUMENT,
                    "options: not set up by mssi_mapper_options_init()");
    if (data.stride == 0)
        data.stride = (size_t)data.dimension;

    mssi_status status = host_resolve(options.host, host, message);
    if (status == MSSI_OK)
        status = mapper_check_parameters(options.delta, options.overlap, "", message);
    if (status == MSSI_OK)
        status = check_layout(&data, host, message);
    if (status == MSSI_OK)
        status = check_values(&data, message);
    job->second_step = options.second_step != 0;
    job->drop_spurs = options.drop_spurs != 0;
    job->run = (mapper_run){.points = {data.points, data.stride, data.dimension},
                            .point_count = (int)data.point_count,
                            .extents = data.extents,
                            .domain = data.domain,
                            .delta = options.delta,
                            .overlap = options.overlap};
    return status;
}

static void build(void *context) {
    mapper_job *job = context;
    mapper_run *run = &job->run;
    mssi_mapper_summary *summary = &job->result->summary;
    *summary =
        (mssi_mapper_summary){.delta = run->delta, .overlap = run->overlap, .direction = {1}};
    if (run->point_count == 0)
        return;
    summary->delta_estimated = run->delta == 0;
    if (summary->delta_estimated)
        summary->delta = run->delta = mapper_estimate_delta(run);

    run->fraction = FIRST_STEP_STARTS;
    const double start = wall_clock();
    two_step_graph graph = mapper_first_step(run);
    const double between = wall_clock();
    summary->initial_seconds = between - start;
    summary->initial_node_count = (size_t)graph.nodes.count;
    summary->interval_count = (size_t)graph.cover.count;
    memcpy(summary->direction, graph.cover.along.direction, sizeof summary->direction);

    run->fraction = SECOND_STEP_STARTS;
    if (job->second_step)
        mapper_second_step(run, &graph, MERGE_BOTH);
    if (job->drop_spurs)
        mapper_drop_spurs(run, &graph);
    summary->refinement_seconds = wall_clock() - between;
    summary->wide_node_count = (size_t)graph.wide_count;

    run->fraction = PARTITION_STARTS;
    job->result->partition = mapper_partition_graph(run, &graph, &job->result->memory);
    summary->work = run->work;
}

mssi_status mssi_mapper_build(const mssi_mapper_data *data, const mssi_mapper_options *options,
                              mssi_mapper_result **result, mssi_message *message) {
    if (!result)
        return fail(message, MSSI_NULL_ARGUMENT, "result: null pointer");
    *result = NULL;
    mssi_host host;
    mssi_host_init(&host, sizeof host);
    mapper_job job = {0};
    mssi_status status = read_arguments(data, options, &host, &job, message);
    if (status != MSSI_OK)
        return status;
    job.result = host.allocate(host.context, sizeof *job.result);
    if (!job.result)
        return conclude(message, MSSI_OUT_OF_MEMORY);

    escape way_out;
    *job.result = (mssi_mapper_result){.host = host};
    const size_t step = BLOCK_BYTES_PER_POINT * (size_t)job.run.point_count;
    job.result->memory = arena_make_stepped(&job.result->host, &way_out, step);
    arena memory = arena_make_stepped(&host, &way_out, step);
    arena scratch = arena_make_stepped(&host, &way_out, step);
    job.run.memory = &memory;
    job.run.scratch = &scratch;
    status = guarded(&way_out, build, &job);
    arena_free(&scratch);
    arena_free(&memory);
    job.result->memory.escape = NULL;
    if (status == MSSI_OK)
        *result = job.result;
    else
        mssi_mapper_result_free(job.result);
    return conclude(message, status);
}

void mssi_mapper_result_free(mssi_mapper_result *result) {
    if (!result)
        return;
    arena_free(&result->memory);
    result->host.release(result->host.context, result);
}

#define ACCESSORS(name, list)                                                                      \
    size_t mssi_mapper_result_##name##_count(const mssi_mapper_result *result) {                   \
        return result ? (size_t)result->partition.list.count : 0;                                  \
    }                                                                                              \
    const mssi_mapper_##name *mssi_mapper_result_##name(const mssi_mapper_result *result,          \
                                                        size_t index) {                            \
        return index < mssi_mapper_result_##name##_count(result)                                   \
                   ? &result->partition.list.at[index]                                             \
                   : NULL;                                                                         \
    }

ACCESSORS(node, nodes)
ACCESSORS(edge, edges)
ACCESSORS(piece, pieces)

const mssi_mapper_summary *mssi_mapper_result_summary(const mssi_mapper_result *result) {
    return result ? &result->summary : NULL;
}

const char *mssi_mapper_piece_kind_text(mssi_mapper_piece_kind kind) {
    static const char *const texts[] = {"path", "cycle", "isolated"};
    return (size_t)kind < sizeof texts / sizeof *texts ? texts[kind] : "unknown";
}
