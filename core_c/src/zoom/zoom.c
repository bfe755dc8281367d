#include "zoom/zoom.h"

void zoom_intersect(const request *call) {
    mssi_unresolved all = {.why = MSSI_DOUBT_BUDGET};
    mssi_surface_domain(call->surface[0], all.uv[0]);
    mssi_surface_domain(call->surface[1], all.st[0]);
    PUSH(&call->result->memory, call->result->unresolved, all);
}
