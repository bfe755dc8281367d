/* The reader of point tables: any bytes give points that the Mapper takes, or a message. */
#include "io/points.h"
#include "io/text.h"
#include "target.h"

#include <mssi/mapper.h>

#include <math.h>
#include <stdlib.h>

enum { MAX_POINTS = 100 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const points_format formats[] = {{{0, 0}, 0}, {{3, 1}, 0}, {{0, 0}, ','}, {{1, 2}, '.'}};
    char *text = text_of_file((const char *)bytes, &size, "UTF-8", POINTS_ENCODING);
    REQUIRE(text);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        point_table table;
        mssi_message message = {""};
        const mssi_status status =
            points_read(text, size, formats[i], MAX_POINTS, &table, &message);
        REQUIRE(status == MSSI_OK ? table.count > 0 : table.count == 0 && message.text[0]);
        REQUIRE(table.count <= MAX_POINTS);
        for (size_t j = 0; j < 2 * table.count; j++)
            REQUIRE(fabs(table.xy[j]) <= MSSI_MAPPER_MAX_LENGTH);
        point_table_free(&table);
    }
    free(text);
    return 0;
}
