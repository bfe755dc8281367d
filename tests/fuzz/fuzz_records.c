/* The checks of DRAW and BREP files: any text passes, or is refused with a message. */
#include "io/records.h"
#include "target.h"

#include <string.h>

enum { MAX_POLES = 1000 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = calloc(size + 1, 1);
    REQUIRE(text);
    memcpy(text, bytes, size);
    mssi_message message = {""};
    REQUIRE(check_draw_surface(text, MAX_POLES, &message) == MSSI_OK || message.text[0]);
    message = (mssi_message){""};
    REQUIRE(check_brep(text, MAX_POLES, &message) == MSSI_OK || message.text[0]);
    free(text);
    return 0;
}
