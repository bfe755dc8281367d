#include "topology/sketch.h"

trail trail_split(arena *memory, trail *first, int after, const site *cut, int junction_index,
                  bool loose) {
    trail rest = *first;
    rest.sites.count = rest.sites.room = first->sites.count - after + 1;
    rest.sites.at =
        arena_copy(memory, first->sites.at + after - 1, (size_t)rest.sites.count, sizeof(site));
    first->sites.at[after] = rest.sites.at[0] = *cut;
    first->sites.count = after + 1;
    first->end[1] = rest.end[0] = junction_index;
    first->loose[1] = rest.loose[0] = loose;
    return rest;
}
