/* mssi_mapper_build(), with traps on: any input gets a refusal with a message, or a graph in which
 * each point is in one or two nodes and in at most one piece. */
#include "feed.h"
#include "target.h"
#include "traps.h"
#include "watch.h"

#include <mssi/mapper.h>

enum { MOST_POINTS = 512, WIDTH = MSSI_MAPPER_MAX_DIMENSION + 1 };

static void require_well_formed(const mssi_mapper_result *result, size_t point_count) {
    int nodes_of[MOST_POINTS] = {0};
    int pieces_of[MOST_POINTS] = {0};
    size_t degrees = 0;
    for (size_t i = 0; i < mssi_mapper_result_node_count(result); i++) {
        const mssi_mapper_node *node = mssi_mapper_result_node(result, i);
        REQUIRE(node->point_count > 0);
        REQUIRE((node->piece == MSSI_NO_INDEX) == (node->boundary || node->singular));
        degrees += node->degree;
        for (size_t j = 0; j < node->point_count; j++) {
            REQUIRE(node->points[j] < point_count);
            REQUIRE(j == 0 || node->points[j - 1] < node->points[j]);
            nodes_of[node->points[j]]++;
        }
    }
    REQUIRE(degrees == 2 * mssi_mapper_result_edge_count(result));
    for (size_t i = 0; i < mssi_mapper_result_piece_count(result); i++) {
        const mssi_mapper_piece *piece = mssi_mapper_result_piece(result, i);
        for (size_t j = 0; j < piece->point_count; j++)
            pieces_of[piece->points[j]]++;
    }
    for (size_t i = 0; i < point_count; i++)
        REQUIRE(nodes_of[i] >= 1 && nodes_of[i] <= 2 && pieces_of[i] <= 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static double points[MOST_POINTS][WIDTH];
    static double extents[MOST_POINTS][WIDTH];
    feed from = {bytes, size};
    watch guest;
    watch_start(&guest, 0);
    mssi_mapper_options options;
    mssi_mapper_options_init(&options, sizeof options);
    options.host = &guest.host;
    options.delta = feed_number(&from);
    options.overlap += feed_number(&from);
    options.second_step = !feed_choice(&from, 2);
    options.drop_spurs = feed_choice(&from, 2);

    mssi_mapper_data data = {.size = sizeof data, .points = points[0], .stride = WIDTH};
    data.dimension = 1 + feed_choice(&from, WIDTH);
    data.extents = feed_choice(&from, 2) ? extents[0] : NULL;
    double domain[2 * WIDTH];
    data.domain = feed_choice(&from, 2) ? domain : NULL;
    for (int i = 0; data.domain && i < 2 * data.dimension; i++)
        domain[i] = (i < data.dimension ? -4 : 4) + feed_number(&from);
    /* The points are a walk, which makes curves likely. */
    for (size_t i = 0; i < MOST_POINTS && from.left > 0; data.point_count = ++i)
        for (int k = 0; k < data.dimension; k++) {
            points[i][k] = (i ? points[i - 1][k] : 0) + feed_number(&from);
            extents[i][k] = data.extents ? feed_number(&from) : 0;
        }

    mssi_mapper_result *result = NULL;
    mssi_message message;
    traps_on();
    const mssi_status status = mssi_mapper_build(&data, &options, &result, &message);
    REQUIRE(traps_off());
    REQUIRE(status == MSSI_OK ? result != NULL : !result && message.text[0]);
    if (result)
        require_well_formed(result, data.point_count);
    mssi_mapper_result_free(result);
    REQUIRE(guest.held == 0);
    return 0;
}
